/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Running mailbox commands on behalf of the procedures in this folder.
 *
 * Only the worker calls the functions in control/. They sleep and take the master's lock
 * themselves, so it must be unlocked, unless a comment says otherwise. When CANopen trouble makes
 * one fail, it returns ASI_REASON_MASTER_FAULT. The trouble stays recorded and the worker's loop
 * checks for it, so a caller that has nothing to undo can ignore the result.
 */
#ifndef ASI_VBG_CONTROL_COMMAND_H
#define ASI_VBG_CONTROL_COMMAND_H

#include "../gateway.h"

/* The interval at which we poll the gateway while we wait for its line to change */
#define VBG_HURRIED_MS		10

enum asi_reason vbg_ask(struct vbg *gw, struct vbg_command *command);
enum asi_reason vbg_require(struct vbg *gw, struct vbg_command *command);
enum asi_reason vbg_get_list(struct vbg *gw, u8 opcode, u64 *list);
enum asi_reason vbg_get_flags(struct vbg *gw, u32 *flags);

#endif /* ASI_VBG_CONTROL_COMMAND_H */
