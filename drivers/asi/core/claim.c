// SPDX-License-Identifier: GPL-2.0-only
/* Claims: who may drive which slaves. Everything here runs with the master locked. */
#include <linux/pid_namespace.h>
#include <linux/sched/signal.h>

#include "claim.h"

/* Some other slave is coming to these addresses. It takes effect at the next update. */
void asi_claims_hold(struct asi_master *master, u64 slaves)
{
	struct asi_claim *claim;

	for_each_claim(claim, master)
		claim->status.held |= claim->slaves & slaves;
}

/* Bring the lists up to date that show why claimed slaves have their fail-safe values. */
void asi_claims_list(struct asi_master *master)
{
	u64 *list = master->line.list;
	struct asi_claim *claim;

	list[ASI_LIST_HELD] = 0;
	list[ASI_LIST_TRIPPED] = 0;
	for_each_claim(claim, master) {
		list[ASI_LIST_HELD] |= claim->status.held;
		if (claim->status.state == ASI_CLAIM_TRIPPED)
			list[ASI_LIST_TRIPPED] |= claim->slaves;
	}
}

static bool creator_is_dead(const struct asi_claim *claim)
{
	struct task_struct *task;
	bool dead;

	rcu_read_lock();
	task = pid_task(claim->creator, PIDTYPE_TGID);
	dead = !task || (task->exit_state && thread_group_empty(task));
	rcu_read_unlock();
	return dead;
}

/* A stray child can keep a descriptor open, also one whose watchdog was never armed. */
static bool is_abandoned(const struct asi_claim *claim)
{
	return claim->status.state == ASI_CLAIM_TRIPPED ||
	       (claim->status.state == ASI_CLAIM_WAITING && creator_is_dead(claim));
}

u64 asi_claims_of_others(struct asi_master *master, const struct asi_file *file)
{
	struct asi_claim *claim;
	u64 slaves = 0;

	for_each_claim(claim, master) {
		if (claim->device_file->private_data != file && !is_abandoned(claim))
			slaves |= claim->slaves;
	}
	return slaves;
}

pid_t asi_claims_owner(const struct asi_caller *caller, unsigned int address)
{
	struct asi_claim *claim;

	for_each_claim(claim, caller->master) {
		if (asi_in(claim->slaves, address))
			return pid_nr_ns(claim->creator,
					 caller->pid_ns ?: task_active_pid_ns(current));
	}
	return 0;
}

static void end_claim(struct asi_claim *claim, enum asi_claim_state state)
{
	struct asi_line *line = &claim->master->line;

	asi_claim_set_state(claim, state);
	asi_claim_publish(claim);
	line->list[ASI_LIST_CLAIMED] &= ~claim->slaves;
	asi_line_drive(line, claim->slaves, 0);
	list_del_init(&claim->node);
}

enum asi_reason asi_claim_add(struct asi_claim *claim, struct asi_op *op)
{
	struct asi_master *master = claim->master;
	u64 taken = asi_claims_of_others(master, NULL) & claim->slaves;
	struct asi_claim *other, *next;

	if (asi_is_gone(master))
		return ASI_REASON_GONE;
	if (taken)
		return asi_blame(op, __ffs64(taken), ASI_REASON_CLAIMED);

	list_for_each_entry_safe(other, next, &master->claims, node) {
		if (other->slaves & claim->slaves)
			end_claim(other, ASI_CLAIM_REVOKED);
	}
	claim->looked_ns = ktime_get_boottime_ns();
	list_add_tail(&claim->node, &master->claims);
	master->line.list[ASI_LIST_CLAIMED] |= claim->slaves;
	asi_claim_set_state(claim, ASI_CLAIM_WAITING);
	asi_master_sync(master);
	return ASI_REASON_NONE;
}

enum asi_reason asi_claim_remove(struct asi_claim *claim)
{
	if (!list_empty(&claim->node)) {
		end_claim(claim, ASI_CLAIM_RELEASED);
		asi_master_sync(claim->master);
	}
	return ASI_REASON_NONE;
}

static enum asi_reason why_ended(const struct asi_claim *claim)
{
	if (claim->master->gone)
		return ASI_REASON_GONE;
	return list_empty(&claim->node) ? ASI_REASON_REVOKED : ASI_REASON_NONE;
}

/* Take the commit to the card now, rather than at the next interrupt. May drop the lock. */
enum asi_reason asi_claim_commit(struct asi_claim *claim)
{
	struct asi_master *master = claim->master;

	if (why_ended(claim))
		return why_ended(claim);
	asi_claim_serve(claim);
	master->ops->flush(master->priv);
	return claim->status.state == ASI_CLAIM_TRIPPED ? ASI_REASON_TRIPPED : ASI_REASON_NONE;
}

enum asi_reason asi_claim_acknowledge(struct asi_claim *claim)
{
	if (why_ended(claim))
		return why_ended(claim);

	/* What was committed before a trip was acknowledged never goes out. */
	if (claim->status.state == ASI_CLAIM_TRIPPED) {
		asi_claim_discard(claim);
		asi_claim_set_state(claim, ASI_CLAIM_WAITING);
	}
	claim->status.held &= ~claim->master->active;
	asi_master_sync(claim->master);
	return ASI_REASON_NONE;
}
