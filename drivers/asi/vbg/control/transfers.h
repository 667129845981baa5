/* SPDX-License-Identifier: GPL-2.0-only */
/* The jobs for transfers. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_TRANSFERS_H
#define ASI_VBG_CONTROL_TRANSFERS_H

#include "../gateway.h"

enum asi_reason vbg_move_string(struct vbg *gw);
enum asi_reason vbg_set_inverter(struct vbg *gw);
enum asi_reason vbg_read_monitor(struct vbg *gw);

#endif /* ASI_VBG_CONTROL_TRANSFERS_H */
