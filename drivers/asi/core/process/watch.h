/* SPDX-License-Identifier: GPL-2.0-only */
/* A watch: the queue of input events that one open /dev/asiN has asked for. */
#ifndef ASI_CORE_PROCESS_WATCH_H
#define ASI_CORE_PROCESS_WATCH_H

#include <linux/kfifo.h>

#include "../master.h"

struct asi_watch_queue {
	struct list_head node;		/* on the master's list */
	wait_queue_head_t *readers;	/* woken when there are new events */
	struct mutex read_lock;		/* a kfifo allows only one reader at a time */
	DECLARE_KFIFO_PTR(events, struct asi_event);
	u64 slaves;			/* whose inputs it watches */
	u32 sequence;			/* of the last event, whether it was queued or lost */
	bool overrun;			/* events are being lost, and the reader has been told */
	bool writable;			/* its file is open for writing */
};

struct asi_watch_queue *asi_watch_alloc(wait_queue_head_t *readers, unsigned int depth,
					bool writable);
void asi_watch_free(struct asi_watch_queue *watch);

/* These need the master locked. */
enum asi_reason asi_watch_add(struct asi_master *master, struct asi_watch_queue *watch);
void asi_watch_remove(struct asi_master *master, struct asi_watch_queue *watch);
void asi_watches_update(struct asi_master *master, const struct asi_inputs *before,
			const struct asi_inputs *now);
void asi_watches_wake(struct asi_master *master);

#endif /* ASI_CORE_PROCESS_WATCH_H */
