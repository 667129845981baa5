/* SPDX-License-Identifier: GPL-2.0-only */
/* The character device /dev/asiN. */
#ifndef ASI_CORE_CHARDEV_DEVICE_H
#define ASI_CORE_CHARDEV_DEVICE_H

#include <linux/fs.h>

#include "../master.h"

struct asi_watch_queue;

/* An open /dev/asiN. */
struct asi_file {
	struct asi_master *master;
	/* The number of the snapshot that ASI_IOC_WAIT last returned, or of the newest at open. */
	u32 seen;
	struct asi_watch_queue *watch;	/* NULL until ASI_IOC_WATCH */
	wait_queue_head_t event_wait;
};

extern const struct file_operations asi_fops;

#endif /* ASI_CORE_CHARDEV_DEVICE_H */
