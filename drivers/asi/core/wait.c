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
	int error = asi_copy_in(wait, user, sizeof(*wait), 0, ASI_OP_DEADLINE);

	if (!error && wait->deadline_ns && !(wait->op.flags & ASI_OP_DEADLINE))
		return asi_copy_out(user, wait, sizeof(*wait), ASI_REASON_INVALID);
	return error;
}

/* How long to sleep at most. The first call for a wait with ASI_OP_DEADLINE sets that. */
long asi_wait_jiffies(struct asi_wait *wait)
{
	u64 left_ms = wait->timeout_ms;
	long left;

	if (left_ms == ASI_WAIT_FOREVER)
		return MAX_SCHEDULE_TIMEOUT;
	if (has_deadline(wait) && wait->deadline_ns) {
		u64 left_ns = wait->deadline_ns - min(wait->deadline_ns, ktime_get_ns());

		left_ms = min(left_ms, div_u64(left_ns, NSEC_PER_MSEC) + !!left_ns);
	} else if (has_deadline(wait)) {
		wait->deadline_ns = ktime_get_ns() + left_ms * NSEC_PER_MSEC;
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
