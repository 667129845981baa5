// SPDX-License-Identifier: GPL-2.0-only
/* Reading input events from /dev/asiN. */
#include <linux/asi/argument.h>

#include "../process/watch.h"
#include "events.h"
#include "wait.h"

/* A file keeps its first queue for good. If *@fresh becomes that queue, it is set to NULL. */
static enum asi_reason start_watching(struct asi_file *file, struct asi_watch_queue **fresh,
				      u64 slaves)
{
	if (asi_master_is_removing(file->master))
		return ASI_REASON_GONE;
	if (!file->watch) {
		enum asi_reason reason = asi_watch_add(file->master, *fresh);

		if (reason)
			return reason;
		/* This pairs with the acquire in watch_of(). */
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
	fresh = asi_watch_alloc(&file->event_wait, request->depth ?: ASI_WATCH_DEFAULT_DEPTH,
				filp->f_mode & FMODE_WRITE);
	if (!fresh)
		return ASI_REASON_NO_MEMORY;

	asi_master_lock(file->master);
	reason = start_watching(file, &fresh, request->slaves);
	asi_master_unlock(file->master);
	asi_watch_free(fresh);
	return reason;
}

long asi_events_watch_ioctl(struct file *filp, void __user *user)
{
	struct asi_watch request;
	int error;

	error = asi_copy_in(&request, user, sizeof(request), sizeof(request.reserved), 0);
	return error ?: asi_copy_out(user, &request, sizeof(request), watch(filp, &request));
}

static struct asi_watch_queue *watch_of(struct asi_file *file)
{
	/* Readers do not lock the master. This pairs with the release in start_watching(). */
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

ssize_t asi_events_read(struct file *filp, char __user *buffer, size_t size, loff_t *position)
{
	struct asi_file *file = filp->private_data;
	struct asi_watch_queue *watch = watch_of(file);
	ssize_t result;

	if (!watch)
		return asi_master_is_removing(file->master) ? -ENODEV : -ENODATA;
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

/* Wait until there is an event. Returns an &enum asi_reason, or -ERESTARTSYS after a signal. */
int asi_events_wait(struct asi_file *file, struct asi_wait *wait)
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

__poll_t asi_events_poll(struct file *filp, poll_table *table)
{
	struct asi_file *file = filp->private_data;
	struct asi_watch_queue *watch;

	poll_wait(filp, &file->event_wait, table);
	watch = watch_of(file);
	return watch && !kfifo_is_empty(&watch->events) ? EPOLLIN | EPOLLRDNORM : 0;
}

void asi_events_release(struct asi_file *file)
{
	if (!file->watch)
		return;
	asi_master_lock(file->master);
	asi_watch_remove(file->master, file->watch);
	asi_master_unlock(file->master);
	asi_watch_free(file->watch);
}
