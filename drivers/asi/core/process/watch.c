// SPDX-License-Identifier: GPL-2.0-only
/* Making input events from the differences between two snapshots, and queueing them. */
#include <linux/poll.h>
#include <linux/slab.h>

#include "watch.h"

/*
 * Each watch costs time in every cycle, so their number is limited. Read-only and writable files
 * have a limit each, so that users who may only look cannot lock a controller out.
 */
#define MAX_WATCHES	32

/* The last free place is kept for an event which says that the queue has overflowed. */
static void queue_event(struct asi_watch_queue *watch, struct asi_event event)
{
	event.sequence = ++watch->sequence;
	if (kfifo_avail(&watch->events) > 1) {
		watch->overrun = false;
	} else if (!watch->overrun) {
		watch->overrun = true;
		event = (struct asi_event){
			.time_ns = event.time_ns,
			.cycle = event.cycle,
			.sequence = event.sequence,
			.type = ASI_EVENT_GAP,
			.flags = ASI_EVENT_OVERRUN,
		};
	} else {
		return;
	}
	kfifo_put(&watch->events, event);
}

static void update_one(struct asi_watch_queue *watch, const struct asi_inputs *before,
		       const struct asi_inputs *now, u64 changed)
{
	struct asi_event event = { .time_ns = now->time_ns, .cycle = now->cycle };
	u32 sequence = watch->sequence;
	unsigned int address;

	if (now->missed_cycles != before->missed_cycles) {
		event.type = ASI_EVENT_GAP;
		event.flags = ASI_EVENT_CYCLES_LOST;
		queue_event(watch, event);
	}
	if (now->phase != before->phase) {
		event.type = ASI_EVENT_PHASE;
		event.flags = 0;
		event.value = now->phase;
		queue_event(watch, event);
	}
	asi_for_each(address, changed & watch->slaves) {
		event.type = ASI_EVENT_INPUT;
		event.flags = asi_in(now->valid, address) ? ASI_EVENT_VALID : 0;
		event.address = address;
		event.value = now->digital[address];
		event.changed = now->digital[address] ^ before->digital[address];
		queue_event(watch, event);
	}
	if (watch->sequence != sequence)
		wake_up_interruptible_poll(watch->readers, EPOLLIN | EPOLLRDNORM);
}

void asi_watches_update(struct asi_master *master, const struct asi_inputs *before,
			const struct asi_inputs *now)
{
	u64 changed = now->valid ^ before->valid;
	struct asi_watch_queue *watch;
	unsigned int address;

	asi_for_each(address, now->valid) {
		if (now->digital[address] != before->digital[address])
			changed |= ASI_BIT(address);
	}
	list_for_each_entry(watch, &master->watches, node)
		update_one(watch, before, now, changed);
}

/* Wake all readers, so that they notice that the master is gone. */
void asi_watches_wake(struct asi_master *master)
{
	struct asi_watch_queue *watch;

	list_for_each_entry(watch, &master->watches, node)
		wake_up_interruptible_all(watch->readers);
}

/* The queue has room for at least @depth events. */
struct asi_watch_queue *asi_watch_alloc(wait_queue_head_t *readers, unsigned int depth,
					bool writable)
{
	struct asi_watch_queue *watch = kzalloc(sizeof(*watch), GFP_KERNEL_ACCOUNT);

	if (!watch)
		return NULL;
	if (kfifo_alloc(&watch->events, depth + 1, GFP_KERNEL_ACCOUNT | __GFP_NOWARN)) {
		kfree(watch);
		return NULL;
	}
	mutex_init(&watch->read_lock);
	watch->readers = readers;
	watch->writable = writable;
	return watch;
}

void asi_watch_free(struct asi_watch_queue *watch)
{
	if (!watch)
		return;
	kfifo_free(&watch->events);
	mutex_destroy(&watch->read_lock);
	kfree(watch);
}

enum asi_reason asi_watch_add(struct asi_master *master, struct asi_watch_queue *watch)
{
	if (master->watch_count[watch->writable] == MAX_WATCHES)
		return ASI_REASON_TOO_MANY;
	master->watch_count[watch->writable]++;
	list_add_tail(&watch->node, &master->watches);
	return ASI_REASON_NONE;
}

void asi_watch_remove(struct asi_master *master, struct asi_watch_queue *watch)
{
	list_del(&watch->node);
	master->watch_count[watch->writable]--;
}
