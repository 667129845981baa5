/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading input channels from the gateway. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_CHANNEL_INPUTS_H
#define ASI_VBG_CONTROL_CHANNEL_INPUTS_H

#include "../gateway.h"

enum asi_reason vbg_read_channels(struct vbg *gw, bool only_overdue);

#endif /* ASI_VBG_CONTROL_CHANNEL_INPUTS_H */
