/* SPDX-License-Identifier: GPL-2.0-only */
/* Publishing snapshots of a line in the page that programs map. */
#ifndef ASI_CORE_PROCESS_SNAPSHOT_H
#define ASI_CORE_PROCESS_SNAPSHOT_H

#include "../master.h"

/* The master must be locked. */
static inline const struct asi_inputs *asi_newest_snapshot(const struct asi_master *master)
{
	return &master->map->copy[master->snapshots & 1];
}

void asi_snapshot_publish(struct asi_master *master, u64 now);

#endif /* ASI_CORE_PROCESS_SNAPSHOT_H */
