// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first half of a commit's way: from a claim's mailbox, past its watchdog, into
 * &asi_demand.commanded. delivery.c has the second half.
 *
 * Times are on CLOCK_BOOTTIME, so that a watchdog also counts the time of a system suspend.
 */
#include "../line/events.h"
#include "../line/outputs.h"
#include "claim-status.h"
#include "commit.h"
#include "delivery.h"
#include "mailbox.h"
#include "owner.h"
#include "timer.h"

/* The master's timer makes sure that each mailbox is checked at least this often. */
#define CHECK_INTERVAL_NS	((2 * ASI_TICK_MS + 1) * NSEC_PER_MSEC)

/* If the program has left a new commit in the mailbox, swap it for the kernel's old buffer. */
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

/* Empty the mailbox without using what is in it. */
void asi_commit_discard(struct asi_claim *claim)
{
	take_buffer(claim);
}

/*
 * A commit carries no time. It may have been made just now, or right after the kernel last checked
 * the mailbox. The watchdog assumes the earlier time until the hardware has the commit, so that an
 * old commit never goes out. Afterwards it assumes the later time, so that it never trips early.
 */
static void accept_commit(struct asi_claim *claim, u64 now)
{
	if (claim->status.state == ASI_CLAIM_WAITING)
		asi_claim_set_state(claim, ASI_CLAIM_RUNNING);
	claim->deadline = now + claim->watchdog_ns;
	claim->send_by = claim->checked_ns + max_t(u64, claim->watchdog_ns, CHECK_INTERVAL_NS);
	claim->sending = claim->master->claims.sendings + 1;
	claim->number = READ_ONCE(claim->map->buffer[claim->buffer].number);
	claim->not_in_batch = true;
	claim->orphaned = false;
}

static u64 deadline_of(const struct asi_claim *claim)
{
	return asi_commit_is_delivered(claim) ? claim->deadline :
						min(claim->deadline, claim->send_by);
}

static void trip(struct asi_claim *claim)
{
	asi_claim_set_state(claim, ASI_CLAIM_TRIPPED);
	asi_line_claim_tripped(claim->master->line, __ffs64(claim->slaves));
}

/* The slaves of a claim that are to get its commits. The rest get their fail-safe values. */
static u64 driven_by(const struct asi_claim *claim)
{
	return claim->status.state == ASI_CLAIM_RUNNING && !claim->orphaned ?
	       claim->slaves & ~claim->status.held : 0;
}

/*
 * All that a claim of bits does not drive keeps its fail-safe value, which can change meanwhile.
 * A slave that does not match its projection cuts the bits off for good, as one that was away does.
 */
static void fill_in_bits(struct asi_claim *claim, struct asi_outputs *outputs)
{
	const struct asi_line *line = claim->master->line;
	unsigned int address = __ffs64(claim->slaves);
	u8 mask = asi_line_mismatch(line, address) ? 0 : claim->driven_bits;

	if (asi_in(line->las, address))
		claim->driven_bits = mask;
	asi_outputs_copy(outputs, &line->derived->safe, claim->slaves, line);
	outputs->digital[address] = (outputs->digital[address] & ~mask) |
				    (claim->bit_values & mask);
}

static void pass_on(struct asi_claim *claim, u64 driven)
{
	struct asi_outputs *outputs = &claim->map->buffer[claim->buffer].outputs;
	struct asi_master *master = claim->master;

	if (unlikely(!claim->device_file))
		fill_in_bits(claim, outputs);
	asi_outputs_copy(&master->demand.commanded, outputs, driven, master->line);
}

/* Check a claim's mailbox, owners and watchdog, and set the demands for its slaves. */
static void serve(struct asi_claim *claim, u64 now)
{
	struct asi_master *master = claim->master;
	const struct asi_line *line = master->line;
	bool fresh = take_buffer(claim);
	u64 driven;

	if (asi_owners_have_ended(claim)) {
		claim->orphaned = true;
		asi_claim_forget_commits(claim);
	} else if (fresh && claim->status.state != ASI_CLAIM_TRIPPED) {
		accept_commit(claim, now);
	}
	claim->checked_ns = now;
	if (claim->status.state == ASI_CLAIM_RUNNING && now > deadline_of(claim))
		trip(claim);

	driven = driven_by(claim);
	asi_line_drive(line, &master->demand, claim->slaves, driven);
	WRITE_ONCE(claim->keeps_last, !!(driven & line->derived->failsafe_keeps_last));
	if (driven)
		master->claims.first_deadline = min(master->claims.first_deadline,
						    deadline_of(claim));
	/* An old commit is copied again if a slave may have gained channels or been freed. */
	if (fresh || line->derived->changed)
		pass_on(claim, driven);
	asi_claim_publish(claim);
}

/*
 * Serve one claim between two cycles. The driver will then send the outputs of all claims, so if
 * the watchdog of any other may have expired, all of them are served.
 */
void asi_commit_take(struct asi_claim *claim)
{
	struct asi_master *master = claim->master;
	u64 now = ktime_get_boottime_ns();

	master->claims.checked_ns = now;
	if (now <= master->claims.first_deadline) {
		serve(claim, now);
		return;
	}
	master->claims.first_deadline = U64_MAX;
	asi_for_each_claim(claim, master)
		serve(claim, now);
}

/* Returns the addresses where a slave of another type than the last one has just become active. */
static u64 note_arrivals(struct asi_master *master)
{
	const struct asi_line *line = master->line;
	u64 arrived = line->las & (~master->claims.active | line->derived->news.dropped);
	struct asi_slave_type *last_active = master->records->last_active;
	unsigned int address;
	u64 other_type = 0;

	asi_for_each(address, arrived) {
		const struct asi_slave *slave = &line->slave[address];
		struct asi_slave_type type = { slave->codes, slave->identity };

		if (memcmp(&last_active[address], &type, sizeof(type)))
			other_type |= ASI_BIT(address);
		last_active[address] = type;
	}
	master->claims.active = line->las;
	return other_type;
}

/* Serve all claims, after holding their slaves that have dropped out or have changed type. */
void asi_commits_update(struct asi_master *master)
{
	struct asi_claims *claims = &master->claims;
	const struct asi_line *line = master->line;
	u64 other_type = line->derived->changed ? note_arrivals(master) : 0;
	bool new_cycle = line->cycle != claims->cycle;
	struct asi_claim *claim;

	claims->cycle = line->cycle;
	claims->first_deadline = U64_MAX;
	if (list_empty(&claims->list))
		return;
	claims->checked_ns = ktime_get_boottime_ns();
	asi_for_each_claim(claim, master) {
		u64 lost = claim->auto_resume ? 0 : line->derived->news.dropped;

		claim->status.held |= claim->slaves & (lost | (other_type & claim->ever_active));
		claim->ever_active |= claims->active;
		if (new_cycle)
			asi_commits_note_sent(claim);
		serve(claim, claims->checked_ns);
	}
}
