// SPDX-License-Identifier: GPL-2.0-only
/*
 * The owners of a claim: the processes that have mapped its outputs, and so can commit.
 *
 * A process that ends closes its files only after it has written its core and freed its memory,
 * which can take seconds. Its slaves must get their fail-safe values sooner, so the core checks in
 * each cycle whether the owners are still alive.
 */
#include <linux/kref.h>
#include <linux/mm.h>
#include <linux/sched/mm.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>
#include <linux/slab.h>

#include "owner.h"

struct asi_owner {
	struct list_head node;
	struct kref references;		/* one for the claim, and one for each mapping */
	struct task_struct *task;
	struct mm_struct *mm;
};

static void free_owner(struct kref *references)
{
	struct asi_owner *owner = container_of(references, struct asi_owner, references);

	put_task_struct(owner->task);
	mmdrop(owner->mm);
	kfree(owner);
}

static void open_mapping(struct vm_area_struct *vma)
{
	struct asi_owner *owner = vma->vm_private_data;

	kref_get(&owner->references);
}

static void close_mapping(struct vm_area_struct *vma)
{
	struct asi_owner *owner = vma->vm_private_data;

	kref_put(&owner->references, free_owner);
}

static const struct vm_operations_struct mapping_ops = {
	.open	= open_mapping,
	.close	= close_mapping,
};

static bool has_mapping(const struct asi_owner *owner)
{
	return kref_read(&owner->references) > 1;
}

/*
 * A fatal signal, exit() and a core dump all begin by setting SIGNAL_GROUP_EXIT. If a process calls
 * execve(), or its threads end one by one, the sign is that its old memory has no user left.
 */
static bool has_ended(const struct asi_owner *owner)
{
	return READ_ONCE(owner->task->signal->flags) & SIGNAL_GROUP_EXIT ||
	       !atomic_read(&owner->mm->mm_users);
}

/* Whether an owner has ended, and no other still has a mapping. The master must be locked. */
bool asi_owners_have_ended(struct asi_claim *claim)
{
	struct asi_owner *owner;
	bool ended = false;

	list_for_each_entry(owner, &claim->owners, node) {
		if (has_ended(owner)) {
			ended = true;
		} else if (has_mapping(owner)) {
			/* Keep a living owner first, so the next cycle checks only that one. */
			if (!list_is_first(&owner->node, &claim->owners))
				list_move(&owner->node, &claim->owners);
			return false;
		}
	}
	return ended;
}

void asi_owners_free(struct list_head *owners)
{
	struct asi_owner *owner, *next;

	list_for_each_entry_safe(owner, next, owners, node)
		kref_put(&owner->references, free_owner);
}

static struct asi_owner *alloc_owner(struct mm_struct *mm)
{
	struct asi_owner *owner = kmalloc(sizeof(*owner), GFP_KERNEL_ACCOUNT);

	if (!owner)
		return NULL;
	kref_init(&owner->references);
	owner->task = get_task_struct(current);
	owner->mm = mm;
	mmgrab(mm);
	return owner;
}

/*
 * Add @fresh to the claim's owners, unless its process is one of them already. Returns the entry of
 * that process, with a reference for the new mapping. Entries that are no longer needed are moved
 * to @spare, for the caller to free once the master is unlocked.
 */
static struct asi_owner *add_or_find(struct asi_claim *claim, struct asi_owner *fresh,
				     struct list_head *spare)
{
	struct asi_owner *owner, *next, *entry = fresh;

	list_for_each_entry_safe(owner, next, &claim->owners, node) {
		if (has_ended(owner) || !has_mapping(owner))
			list_move(&owner->node, spare);
		else if (owner->mm == fresh->mm)
			entry = owner;
	}
	list_add(&fresh->node, entry == fresh ? &claim->owners : spare);
	kref_get(&entry->references);
	return entry;
}

/* Record that the calling process has mapped the claim's outputs. This locks the master. */
int asi_owner_add(struct asi_claim *claim, struct vm_area_struct *vma)
{
	struct asi_owner *fresh = alloc_owner(vma->vm_mm);
	LIST_HEAD(spare);

	if (!fresh)
		return -ENOMEM;
	asi_master_lock(claim->master);
	vma->vm_private_data = add_or_find(claim, fresh, &spare);
	asi_master_unlock(claim->master);
	vma->vm_ops = &mapping_ops;
	asi_owners_free(&spare);
	return 0;
}
