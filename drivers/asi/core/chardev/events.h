/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading input events from /dev/asiN. */
#ifndef ASI_CORE_CHARDEV_EVENTS_H
#define ASI_CORE_CHARDEV_EVENTS_H

#include <linux/poll.h>

#include "device.h"

long asi_events_watch_ioctl(struct file *filp, void __user *user);
ssize_t asi_events_read(struct file *filp, char __user *buffer, size_t size, loff_t *position);
int asi_events_wait(struct asi_file *file, struct asi_wait *wait);
__poll_t asi_events_poll(struct file *filp, poll_table *table);
void asi_events_release(struct asi_file *file);

#endif /* ASI_CORE_CHARDEV_EVENTS_H */
