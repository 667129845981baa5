/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting, pausing and stopping the gateway's line. See command.h for the calling rules. */
#ifndef ASI_VBG_CONTROL_STEERING_H
#define ASI_VBG_CONTROL_STEERING_H

#include "../gateway.h"

enum asi_reason vbg_confirm_outputs(struct vbg *gw, u64 slaves, bool clear);
enum asi_reason vbg_drain(struct vbg *gw, u64 slaves);
enum asi_reason vbg_stop_line(struct vbg *gw);
enum asi_reason vbg_go_offline(struct vbg *gw);
void vbg_expect_slaves(struct vbg *gw);
enum asi_reason vbg_steer(struct vbg *gw);

/* The master must be locked for these two. */
void vbg_enter_offline(struct vbg *gw);
bool vbg_should_run(const struct asi_line *line);

#endif /* ASI_VBG_CONTROL_STEERING_H */
