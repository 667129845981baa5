/* SPDX-License-Identifier: GPL-2.0-only */
/* Mapping snapshots and waiting for them, through /dev/asiN or through a claim. */
#ifndef ASI_CORE_CHARDEV_SNAPSHOTS_H
#define ASI_CORE_CHARDEV_SNAPSHOTS_H

#include <linux/poll.h>

#include "../master.h"

int asi_map_page(struct vm_area_struct *vma, void *page);
int asi_snapshot_map(struct asi_master *master, struct vm_area_struct *vma);
int asi_snapshot_wait(struct asi_master *master, struct asi_wait *wait, u32 *seen);
__poll_t asi_snapshot_poll(struct asi_master *master, struct file *file, poll_table *table,
			   const u32 *seen);

#endif /* ASI_CORE_CHARDEV_SNAPSHOTS_H */
