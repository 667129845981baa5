// SPDX-License-Identifier: GPL-2.0-only
/* What the ioctls that wait share: their time-out, and going on after a signal. */
#include <linux/jiffies.h>
#include <linux/uaccess.h>

#include "core.h"

static bool has_deadline(const struct asi_wait *wait)
{
	return wait->op.flags & ASI_OP_DEADLINE && wait->timeout_ms &&
	       wait->timeout_ms != ASI_WAIT_FOREVER;
}

/* Returns 0, or what the ioctl is to return. */
int asi_wait_copy_in(struct asi_wait *wait, void __user *user)
{
	int error = asi_copy_in(wait, user, sizeof(*wait), sizeof(wait->reserved), ASI_OP_DEADLINE);

	if (!error && wait->began_ms && !(wait->op.flags & ASI_OP_DEADLINE))
		return asi_copy_out(user, wait, sizeof(*wait), ASI_REASON_INVALID);
	return error;
}

/* It wraps, and is never 0. That and rounding can each add a millisecond to a difference. */
static u32 clock_ms(void)
{
	return (u32)ktime_to_ms(ktime_get()) ?: U32_MAX;
}

/* How long to sleep at most. The first call for a wait with ASI_OP_DEADLINE notes the time. */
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
	/* The present jiffy is partly gone. */
	return left && left < MAX_SCHEDULE_TIMEOUT ? left + 1 : left;
}

/* @result is a reason, or negative after a signal. Returns what the ioctl is to return. */
long asi_wait_copy_out(void __user *user, struct asi_wait *wait, int result)
{
	if (result >= 0)
		return asi_copy_out(user, wait, sizeof(*wait), result);
	if (has_deadline(wait))
		return copy_to_user(user, wait, sizeof(*wait)) ? -EFAULT : -ERESTARTSYS;
	/* A time-out that began anew after each handler might never be reached. */
	return wait->timeout_ms == ASI_WAIT_FOREVER ? -ERESTARTSYS : -ERESTARTNOHAND;
}
