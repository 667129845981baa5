/* SPDX-License-Identifier: GPL-2.0-only */
/* Running an operation. Each exists once: ioctl and netlink only decode it, and call this. */
#ifndef ASI_CORE_OPS_OPERATION_H
#define ASI_CORE_OPS_OPERATION_H

#include "caller.h"

/* What an operation does to the line. All but ASI_LOOKS need the right to change it. */
enum asi_access {
	ASI_LOOKS,	/* changes nothing */
	ASI_CHANGES,	/* changes the line, so only one such operation runs at a time */
	ASI_EDITS,	/* like ASI_CHANGES, and also gets a draft of the configuration */
	ASI_TRANSFERS,	/* can take many seconds, so it runs beside other operations */
};

/**
 * struct asi_operation - the description of an operation
 * @run: carries it out. It is called with the master locked, and returns with it locked.
 * @ioctl: its ioctl number, which also encodes its netlink command and the size of its argument
 * @flags: the bits that a caller may set in &asi_op.flags
 * @fields: the bits that a caller may set in &asi_op.fields
 * @reserved: how many bytes at the end of its argument are reserved
 * @access: &enum asi_access
 */
struct asi_operation {
	enum asi_reason (*run)(struct asi_caller *caller, void *argument);
	u32 ioctl;
	u32 flags;
	u32 fields;
	u8 reserved;
	u8 access;
};

const struct asi_operation *asi_operation(unsigned int command);
enum asi_reason asi_operation_run(struct asi_caller *caller, const struct asi_operation *operation,
				  void *argument);

#endif /* ASI_CORE_OPS_OPERATION_H */
