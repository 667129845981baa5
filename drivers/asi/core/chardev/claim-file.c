// SPDX-License-Identifier: GPL-2.0-only
/*
 * A claim's file descriptor. It gives access to the inputs and to the claim's outputs, but not to
 * the operations, so it can be passed to a process that is trusted with nothing more.
 */
#include <linux/asi/argument.h>
#include <linux/anon_inodes.h>
#include <linux/asi/compat/mm.h>
#include <linux/compat.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../process/claim.h"
#include "../process/delivery.h"
#include "../process/owner.h"
#include "claim-file.h"
#include "device.h"
#include "snapshots.h"
#include "wait.h"

static_assert(sizeof(struct asi_output_map) <= ASI_MAP_SIZE);

static enum asi_reason locked(struct asi_claim *claim,
			      enum asi_reason (*action)(struct asi_claim *claim))
{
	enum asi_reason reason;

	asi_master_lock(claim->master);
	reason = action(claim);
	asi_master_unlock(claim->master);
	return reason;
}

static long exchange_ioctl(struct asi_claim *claim, void __user *user)
{
	struct asi_wait wait;
	int result;

	result = asi_wait_copy_in(&wait, user);
	if (result)
		return result;
	asi_master_lock(claim->master);
	result = asi_claim_commit(claim, &wait);
	asi_master_unlock(claim->master);
	result = result ?: asi_snapshot_wait(claim->master, &wait, &claim->seen);
	asi_commit_await_delivery(claim);
	return asi_wait_copy_out(user, &wait, result);
}

static long simple_ioctl(struct asi_claim *claim, void __user *user,
			 enum asi_reason (*action)(struct asi_claim *claim))
{
	struct asi_op op;

	return asi_copy_in(&op, user, sizeof(op), 0, 0) ?:
	       asi_copy_out(user, &op, sizeof(op), locked(claim, action));
}

static long claim_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	void __user *user = (void __user *)argument;

	switch (command) {
	case ASI_IOC_EXCHANGE:
		return exchange_ioctl(file->private_data, user);
	case ASI_IOC_CLAIM_ACK:
		return simple_ioctl(file->private_data, user, asi_claim_acknowledge);
	case ASI_IOC_CLAIM_RELEASE:
		return simple_ioctl(file->private_data, user, asi_claim_remove);
	default:
		return -ENOTTY;
	}
}

static __poll_t claim_poll(struct file *file, poll_table *table)
{
	struct asi_claim *claim = file->private_data;

	return asi_snapshot_poll(claim->master, file, table, &claim->seen);
}

static int claim_mmap(struct file *file, struct vm_area_struct *vma)
{
	struct asi_claim *claim = file->private_data;
	int error;

	if (vma->vm_pgoff != ASI_MAP_OUTPUTS >> PAGE_SHIFT)
		error = asi_snapshot_map(claim->master, vma);
	else if (asi_master_is_removing(claim->master))
		error = -ENODEV;
	else
		error = asi_map_page(vma, claim->map) ?: asi_owner_add(claim, vma);
	if (error)
		return error;

	vm_flags_set(vma, VM_DONTCOPY);
	/*
	 * A mapping keeps its file open, but closing the claim's descriptor must release the slaves
	 * at once. So the mapping gets the device's file instead.
	 */
	vma_set_file(vma, claim->device_file);
	return 0;
}

static void free_claim(struct asi_claim *claim)
{
	asi_claim_destroy(claim);
	fput(claim->device_file);
	kfree(claim);
}

static int claim_release(struct inode *inode, struct file *file)
{
	struct asi_claim *claim = file->private_data;

	locked(claim, asi_claim_remove);
	free_claim(claim);
	return 0;
}

static const struct file_operations claim_fops = {
	.owner		= THIS_MODULE,
	.release	= claim_release,
	.poll		= claim_poll,
	.mmap		= claim_mmap,
	.unlocked_ioctl	= claim_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};

/* The claim belongs to the file that is returned, and is freed with it. */
static struct file *alloc_claim(struct file *device_file, const struct asi_claim_request *request)
{
	u64 watchdog_ms = request->watchdog_ms ?: ASI_WATCHDOG_DEFAULT_MS;
	struct asi_file *opener = device_file->private_data;
	struct asi_claim *claim;
	struct file *file;

	claim = kzalloc(sizeof(*claim), GFP_KERNEL_ACCOUNT);
	if (!claim)
		return ERR_PTR(-ENOMEM);
	if (asi_claim_init(claim, opener->master, request->slaves, watchdog_ms * NSEC_PER_MSEC)) {
		kfree(claim);
		return ERR_PTR(-ENOMEM);
	}
	claim->device_file = get_file(device_file);
	claim->auto_resume = request->op.flags & ASI_OP_AUTO_RESUME;

	file = anon_inode_getfile("[asi-claim]", &claim_fops, claim, O_RDWR);
	if (IS_ERR(file))
		free_claim(claim);
	return file;
}

static enum asi_reason check_request(const struct file *device_file,
				     const struct asi_claim_request *request)
{
	if (!(device_file->f_mode & FMODE_WRITE))
		return ASI_REASON_PERMISSION;
	if (!request->slaves || request->slaves & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;
	if (request->watchdog_ms > ASI_WATCHDOG_MAX_MS ||
	    (request->watchdog_ms && request->watchdog_ms < ASI_WATCHDOG_MIN_MS))
		return ASI_REASON_BAD_VALUE;
	return ASI_REASON_NONE;
}

/* The descriptor is installed last, because that is the one step that cannot be undone. */
static long install_claim(struct file *file, struct asi_claim_request *request, void __user *user)
{
	struct asi_claim *claim = file->private_data;
	int fd = get_unused_fd_flags(O_CLOEXEC), error;
	enum asi_reason reason;

	if (fd >= 0) {
		asi_master_lock(claim->master);
		reason = asi_claim_add(claim, &request->op);
		asi_master_unlock(claim->master);
	} else {
		reason = asi_reason_for_no_file(fd);
	}
	request->fd = reason ? -1 : fd;
	error = asi_copy_out(user, request, sizeof(*request), reason);
	if (!error) {
		fd_install(fd, file);
		return 0;
	}
	if (fd >= 0)
		put_unused_fd(fd);
	fput(file);
	return error;
}

long asi_claim_ioctl(struct file *device_file, void __user *user)
{
	struct asi_claim_request request;
	enum asi_reason reason;
	struct file *file;
	int error;

	error = asi_copy_in(&request, user, sizeof(request), sizeof(request.reserved),
			    ASI_OP_AUTO_RESUME);
	if (error)
		return error;

	request.fd = -1;
	reason = check_request(device_file, &request);
	if (!reason) {
		file = alloc_claim(device_file, &request);
		if (!IS_ERR(file))
			return install_claim(file, &request, user);
		reason = asi_reason_for_no_file(PTR_ERR(file));
	}
	return asi_copy_out(user, &request, sizeof(request), reason);
}
