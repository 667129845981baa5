// SPDX-License-Identifier: GPL-2.0-only
/* Claims: whose outputs go out. Everything here runs with the master locked. */
#include <linux/asi/lanes.h>
#include <linux/sched/signal.h>

#include "claim.h"

#define for_each_claim(claim, master)	list_for_each_entry(claim, &(master)->claims, node)

static void publish_status(struct asi_claim *claim)
{
	if (!memcmp(&claim->status, &claim->published, offsetof(struct asi_claim_status, reserved)))
		return;
	claim->published = claim->status;
	claim->latch++;
	/* As in asi_snapshot_publish(). */
	smp_wmb();
	claim->map->status[claim->latch & 1] = claim->status;
	/* Pairs with the owner's acquire. */
	smp_store_release(&claim->map->status_latch, claim->latch);
}

static void set_state(struct asi_claim *claim, enum asi_claim_state state)
{
	WRITE_ONCE(claim->status.state, state);
	claim->taken_count = 0;
	asi_notice(claim->master, (struct asi_notice){
		.op.fields = ASI_HAS_SLAVES | ASI_HAS_CLAIM_STATE,
		.type = ASI_NOTICE_CLAIM,
		.slaves = claim->slaves,
		.claim_state = state,
	});
}

static u64 driven_by(const struct asi_claim *claim)
{
	return claim->status.state == ASI_CLAIM_RUNNING ? claim->slaves & ~claim->status.held : 0;
}

static void copy_outputs(struct asi_outputs *to, const struct asi_outputs *from, u64 digital,
			 u64 analog)
{
	unsigned int address;

	for (unsigned int first = 0; digital; first += ASI_LANES, digital >>= ASI_LANES)
		asi_lanes_put(to->digital + first,
			      asi_lanes_choose(asi_lanes_of(digital, 0),
					       asi_lanes_get(from->digital + first),
					       asi_lanes_get(to->digital + first)));
	asi_for_each(address, analog)
		memcpy(to->channel[address], from->channel[address], sizeof(to->channel[address]));
}

/* Swap buffers with the owner, if it has left one. */
static bool take_buffer(struct asi_claim *claim)
{
	u32 mailbox;

	if (!(READ_ONCE(claim->map->mailbox) & ASI_MAILBOX_FRESH))
		return false;
	mailbox = xchg(&claim->map->mailbox, claim->buffer);
	if (!(mailbox & ASI_MAILBOX_FRESH) ||
	    (mailbox & ASI_MAILBOX_INDEX) >= ARRAY_SIZE(claim->map->buffer))
		return false;
	claim->buffer = mailbox & ASI_MAILBOX_INDEX;
	return true;
}

static void take_commit(struct asi_claim *claim, u64 now)
{
	if (claim->status.state == ASI_CLAIM_WAITING)
		set_state(claim, ASI_CLAIM_RUNNING);
	claim->deadline = now + claim->watchdog_ns;
	claim->taken[1] = claim->taken[0];
	claim->taken[0].number = READ_ONCE(claim->map->buffer[claim->buffer].number);
	claim->taken[0].batch = ++claim->master->line.batch;
	claim->taken_count = min(claim->taken_count + 1, 2U);
}

static void note_sent(struct asi_claim *claim)
{
	const struct asi_line *line = &claim->master->line;

	for (unsigned int i = 0; i < claim->taken_count; i++) {
		if ((s32)(line->batch_sent - claim->taken[i].batch) < 0)
			continue;
		claim->status.sent_commit = claim->taken[i].number;
		claim->status.sent_cycle = line->inputs.cycle;
		claim->taken_count = i;
	}
}

static void trip(struct asi_claim *claim)
{
	struct asi_line *line = &claim->master->line;

	set_state(claim, ASI_CLAIM_TRIPPED);
	line->counter[ASI_COUNTER_CLAIM_WATCHDOGS]++;
	asi_line_fault(line, ASI_FAULT_CLAIM_WATCHDOG, __ffs64(claim->slaves));
}

