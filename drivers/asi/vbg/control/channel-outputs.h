/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing output channels to the gateway. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_CHANNEL_OUTPUTS_H
#define ASI_VBG_CONTROL_CHANNEL_OUTPUTS_H

#include "../gateway.h"

void vbg_put_channels(u8 *bytes, const s16 *value);
enum asi_reason vbg_clear_channels(struct vbg *gw);
enum asi_reason vbg_write_channels(struct vbg *gw, bool only_safe);

#endif /* ASI_VBG_CONTROL_CHANNEL_OUTPUTS_H */
