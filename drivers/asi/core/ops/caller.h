/* SPDX-License-Identifier: GPL-2.0-only */
/* Who asks for an operation, and whether they may disturb the slaves that it affects. */
#ifndef ASI_CORE_OPS_CALLER_H
#define ASI_CORE_OPS_CALLER_H

#include "../master.h"

/**
 * struct asi_caller - who asks for an operation
 * @master: the master that the operation is for
 * @file: the open /dev/asiN, or NULL for netlink. The claims that were made through this file are
 *	the caller's own, and the operation may disturb their slaves.
 * @pid_ns: the namespace for process IDs in the result, or NULL for that of the current task
 * @hung_up: set by another task when the caller has closed its socket. It ends a transfer.
 * @killed: set by another task when a signal has ended the caller. An operation that changes the
 *	line and has not begun yet is then dropped.
 * @draft: for an operation with ASI_EDITS, a copy of the configuration for it to edit
 * @config_serial: the &asi_demand.config_serial at the time of that copy
 * @point_names: the names of the points that are to take effect with @draft, or NULL if they stay
 *	as they are. After the operation, the way in frees whatever this points to with kvfree().
 */
struct asi_caller {
	struct asi_master *master;
	const struct file *file;
	struct pid_namespace *pid_ns;
	bool hung_up;
	bool killed;
	struct asi_config *draft;
	u32 config_serial;
	struct asi_point_names *point_names;
};

/* Both need the master locked. */
enum asi_reason asi_may_disturb(struct asi_caller *caller, struct asi_op *op, u64 disturbed);
enum asi_reason asi_request_run(struct asi_caller *caller, struct asi_request *request);

#endif /* ASI_CORE_OPS_CALLER_H */