/* The watchdog counts the time that the machine sleeps, too. */
static void serve(struct asi_claim *claim)
{
	struct asi_line *line = &claim->master->line;
	u64 now = ktime_get_boottime_ns();
	bool fresh = take_buffer(claim);

	if (fresh && claim->status.state != ASI_CLAIM_TRIPPED)
		take_commit(claim, now);
	else if (claim->status.state == ASI_CLAIM_RUNNING && now > claim->deadline)
		trip(claim);

	line->driven = (line->driven & ~claim->slaves) | driven_by(claim);
	/* A change may have brought slaves with channels, or freed held ones. */
	if (fresh || line->changed) {
		u64 analog = line->list[ASI_LIST_ANALOG];
		u64 holding = line->holding & driven_by(claim) & ~line->draining;

		copy_outputs(&line->commanded, &claim->map->buffer[claim->buffer].outputs,
			     driven_by(claim), driven_by(claim) & analog);
		if (holding)
			copy_outputs(&line->safe, &line->commanded, holding, holding & analog);
	}
	publish_status(claim);
}

/* The slaves that have just become active, and are of another type than the last one there. */
static u64 note_arrivals(struct asi_master *master)
{
	const struct asi_line *line = &master->line;
	u64 arrived = line->list[ASI_LIST_LAS] & (~master->active | line->news.dropped), other = 0;
	unsigned int address;

	asi_for_each(address, arrived) {
		const struct asi_slave *slave = &line->slave[address];
		struct asi_slave_type type = { slave->codes, slave->identity };

		if (memcmp(&master->active_type[address], &type, sizeof(type)))
			other |= ASI_BIT(address);
		master->active_type[address] = type;
	}
	master->active = line->list[ASI_LIST_LAS];
	return other;
}

void asi_claims_update(struct asi_master *master)
{
	const struct asi_line *line = &master->line;
	u64 other = line->changed ? note_arrivals(master) : 0;
	struct asi_claim *claim;

	for_each_claim(claim, master) {
		u64 lost = claim->auto_resume ? 0 : line->news.dropped;

		claim->status.held |= claim->slaves & (lost | (other & claim->known));
		claim->known |= master->active;
		note_sent(claim);
		serve(claim);
	}
}

/* Some other slave is coming to these addresses. It takes effect at the next update. */
void asi_claims_hold(struct asi_master *master, u64 slaves)
{
	struct asi_claim *claim;

	for_each_claim(claim, master)
		claim->status.held |= claim->slaves & slaves;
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

pid_t asi_claims_owner(struct asi_master *master, unsigned int address)
{
	struct asi_claim *claim;

	for_each_claim(claim, master) {
		if (asi_in(claim->slaves, address))
			return pid_vnr(claim->creator);
	}
	return 0;
}

static void end_claim(struct asi_claim *claim, enum asi_claim_state state)
{
	struct asi_line *line = &claim->master->line;

	set_state(claim, state);
	publish_status(claim);
	line->list[ASI_LIST_CLAIMED] &= ~claim->slaves;
	line->driven &= ~claim->slaves;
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
	list_add_tail(&claim->node, &master->claims);
	master->line.list[ASI_LIST_CLAIMED] |= claim->slaves;
	set_state(claim, ASI_CLAIM_WAITING);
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

/* Take the commit to the card now, rather than at the next interrupt. */
enum asi_reason asi_claim_commit(struct asi_claim *claim)
{
	struct asi_master *master = claim->master;

	if (why_ended(claim))
		return why_ended(claim);
	serve(claim);
	master->ops->flush(master->priv);
	return claim->status.state == ASI_CLAIM_TRIPPED ? ASI_REASON_TRIPPED : ASI_REASON_NONE;
}

enum asi_reason asi_claim_acknowledge(struct asi_claim *claim)
{
	if (why_ended(claim))
		return why_ended(claim);

	/* What was committed before a trip was acknowledged never goes out. */
	if (claim->status.state == ASI_CLAIM_TRIPPED) {
		take_buffer(claim);
		set_state(claim, ASI_CLAIM_WAITING);
	}
	claim->status.held &= ~claim->master->active;
	asi_master_sync(claim->master);
	return ASI_REASON_NONE;
}
