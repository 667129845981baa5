// SPDX-License-Identifier: GPL-2.0-only
/* The input mapping: publishing snapshots, and waiting for them. */
#include "core.h"

#define STATE_START	offsetof(struct asi_inputs, flags)
#define STATE_END	offsetof(struct asi_inputs, channel)

static_assert(sizeof(struct asi_input_map) <= ASI_MAP_SIZE && ASI_MAP_SIZE <= PAGE_SIZE);

static bool differs(const struct asi_inputs *a, const struct asi_inputs *b)
{
	return a->cycle != b->cycle ||
	       memcmp((void *)a + STATE_START, (void *)b + STATE_START, STATE_END - STATE_START);
}

void asi_snapshot_publish(struct asi_master *master, u64 now)
{
	struct asi_inputs *inputs = &master->line.inputs;
	struct asi_input_map *map = master->map;
	const struct asi_inputs *before = &map->copy[inputs->sequence & 1];

	if (!differs(inputs, before))
		return;
	inputs->sequence++;
	inputs->time_ns = now;

	/* Who sees this copy change must also see the latch that released it. */
	smp_wmb();
	memcpy(&map->copy[inputs->sequence & 1], inputs, offsetof(struct asi_inputs, reserved3));
	/* Pairs with the reader's acquire; see struct asi_input_map. */
	smp_store_release(&map->latch, inputs->sequence);

	if (!list_empty(&master->watches))
		asi_watches_update(master, before, inputs);
	/* The barrier in it pairs with that of a sleeper who has just read the latch. */
	if (wq_has_sleeper(&master->snapshot_wait))
		wake_up_interruptible_poll(&master->snapshot_wait, EPOLLPRI);
}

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

int asi_snapshot_map(struct asi_master *master, struct vm_area_struct *vma)
{
	if (asi_is_gone(master))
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

/* Returns a reason, or after a signal a negative number. */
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
	/* Pairs with wq_has_sleeper() in asi_snapshot_publish(). */
	smp_mb();

	if (READ_ONCE(master->gone))
		return EPOLLERR | EPOLLHUP;
	return has_newer(master, READ_ONCE(*seen)) ? EPOLLPRI : 0;
}
