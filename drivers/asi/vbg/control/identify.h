/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding out which type of slave is at an address. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_IDENTIFY_H
#define ASI_VBG_CONTROL_IDENTIFY_H

#include "../gateway.h"

enum asi_reason vbg_identify(struct vbg *gw, unsigned int address);

#endif /* ASI_VBG_CONTROL_IDENTIFY_H */
