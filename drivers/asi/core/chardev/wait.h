/* SPDX-License-Identifier: GPL-2.0-only */
/* The time-outs of the ioctls that wait. */
#ifndef ASI_CORE_CHARDEV_WAIT_H
#define ASI_CORE_CHARDEV_WAIT_H

#include <linux/asi/plain.h>

int asi_wait_copy_in(struct asi_wait *wait, void __user *user);
long asi_wait_jiffies(struct asi_wait *wait);
long asi_wait_copy_out(void __user *user, struct asi_wait *wait, int result);

#endif /* ASI_CORE_CHARDEV_WAIT_H */
