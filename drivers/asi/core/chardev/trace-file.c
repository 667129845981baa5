// SPDX-License-Identifier: GPL-2.0-only
/* A trace's file descriptor, from which a program reads the line's calls and events. */
#include <linux/anon_inodes.h>
#include <linux/asi/argument.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/poll.h>

#include "../line/trace.h"
#include "device.h"
#include "trace-file.h"

/*
 * Returns false if the queue is empty, and sets @gone if it will stay so. A line that has fallen
 * silent queues nothing more, so the reader must queue the record of an overrun itself.
 */
static bool has_records(struct asi_trace *trace, bool *gone)
{
	if (!kfifo_is_empty(&trace->records))
		return true;
	if (!READ_ONCE(trace->has_overrun) && !READ_ONCE(trace->master->gone))
		return false;
	asi_master_lock(trace->master);
	asi_trace_tell_overrun(trace);
	*gone = trace->master->gone;
	asi_master_unlock(trace->master);
	return !kfifo_is_empty(&trace->records);
}

/* A record leaves the queue only when it has been copied, so a bad buffer loses none. */
static int copy_record(struct asi_trace *trace, char __user *buffer)
{
	struct asi_trace_record record;
	struct asi_traced traced;

	/* The caller has seen that there is a record. This pairs with the barrier in kfifo_in(). */
	smp_rmb();
	if (!kfifo_out_peek(&trace->records, &traced, 1))
		return -EAGAIN;
	asi_trace_expand(&traced, &record);
	if (copy_to_user(buffer, &record, sizeof(record)))
		return -EFAULT;
	kfifo_skip(&trace->records);
	return 0;
}

static ssize_t take_records(struct asi_trace *trace, char __user *buffer, size_t size)
{
	bool gone = false;
	size_t copied = 0;
	int error = 0;

	if (mutex_lock_interruptible(&trace->read_lock))
		return -ERESTARTSYS;
	while (!error && size - copied >= sizeof(struct asi_trace_record)) {
		if (has_records(trace, &gone))
			error = copy_record(trace, buffer + copied);
		else
			error = gone ? -ENODEV : -EAGAIN;
		copied += error ? 0 : sizeof(struct asi_trace_record);
		cond_resched();
	}
	mutex_unlock(&trace->read_lock);
	return copied ? (ssize_t)copied : error;
}

static ssize_t trace_read(struct file *file, char __user *buffer, size_t size, loff_t *position)
{
	struct asi_trace *trace = file->private_data;
	ssize_t result;

	if (size < sizeof(struct asi_trace_record))
		return -EINVAL;
	if (file->f_flags & O_NONBLOCK)
		return take_records(trace, buffer, size);
	do {
		if (wait_event_interruptible(trace->readers, asi_trace_is_ready(trace) ||
					     READ_ONCE(trace->master->gone)))
			return -ERESTARTSYS;
		result = take_records(trace, buffer, size);
	} while (result == -EAGAIN);
	return result;
}

static __poll_t trace_poll(struct file *file, poll_table *table)
{
	struct asi_trace *trace = file->private_data;

	poll_wait(file, &trace->readers, table);
	if (READ_ONCE(trace->master->gone))
		return EPOLLIN | EPOLLRDNORM | EPOLLHUP;
	return asi_trace_is_ready(trace) ? EPOLLIN | EPOLLRDNORM : 0;
}

static int trace_release(struct inode *inode, struct file *file)
{
	struct asi_trace *trace = file->private_data;

	asi_master_lock(trace->master);
	asi_trace_remove(trace);
	asi_master_unlock(trace->master);
	asi_trace_free(trace);
	return 0;
}

static const struct file_operations trace_fops = {
	.owner		= THIS_MODULE,
	.release	= trace_release,
	.read		= trace_read,
	.poll		= trace_poll,
};

/* The trace belongs to the file that is stored in @file, and is freed with it. */
static enum asi_reason start_trace(struct file *device_file,
				   const struct asi_trace_request *request, struct file **file)
{
	struct asi_master *master = ((struct asi_file *)device_file->private_data)->master;
	unsigned int depth = request->depth ?: ASI_TRACE_DEFAULT_DEPTH;
	bool events_only = request->op.flags & ASI_OP_EVENTS_ONLY;
	struct asi_trace *trace;
	enum asi_reason reason;

	if (depth > ASI_TRACE_MAX_DEPTH || request->watermark > depth)
		return ASI_REASON_BAD_VALUE;
	if (!events_only && !(READ_ONCE(master->info.capabilities) & ASI_CAP_TRACE))
		return ASI_REASON_UNSUPPORTED;
	trace = asi_trace_alloc(master, depth);
	if (!trace)
		return ASI_REASON_NO_MEMORY;
	trace->watermark = request->watermark ?: 1;
	trace->events_only = events_only;

	*file = anon_inode_getfile("[asi-trace]", &trace_fops, trace,
				   O_RDONLY | (device_file->f_flags & O_NONBLOCK));
	if (IS_ERR(*file)) {
		asi_trace_free(trace);
		return asi_reason_for_no_file(PTR_ERR(*file));
	}
	asi_master_lock(master);
	reason = asi_trace_add(trace);
	asi_master_unlock(master);
	return reason;
}

/* The descriptor is installed last, because that is the one step that cannot be undone. */
long asi_trace_ioctl(struct file *device_file, void __user *user)
{
	struct asi_trace_request request;
	struct file *file = NULL;
	enum asi_reason reason;
	int fd, error;

	error = asi_copy_in(&request, user, sizeof(request), sizeof(request.reserved),
			    ASI_OP_EVENTS_ONLY);
	if (error)
		return error;

	fd = get_unused_fd_flags(O_CLOEXEC);
	reason = fd < 0 ? asi_reason_for_no_file(fd) : start_trace(device_file, &request, &file);
	request.fd = reason ? -1 : fd;
	error = asi_copy_out(user, &request, sizeof(request), reason);
	if (!error) {
		fd_install(fd, file);
		return 0;
	}
	if (fd >= 0)
		put_unused_fd(fd);
	if (!IS_ERR_OR_NULL(file))
		fput(file);
	return error;
}
