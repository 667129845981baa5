// SPDX-License-Identifier: GPL-2.0-only
/* Mapping snapshots and waiting for them, through /dev/asiN or through a claim. */
#include <linux/asi/compat/mm.h>

#include "snapshots.h"
#include "wait.h"

/* Map one page of the kernel's. The mapping must be shared, and can never become executable. */
int asi_map_page(struct vm_area_struct *vma, void *page)
{
	if (vma_pages(vma) != 1 || !(vma->vm_flags & VM_MAYSHARE))
		return -EINVAL;
	if (vma->vm_flags & VM_EXEC)
		return -EPERM;
	vm_flags_clear(vma, VM_MAYEXEC);
	vm_flags_set(vma, VM_DONTEXPAND | VM_DONTDUMP | VM_IO);
	return vm_insert_page(vma, vma->vm_start, virt_to_page(page));
}

/* Map the snapshots. The mapping can never become writable. */
int asi_snapshot_map(struct asi_master *master, struct vm_area_struct *vma)
{
	if (asi_master_is_removing(master))
		return -ENODEV;
	if (vma->vm_pgoff != ASI_MAP_INPUTS >> PAGE_SHIFT)
		return -EINVAL;
	if (vma->vm_flags & VM_WRITE)
		return -EPERM;
	vm_flags_clear(vma, VM_MAYWRITE);
	return asi_map_page(vma, master->map);
}

static bool has_newer(const struct asi_master *master, u32 sequence)
{
	return READ_ONCE(master->map->latch) != sequence || READ_ONCE(master->gone);
}

/*
 * Wait for a snapshot other than the one that @wait names, and store the newest one's number there
 * and in *@seen. Returns an &enum asi_reason, or -ERESTARTSYS after a signal.
 */
int asi_snapshot_wait(struct asi_master *master, struct asi_wait *wait, u32 *seen)
{
	long left = asi_wait_jiffies(wait);

	left = wait_event_interruptible_timeout(master->snapshot_wait,
						has_newer(master, wait->sequence), left);
	if (left < 0)
		return left;
	if (READ_ONCE(master->gone))
		return ASI_REASON_GONE;

	wait->sequence = READ_ONCE(master->map->latch);
	WRITE_ONCE(*seen, wait->sequence);
	return left ? ASI_REASON_NONE : ASI_REASON_TIMEOUT;
}

__poll_t asi_snapshot_poll(struct asi_master *master, struct file *file, poll_table *table,
			   const u32 *seen)
{
	poll_wait(file, &master->snapshot_wait, table);
	/* This pairs with wq_has_sleeper() in asi_snapshot_publish(). */
	smp_mb();

	if (READ_ONCE(master->gone))
		return EPOLLERR | EPOLLHUP;
	return has_newer(master, READ_ONCE(*seen)) ? EPOLLPRI : 0;
}
