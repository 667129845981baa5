// SPDX-License-Identifier: GPL-2.0-only
/* Input events, for read(). */
#include <linux/fs.h>
#include <linux/slab.h>

#include "core.h"

/* Each costs time in every cycle. Read-only opens cannot use up those of writable ones. */
#define MAX_WATCHES	32

struct asi_watch_queue {
	struct list_head node;
	struct asi_file *file;
	struct mutex read_lock;	/* the fifo takes one reader at a time */
	DECLARE_KFIFO_PTR(events, struct asi_event);
	u64 slaves;
	u32 sequence;
	bool overrun;
	bool writable;
};

/* The last free place is kept for saying that the queue has run over. */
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
		wake_up_interruptible_poll(&watch->file->event_wait, EPOLLIN | EPOLLRDNORM);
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

void asi_watches_wake(struct asi_master *master)
{
	struct asi_watch_queue *watch;

	list_for_each_entry(watch, &master->watches, node)
		wake_up_interruptible_all(&watch->file->event_wait);
}

static void free_watch(struct asi_watch_queue *watch)
{
	if (!watch)
		return;
	kfifo_free(&watch->events);
	mutex_destroy(&watch->read_lock);
	kfree(watch);
}

static struct asi_watch_queue *alloc_watch(struct file *filp, unsigned int depth)
{
	struct asi_watch_queue *watch = kzalloc(sizeof(*watch), GFP_KERNEL_ACCOUNT);

	if (!watch)
		return NULL;
	if (kfifo_alloc(&watch->events, depth + 1, GFP_KERNEL_ACCOUNT | __GFP_NOWARN)) {
		kfree(watch);
		return NULL;
	}
	mutex_init(&watch->read_lock);
	watch->file = filp->private_data;
	watch->writable = filp->f_mode & FMODE_WRITE;
	return watch;
}

/* Takes *@fresh if the file has no queue yet. */
static enum asi_reason start_watching(struct asi_file *file, struct asi_watch_queue **fresh,
				      u64 slaves)
{
	struct asi_master *master = file->master;

	if (asi_is_gone(master))
		return ASI_REASON_GONE;
	if (!file->watch) {
		if (master->watch_count[(*fresh)->writable] == MAX_WATCHES)
			return ASI_REASON_TOO_MANY;
		master->watch_count[(*fresh)->writable]++;
		list_add_tail(&(*fresh)->node, &master->watches);
		/* Pairs with watch_of(). */
		smp_store_release(&file->watch, *fresh);
		*fresh = NULL;
	}
	file->watch->slaves = slaves;
	return ASI_REASON_NONE;
}

static enum asi_reason watch(struct file *filp, const struct asi_watch *request)
{
	struct asi_file *file = filp->private_data;
	struct asi_watch_queue *fresh;
	enum asi_reason reason;

	if (request->slaves & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;
	if (request->depth > ASI_WATCH_MAX_DEPTH)
		return ASI_REASON_BAD_VALUE;
	fresh = alloc_watch(filp, request->depth ?: ASI_WATCH_DEFAULT_DEPTH);
	if (!fresh)
		return ASI_REASON_NO_MEMORY;

	asi_master_lock(file->master);
	reason = start_watching(file, &fresh, request->slaves);
	asi_master_unlock(file->master);
	free_watch(fresh);
	return reason;
}

long asi_watch_ioctl(struct file *filp, void __user *user)
{
	struct asi_watch request;
	int error;

	error = asi_copy_in(&request, user, sizeof(request), sizeof(request.reserved), 0);
	return error ?: asi_copy_out(user, &request, sizeof(request), watch(filp, &request));
}

static struct asi_watch_queue *watch_of(struct asi_file *file)
{
	/* Pairs with start_watching(). */
	return smp_load_acquire(&file->watch);
}

static ssize_t take_events(struct asi_watch_queue *watch, char __user *buffer, size_t size)
{
	unsigned int copied;
	int error;

	if (mutex_lock_interruptible(&watch->read_lock))
		return -ERESTARTSYS;
	error = kfifo_to_user(&watch->events, buffer, size, &copied);
	mutex_unlock(&watch->read_lock);
	return copied ? (ssize_t)copied : error;
}

ssize_t asi_watch_read(struct file *filp, char __user *buffer, size_t size, loff_t *position)
{
	struct asi_file *file = filp->private_data;
	struct asi_watch_queue *watch = watch_of(file);
	ssize_t result;

	if (!watch)
		return asi_is_gone(file->master) ? -ENODEV : -ENODATA;
	if (size < sizeof(struct asi_event))
		return -EINVAL;

	while (!(result = take_events(watch, buffer, size))) {
		if (READ_ONCE(file->master->gone))
			return -ENODEV;
		if (filp->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(file->event_wait, !kfifo_is_empty(&watch->events) ||
					     READ_ONCE(file->master->gone)))
			return -ERESTARTSYS;
	}
	return result;
}

/* Returns a reason, or after a signal a negative number. */
int asi_watch_wait(struct asi_file *file, struct asi_wait *wait)
{
	struct asi_watch_queue *watch = watch_of(file);
	long left = asi_wait_jiffies(wait);

	if (!watch)
		return ASI_REASON_INVALID;
	left = wait_event_interruptible_timeout(file->event_wait, !kfifo_is_empty(&watch->events) ||
						READ_ONCE(file->master->gone), left);
	if (left < 0)
		return left;
	return left ? ASI_REASON_NONE : ASI_REASON_TIMEOUT;
}

__poll_t asi_watch_poll(struct file *filp, poll_table *table)
{
	struct asi_file *file = filp->private_data;
	struct asi_watch_queue *watch;

	poll_wait(filp, &file->event_wait, table);
	watch = watch_of(file);
	return watch && !kfifo_is_empty(&watch->events) ? EPOLLIN | EPOLLRDNORM : 0;
}

void asi_watch_release(struct asi_file *file)
{
	struct asi_master *master = file->master;

	if (!file->watch)
		return;
	asi_master_lock(master);
	list_del(&file->watch->node);
	master->watch_count[file->watch->writable]--;
	asi_master_unlock(master);
	free_watch(file->watch);
}
