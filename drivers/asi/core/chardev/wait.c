// SPDX-License-Identifier: GPL-2.0-only
/*
 * The time-outs of the ioctls that wait. With ASI_OP_DEADLINE, the time at which the wait began is
 * kept in the argument, so that a call that is restarted after a signal waits only for the rest.
 */
#include <linux/asi/argument.h>
#include <linux/jiffies.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>
#include <linux/uaccess.h>

#include "wait.h"

static bool has_deadline(const struct asi_wait *wait)
{
	return wait->op.flags & ASI_OP_DEADLINE && wait->timeout_ms &&
	       wait->timeout_ms != ASI_WAIT_FOREVER;
}

/* Returns 0, or the error that the ioctl is to return. */
int asi_wait_copy_in(struct asi_wait *wait, void __user *user)
{
	int error = asi_copy_in(wait, user, sizeof(*wait), sizeof(wait->reserved), ASI_OP_DEADLINE);

	if (!error && wait->began_ms && !(wait->op.flags & ASI_OP_DEADLINE))
		return asi_copy_out(user, wait, sizeof(*wait), ASI_REASON_INVALID);
	return error;
}

/*
 * The time in milliseconds. It wraps, and it avoids 0, which means that a wait has not begun. That
 * and the rounding can each make the difference of two readings a millisecond too long.
 */
static u32 clock_ms(void)
{
	return (u32)ktime_to_ms(ktime_get()) ?: U32_MAX;
}

/* Returns how long to sleep at most. With ASI_OP_DEADLINE, the first call records the time. */
long asi_wait_jiffies(struct asi_wait *wait)
{
	u32 left_ms = wait->timeout_ms;
	long left;

	if (left_ms == ASI_WAIT_FOREVER)
		return MAX_SCHEDULE_TIMEOUT;
	if (has_deadline(wait) && wait->began_ms) {
		u32 passed_ms = clock_ms() - wait->began_ms;

		left_ms -= min(left_ms, passed_ms - min(passed_ms, 2U));
	} else if (has_deadline(wait)) {
		wait->began_ms = clock_ms();
	}
	left = msecs_to_jiffies(left_ms);
	/* Part of the present jiffy has passed already, and the wait must not end early. */
	return left && left < MAX_SCHEDULE_TIMEOUT ? left + 1 : left;
}

/* @result is an &enum asi_reason, or negative after a signal. Returns the ioctl's result. */
long asi_wait_copy_out(void __user *user, struct asi_wait *wait, int result)
{
	if (result >= 0)
		return asi_copy_out(user, wait, sizeof(*wait), result);
	if (has_deadline(wait))
		return copy_to_user(user, wait, sizeof(*wait)) ? -EFAULT : -ERESTARTSYS;
	/* If the time-out started again after each signal handler, it might never be reached. */
	return wait->timeout_ms == ASI_WAIT_FOREVER ? -ERESTARTSYS : -ERESTARTNOHAND;
}
