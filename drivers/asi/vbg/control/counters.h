/* SPDX-License-Identifier: GPL-2.0-only */
/* The gateway's records of past errors. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_COUNTERS_H
#define ASI_VBG_CONTROL_COUNTERS_H

#include "../gateway.h"

enum asi_reason vbg_read_counters(struct vbg *gw);
enum asi_reason vbg_take_old_errors(struct vbg *gw);

/* The master must be locked. */
void vbg_count_power_fail(struct vbg *gw);

#endif /* ASI_VBG_CONTROL_COUNTERS_H */
