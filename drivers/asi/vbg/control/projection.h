/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing the gateway's stored configuration. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_PROJECTION_H
#define ASI_VBG_CONTROL_PROJECTION_H

#include "../gateway.h"

enum asi_reason vbg_read_stored(struct vbg *gw);
enum asi_reason vbg_store(struct vbg *gw);

#endif /* ASI_VBG_CONTROL_PROJECTION_H */
