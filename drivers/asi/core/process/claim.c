// SPDX-License-Identifier: GPL-2.0-only
/* Making, ending and acknowledging claims. claim.h says what needs the master locked. */
#include <linux/mm.h>
#include <linux/pid_namespace.h>
#include <linux/sched/signal.h>

#include "../line/driver.h"
#include "../line/outputs.h"
#include "claim.h"
#include "claim-status.h"
#include "commit.h"
#include "owner.h"
#include "reaction.h"

/* Set a zeroed claim up for the calling process. It has no slaves until asi_claim_add(). */
int asi_claim_init(struct asi_claim *claim, struct asi_master *master, u64 slaves, u64 watchdog_ns)
{
	claim->map = (void *)get_zeroed_page(GFP_KERNEL_ACCOUNT);
	if (!claim->map)
		return -ENOMEM;
	INIT_LIST_HEAD(&claim->node);
	INIT_LIST_HEAD(&claim->owners);
	claim->master = master;
	claim->creator = get_task_pid(current, PIDTYPE_TGID);
	claim->slaves = slaves;
	claim->watchdog_ns = watchdog_ns;
	claim->seen = READ_ONCE(master->map->latch);
	/* The program starts with buffer 0, the mailbox with 1, and the kernel with 2. */
	claim->map->mailbox = 1;
	claim->buffer = 2;
	return 0;
}

/* Undo asi_claim_init(), for a claim that has ended. */
void asi_claim_destroy(struct asi_claim *claim)
{
	put_page(virt_to_page(claim->map));
	asi_owners_free(&claim->owners);
	put_pid(claim->creator);
}

/*
 * A user is about to move other slaves to these addresses. They are held from the next update on,
 * so that they do not get outputs that were meant for the slaves that were there before.
 */
void asi_claims_hold(struct asi_master *master, u64 slaves)
{
	struct asi_claim *claim;

	asi_for_each_claim(claim, master)
		claim->status.held |= claim->slaves & slaves;
}

/* Update the lists that show users why claimed slaves have their fail-safe values. */
void asi_claims_update_lists(struct asi_master *master)
{
	struct asi_demand *demand = &master->demand;
	struct asi_claim *claim;

	demand->held = 0;
	demand->tripped = 0;
	asi_for_each_claim(claim, master) {
		demand->held |= claim->status.held;
		if (claim->status.state == ASI_CLAIM_TRIPPED)
			demand->tripped |= claim->slaves;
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

/*
 * An abandoned claim protects nothing, and a new claim may revoke it. This matters when a child of
 * a dead program keeps the descriptor open. Such a claim normally trips, but if the program died
 * before its first commit, the watchdog was never armed.
 */
static bool is_abandoned(const struct asi_claim *claim)
{
	return claim->status.state == ASI_CLAIM_TRIPPED ||
	       (claim->status.state == ASI_CLAIM_WAITING && creator_is_dead(claim));
}

/* The slaves of all claims that are not abandoned and were not made through @device_file. */
u64 asi_claims_of_others(struct asi_master *master, const struct file *device_file)
{
	struct asi_claim *claim;
	u64 slaves = 0;

	asi_for_each_claim(claim, master) {
		if ((!device_file || claim->device_file != device_file) && !is_abandoned(claim))
			slaves |= claim->slaves;
	}
	return slaves;
}

/* The slaves that a front end has claimed single bits of. */
u64 asi_claims_of_frontends(struct asi_master *master)
{
	struct asi_claim *claim;
	u64 slaves = 0;

	asi_for_each_claim(claim, master) {
		if (!claim->device_file)
			slaves |= claim->slaves;
	}
	return slaves;
}

/* The ID, in @pid_ns, of the process that has claimed a slave; or 0. */
pid_t asi_claims_creator(struct asi_master *master, unsigned int address,
			 struct pid_namespace *pid_ns)
{
	struct asi_claim *claim;

	asi_for_each_claim(claim, master) {
		if (asi_in(claim->slaves, address))
			return pid_nr_ns(claim->creator, pid_ns);
	}
	return 0;
}

static void end_claim(struct asi_claim *claim, enum asi_claim_state state)
{
	struct asi_master *master = claim->master;

	asi_claim_set_state(claim, state);
	asi_claim_publish(claim);
	master->demand.claimed &= ~claim->slaves;
	master->demand.awaited &= ~claim->slaves;
	asi_line_drive(master->line, &master->demand, claim->slaves, 0);
	list_del_init(&claim->node);
}

/* Give a new claim its slaves. An abandoned claim that has any of them is revoked as a whole. */
enum asi_reason asi_claim_add(struct asi_claim *claim, struct asi_op *op)
{
	struct asi_master *master = claim->master;
	u64 taken = asi_claims_of_others(master, NULL) & claim->slaves;
	struct asi_claim *other, *next;

	if (asi_master_is_removing(master))
		return ASI_REASON_GONE;
	if (master->line->conditions & ASI_FLAG_NO_OUTPUTS)
		return ASI_REASON_NO_OUTPUTS;
	if (taken)
		return asi_blame(op, __ffs64(taken), ASI_REASON_CLAIMED);

	list_for_each_entry_safe(other, next, &master->claims.list, node) {
		if (other->slaves & claim->slaves)
			end_claim(other, ASI_CLAIM_REVOKED);
	}
	claim->checked_ns = ktime_get_boottime_ns();
	list_add_tail(&claim->node, &master->claims.list);
	master->demand.claimed |= claim->slaves;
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

/*
 * Pass the newest commit to the driver now, instead of after the next cycle. The driver may unlock
 * the master for a moment to write it. @wait is the argument of the exchange.
 */
enum asi_reason asi_claim_commit(struct asi_claim *claim, const struct asi_wait *wait)
{
	struct asi_master *master = claim->master;

	if (why_ended(claim))
		return why_ended(claim);
	asi_commit_take(claim);
	if (wait->sequence == master->snapshots)
		asi_reaction_arrives(claim);
	/* An exchange that is not to block must not wait for other programs to get its delivery. */
	master->ops->flush(master->priv, claim->keeps_last && !wait->timeout_ms);
	return claim->status.state == ASI_CLAIM_TRIPPED ? ASI_REASON_TRIPPED : ASI_REASON_NONE;
}

/* End a trip, and free those held slaves that are active again. */
enum asi_reason asi_claim_acknowledge(struct asi_claim *claim)
{
	if (why_ended(claim))
		return why_ended(claim);

	/* What the program committed before it acknowledged the trip must never go out. */
	if (claim->status.state == ASI_CLAIM_TRIPPED) {
		asi_commit_discard(claim);
		asi_claim_set_state(claim, ASI_CLAIM_WAITING);
	}
	claim->status.held &= ~claim->master->claims.active;
	asi_master_sync(claim->master);
	return ASI_REASON_NONE;
}
