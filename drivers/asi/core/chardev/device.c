// SPDX-License-Identifier: GPL-2.0-only
/* The file operations of /dev/asiN. */
#include <linux/asi/argument.h>
#include <linux/compat.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../ops/operation.h"
#include "claim-file.h"
#include "device.h"
#include "events.h"
#include "snapshots.h"
#include "trace-file.h"
#include "wait.h"

/* The names are too large for the argument of an ioctl, so that only points to them. */
static int fetch_point_names(struct asi_caller *caller, const struct asi_operation *operation,
			     const struct asi_op *op)
{
	const struct asi_config_op *set = (const void *)op;
	struct asi_point_names *names;

	if (operation->ioctl != ASI_IOC_SET_CONFIG || !(op->flags & ASI_OP_POINT_NAMES))
		return 0;
	names = vmemdup_user(u64_to_user_ptr(set->point_names), sizeof(*names));
	caller->point_names = IS_ERR(names) ? NULL : names;
	return PTR_ERR_OR_ZERO(names);
}

static long operation_ioctl(struct file *filp, const struct asi_operation *operation,
			    void __user *user)
{
	struct asi_file *file = filp->private_data;
	struct asi_caller caller = { .master = file->master, .file = filp };
	size_t size = _IOC_SIZE(operation->ioctl);
	enum asi_reason reason;
	struct asi_op *argument;
	long error;

	argument = kmalloc(size, GFP_KERNEL_ACCOUNT);
	if (!argument)
		return -ENOMEM;
	error = asi_fetch_argument(argument, user, size) ?:
		fetch_point_names(&caller, operation, argument);
	if (!error) {
		if (operation->access == ASI_LOOKS || filp->f_mode & FMODE_WRITE)
			reason = asi_operation_run(&caller, operation, argument);
		else
			reason = asi_blame(argument, ASI_ADDRESS_NONE, ASI_REASON_PERMISSION);
		error = asi_copy_out(user, argument, size, reason);
	}
	kvfree(caller.point_names);
	kfree(argument);
	return error;
}

static long wait_ioctl(struct asi_file *file, void __user *user)
{
	struct asi_wait wait;

	return asi_wait_copy_in(&wait, user) ?:
	       asi_wait_copy_out(user, &wait, asi_snapshot_wait(file->master, &wait, &file->seen));
}

static long wait_event_ioctl(struct asi_file *file, void __user *user)
{
	struct asi_wait wait;

	return asi_wait_copy_in(&wait, user) ?:
	       asi_wait_copy_out(user, &wait, asi_events_wait(file, &wait));
}

static long asi_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	const struct asi_operation *operation = asi_operation(_IOC_NR(command));
	void __user *user = (void __user *)argument;

	switch (command) {
	case ASI_IOC_CLAIM:
		return asi_claim_ioctl(filp, user);
	case ASI_IOC_WAIT:
		return wait_ioctl(filp->private_data, user);
	case ASI_IOC_WAIT_EVENT:
		return wait_event_ioctl(filp->private_data, user);
	case ASI_IOC_WATCH:
		return asi_events_watch_ioctl(filp, user);
	case ASI_IOC_TRACE:
		return asi_trace_ioctl(filp, user);
	}
	if (!operation || operation->ioctl != command)
		return -ENOTTY;
	return operation_ioctl(filp, operation, user);
}

static __poll_t asi_poll(struct file *filp, poll_table *table)
{
	struct asi_file *file = filp->private_data;

	return asi_events_poll(filp, table) |
	       asi_snapshot_poll(file->master, filp, table, &file->seen);
}

static int asi_mmap(struct file *filp, struct vm_area_struct *vma)
{
	struct asi_file *file = filp->private_data;

	return asi_snapshot_map(file->master, vma);
}

static int asi_open(struct inode *inode, struct file *filp)
{
	struct asi_master *master = container_of(inode->i_cdev, struct asi_master, cdev);
	struct asi_file *file;

	if (asi_master_is_removing(master))
		return -ENODEV;
	file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	if (!file)
		return -ENOMEM;

	/* No reference is needed: the open cdev has one to its parent, the master's device. */
	file->master = master;
	file->seen = READ_ONCE(master->map->latch);
	init_waitqueue_head(&file->event_wait);
	filp->private_data = file;
	return stream_open(inode, filp);
}

static int asi_release(struct inode *inode, struct file *filp)
{
	asi_events_release(filp->private_data);
	kfree(filp->private_data);
	return 0;
}

const struct file_operations asi_fops = {
	.owner		= THIS_MODULE,
	.open		= asi_open,
	.release	= asi_release,
	.read		= asi_events_read,
	.poll		= asi_poll,
	.mmap		= asi_mmap,
	.unlocked_ioctl	= asi_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};
