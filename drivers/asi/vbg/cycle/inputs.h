/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping the line's inputs and their validity up to date. The master must be locked. */
#ifndef ASI_VBG_CYCLE_INPUTS_H
#define ASI_VBG_CYCLE_INPUTS_H

#include "../gateway.h"

/* Input channels stay valid for this many times timeout_ms after they were read. */
#define VBG_CHANNEL_TIMEOUTS	2

void vbg_update_inputs(struct vbg *gw);
void vbg_expire_channels(struct vbg *gw);

#endif /* ASI_VBG_CYCLE_INPUTS_H */
