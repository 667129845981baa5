// SPDX-License-Identifier: GPL-2.0-only
/*
 * The owners of a claim: the processes that have mapped its outputs, and so can commit.
 *
 * A process that ends closes its files only after it has written its core and freed its memory,
 * which can take seconds. Its outputs must not wait for that, so each cycle looks at it.
 */
#include <linux/kref.h>
#include <linux/sched/mm.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>
#include <linux/slab.h>

#include "claim.h"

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
 * A fatal signal, exit() and a core dump all set the flag before anything else. A process that
 * calls execve(), or whose threads end one by one, is known by its memory having no user left.
 */
static bool has_ended(const struct asi_owner *owner)
{
	return READ_ONCE(owner->task->signal->flags) & SIGNAL_GROUP_EXIT ||
	       !atomic_read(&owner->mm->mm_users);
}

/* Whether an owner has ended, and has left none who could commit. The master must be locked. */
bool asi_owners_have_ended(struct asi_claim *claim)
{
	struct asi_owner *owner;
	bool ended = false;

	list_for_each_entry(owner, &claim->owners, node) {
		if (has_ended(owner)) {
			ended = true;
		} else if (has_mapping(owner)) {
			/* The next cycle then needs to look no further than the first. */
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

/* Returns the entry that stands for the process of @fresh. Those not needed go to @spare. */
static struct asi_owner *enlist(struct asi_claim *claim, struct asi_owner *fresh,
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

/* The calling process has mapped the claim's outputs at @vma. */
int asi_owner_add(struct asi_claim *claim, struct vm_area_struct *vma)
{
	struct asi_owner *fresh = alloc_owner(vma->vm_mm);
	LIST_HEAD(spare);

	if (!fresh)
		return -ENOMEM;
	asi_master_lock(claim->master);
	vma->vm_private_data = enlist(claim, fresh, &spare);
	asi_master_unlock(claim->master);
	vma->vm_ops = &mapping_ops;
	asi_owners_free(&spare);
	return 0;
}
