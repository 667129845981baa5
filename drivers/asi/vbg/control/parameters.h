/* SPDX-License-Identifier: GPL-2.0-only */
/* Sending parameters to slaves. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_PARAMETERS_H
#define ASI_VBG_CONTROL_PARAMETERS_H

#include "../gateway.h"

enum asi_reason vbg_send_parameter(struct vbg *gw, unsigned int address);
enum asi_reason vbg_write_parameter(struct vbg *gw);

#endif /* ASI_VBG_CONTROL_PARAMETERS_H */
