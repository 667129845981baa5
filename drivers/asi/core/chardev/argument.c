// SPDX-License-Identifier: GPL-2.0-only
/* Copying the argument of an ioctl from and to user space. */
#include <linux/asi/argument.h>
#include <linux/uaccess.h>

#include "../line/reasons.h"
#include "../ops/head.h"

/* Copy the argument back, with the reason in its head. Returns what the ioctl is to return. */
int asi_copy_out(void __user *user, void *argument, size_t size, enum asi_reason reason)
{
	struct asi_op *op = argument;

	op->reason = reason;
	return copy_to_user(user, argument, size) ? -EFAULT : -asi_reason_errno(reason);
}
EXPORT_SYMBOL_ASI(asi_copy_out);

/*
 * The argument is written straight back, to find out now whether its memory is writable. Otherwise
 * an operation could be carried out and then fail with -EFAULT.
 */
int asi_fetch_argument(void *argument, void __user *user, size_t size)
{
	return copy_from_user(argument, user, size) || copy_to_user(user, argument, size) ?
	       -EFAULT : 0;
}

/*
 * Fetch an argument that may have only these @flags, and whose last @reserved bytes must be zero.
 * Returns 0, or the error that the ioctl is to return.
 */
int asi_copy_in(void *argument, void __user *user, size_t size, size_t reserved, u32 flags)
{
	enum asi_reason reason;

	if (asi_fetch_argument(argument, user, size))
		return -EFAULT;
	reason = asi_op_check(argument, size, reserved, flags, 0);
	return reason ? asi_copy_out(user, argument, size, reason) : 0;
}
EXPORT_SYMBOL_ASI(asi_copy_in);
