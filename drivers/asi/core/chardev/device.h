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

/* The reason for the @error with which getting a file or a descriptor has failed. */
static inline enum asi_reason asi_reason_for_no_file(long error)
{
	return error == -ENOMEM ? ASI_REASON_NO_MEMORY : ASI_REASON_TOO_MANY;
}

#endif /* ASI_CORE_CHARDEV_DEVICE_H */
