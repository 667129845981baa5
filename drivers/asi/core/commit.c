// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way of a commit: from a claim's mailbox, past its watchdog, to the driver. Nearly all of it
 * runs with the master locked. Times are by CLOCK_BOOTTIME, so that sleep counts too.
 */
#include <linux/asi/lanes.h>

#include "claim.h"
#include "mailbox.h"

/* The master's timer sees to it that a mailbox is looked into at least this often. */
#define LOOK_NS		((2 * ASI_TICK_MS + 1) * NSEC_PER_MSEC)
/*
 * A driver's time to deliver outputs. Even just before a watchdog expires it has enough for one
 * write, and it never has so much that a claim could have ended long before.
 */
#define LEAST_SEND_NS	(2 * NSEC_PER_MSEC)
#define MOST_SEND_NS	(16 * NSEC_PER_MSEC)

void asi_claim_publish(struct asi_claim *claim)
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

static void forget_commits(struct asi_claim *claim)
{
	claim->first = claim->end;
	claim->unhanded = false;
}

void asi_claim_set_state(struct asi_claim *claim, enum asi_claim_state state)
{
	WRITE_ONCE(claim->status.state, state);
	forget_commits(claim);
	asi_notice(claim->master, (struct asi_notice){
		.op.fields = ASI_HAS_SLAVES | ASI_HAS_CLAIM_STATE,
		.type = ASI_NOTICE_CLAIM,
		.slaves = claim->slaves,
		.claim_state = state,
	});
}

static u64 driven_by(const struct asi_claim *claim)
{
	return claim->status.state == ASI_CLAIM_RUNNING && !claim->orphaned ?
	       claim->slaves & ~claim->status.held : 0;
}

static void copy_outputs(struct asi_outputs *to, const struct asi_outputs *from, u64 slaves,
			 const struct asi_line *line)
{
	unsigned int address;

	asi_for_each(address, slaves & line->list[ASI_LIST_ANALOG])
		memcpy(to->channel[address], from->channel[address], sizeof(to->channel[address]));
	for (unsigned int first = 0; slaves; first += ASI_LANES, slaves >>= ASI_LANES)
		asi_lanes_put(to->digital + first,
			      asi_lanes_choose(asi_lanes_of(slaves, 0),
					       asi_lanes_get(from->digital + first),
					       asi_lanes_get(to->digital + first)));
}

/* Swap buffers with the owner, if it has left one. */
static bool take_buffer(struct asi_claim *claim)
{
	u32 mailbox;

	if (!(READ_ONCE(claim->map->mailbox) & ASI_MAILBOX_FRESH) ||
	    !asi_mailbox_exchange(&claim->map->mailbox, claim->buffer, &mailbox) ||
	    !(mailbox & ASI_MAILBOX_FRESH) ||
	    (mailbox & ASI_MAILBOX_INDEX) >= ARRAY_SIZE(claim->map->buffer))
		return false;
	claim->buffer = mailbox & ASI_MAILBOX_INDEX;
	return true;
}

/* Whatever is in the mailbox never goes out. */
void asi_claim_discard(struct asi_claim *claim)
{
	take_buffer(claim);
}

/*
 * A commit does not say when it was made, so it may have been lying there since the kernel last
 * looked. Its watchdog gives it the benefit of that doubt, but only once the hardware has it.
 */
static void take_commit(struct asi_claim *claim, u64 now)
{
	if (claim->status.state == ASI_CLAIM_WAITING)
		asi_claim_set_state(claim, ASI_CLAIM_RUNNING);
	claim->deadline = now + claim->watchdog_ns;
	claim->send_by = claim->looked_ns + max_t(u64, claim->watchdog_ns, LOOK_NS);
	claim->sending = claim->master->sendings + 1;
	claim->number = READ_ONCE(claim->map->buffer[claim->buffer].number);
	claim->unhanded = true;
	claim->orphaned = false;
}

static bool is_delivered(const struct asi_claim *claim)
{
	return (s32)(READ_ONCE(claim->master->delivered) - READ_ONCE(claim->sending)) >= 0;
}

static u64 deadline_of(const struct asi_claim *claim)
{
	return is_delivered(claim) ? claim->deadline : min(claim->deadline, claim->send_by);
}

static void trip(struct asi_claim *claim)
{
	struct asi_line *line = &claim->master->line;

	asi_claim_set_state(claim, ASI_CLAIM_TRIPPED);
	line->counter[ASI_COUNTER_CLAIM_WATCHDOGS]++;
	asi_line_fault(line, ASI_FAULT_CLAIM_WATCHDOG, __ffs64(claim->slaves));
}

static void serve(struct asi_claim *claim, u64 now)
{
	struct asi_master *master = claim->master;
	struct asi_line *line = &master->line;
	bool fresh = take_buffer(claim);
	u64 driven;

	if (asi_owners_have_ended(claim)) {
		claim->orphaned = true;
		forget_commits(claim);
	} else if (fresh && claim->status.state != ASI_CLAIM_TRIPPED) {
		take_commit(claim, now);
	}
	claim->looked_ns = now;
	if (claim->status.state == ASI_CLAIM_RUNNING && now > deadline_of(claim))
		trip(claim);

	driven = driven_by(claim);
	asi_line_drive(line, claim->slaves, driven);
	WRITE_ONCE(claim->holds, !!(driven & line->holding));
	if (driven)
		master->first_deadline = min(master->first_deadline, deadline_of(claim));
	/* A change may have brought slaves with channels, or freed held ones. */
	if (fresh || line->changed)
		copy_outputs(&line->commanded, &claim->map->buffer[claim->buffer].outputs, driven,
			     line);
	asi_claim_publish(claim);
}

/* The outputs that go out next are all claims', so another's watchdog cannot be left for later. */
void asi_claim_serve(struct asi_claim *claim)
{
	struct asi_master *master = claim->master;
	u64 now = ktime_get_boottime_ns();

	master->judged_ns = now;
	if (now <= master->first_deadline) {
		serve(claim, now);
		return;
	}
	master->first_deadline = U64_MAX;
	for_each_claim(claim, master)
		serve(claim, now);
}

static void note_sent(struct asi_claim *claim)
{
	const struct asi_line *line = &claim->master->line;

	for (; claim->first != claim->end; claim->first++) {
		const struct asi_handed *oldest = &claim->handed[claim->first % ASI_BATCHES];

		if ((s32)(line->batch_sent - oldest->batch) < 0)
			return;
		claim->status.sent_commit = oldest->number;
		claim->status.sent_cycle = line->inputs.cycle;
	}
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

		if (memcmp(&master->records->active_type[address], &type, sizeof(type)))
			other |= ASI_BIT(address);
		master->records->active_type[address] = type;
	}
	master->active = line->list[ASI_LIST_LAS];
	return other;
}

void asi_claims_update(struct asi_master *master)
{
	const struct asi_line *line = &master->line;
	u64 other = line->changed ? note_arrivals(master) : 0;
	bool new_cycle = line->inputs.cycle != master->noted_cycle;
	struct asi_claim *claim;

	master->noted_cycle = line->inputs.cycle;
	master->first_deadline = U64_MAX;
	if (list_empty(&master->claims))
		return;
	master->judged_ns = ktime_get_boottime_ns();
	for_each_claim(claim, master) {
		u64 lost = claim->auto_resume ? 0 : line->news.dropped;

		claim->status.held |= claim->slaves & (lost | (other & claim->known));
		claim->known |= master->active;
		if (new_cycle)
			note_sent(claim);
		serve(claim, master->judged_ns);
	}
}

/* A commit replaces an older one in the same batch, and also where there is no more room. */
static void hand_over(struct asi_claim *claim, u32 batch)
{
	unsigned int count = claim->end - claim->first;

	if (!count ||
	    (count < ASI_BATCHES && claim->handed[(claim->end - 1) % ASI_BATCHES].batch != batch))
		claim->end++;
	claim->handed[(claim->end - 1) % ASI_BATCHES] = (struct asi_handed){ claim->number, batch };
	claim->unhanded = false;
}

/**
 * asi_master_sending() - say that the line's outputs are about to go to the hardware
 * @master: the master, locked without a break since asi_master_update() or
 *	&asi_master_ops.flush, and with &asi_line.batch standing for these outputs
 *
 * Once the hardware has them, call asi_master_sent(). If it cannot have them in time, it must
 * not get them at all: call asi_master_update(), and begin again with the outputs of then.
 *
 * Return: by when it must have them, on CLOCK_BOOTTIME; KTIME_MAX if they cannot be too late.
 */
ktime_t asi_master_sending(struct asi_master *master)
{
	const struct asi_line *line = &master->line;
	struct asi_outgoing *outgoing = &master->records->outgoing;
	struct asi_claim *claim;

	for_each_claim(claim, master) {
		if (claim->unhanded)
			hand_over(claim, line->batch);
	}
	master->sendings++;
	outgoing->slaves = line->holding & line->driven & ~line->draining;
	if (outgoing->slaves)
		copy_outputs(&outgoing->outputs, &line->commanded, outgoing->slaves, line);
	if (!line->driven)
		return KTIME_MAX;
	return clamp_t(u64, master->first_deadline, master->judged_ns + LEAST_SEND_NS,
		       master->judged_ns + MOST_SEND_NS);
}
EXPORT_SYMBOL_ASI(asi_master_sending);

/**
 * asi_master_sent() - say that the hardware has the outputs of the last asi_master_sending()
 * @master: the master, locked
 *
 * Only now do they become the fail-safe values of slaves that are to keep their last ones.
 * Otherwise a commit that came too late to be sent would go out as a fail-safe value.
 */
void asi_master_sent(struct asi_master *master)
{
	struct asi_line *line = &master->line;
	u64 slaves = master->records->outgoing.slaves & line->holding;

	WRITE_ONCE(master->delivered, master->sendings);
	if (!slaves)
		return;
	copy_outputs(&line->safe, &master->records->outgoing.outputs, slaves, line);
	if (wq_has_sleeper(&master->change_wait))
		wake_up_all(&master->change_wait);
}
EXPORT_SYMBOL_ASI(asi_master_sent);

/*
 * A program may end right after an exchange, and count on its slaves keeping those outputs. So the
 * exchange gives a driver's thread time to deliver them. The master must not be locked.
 */
void asi_claim_await_hold(struct asi_claim *claim)
{
	if (READ_ONCE(claim->holds))
		wait_event_killable_timeout(claim->master->change_wait, is_delivered(claim),
					    nsecs_to_jiffies(MOST_SEND_NS) + 1);
}
