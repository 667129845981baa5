// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claims of single output bits, for front ends. The bits of a slave can have different users, who
 * share one ordinary claim: it begins with the first bit that is taken, and ends with the last that
 * is dropped. Those users send no heartbeat, so the claim has no watchdog.
 */
#include <linux/asi/frontend.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "../line/driver.h"
#include "../line/outputs.h"
#include "../line/reasons.h"
#include "../process/claim.h"
#include "../process/commit.h"

/* More than a century, and still far from overflowing when it is added to a time. */
#define NO_WATCHDOG	(U64_MAX / 4)
#define LONGEST_WAIT	HZ

/*
 * The master's lock protects @taken. A bit that is taken but not in the claim's driven_bits was
 * cut off by a fault, and stays so until its user drops it.
 */
struct asi_bit_claim {
	struct asi_claim claim;
	unsigned int address;
	u8 taken;
};

/**
 * asi_bit_claim_alloc() - prepare for driving the output bits of a slave
 * @master: the master, which must outlive the result
 * @address: the slave
 *
 * Return: a claim that has no bits yet, or NULL if there is no memory.
 */
struct asi_bit_claim *asi_bit_claim_alloc(struct asi_master *master, unsigned int address)
{
	struct asi_bit_claim *bits = kzalloc(sizeof(*bits), GFP_KERNEL);

	if (!bits || asi_claim_init(&bits->claim, master, ASI_BIT(address), NO_WATCHDOG)) {
		kfree(bits);
		return NULL;
	}
	bits->address = address;
	return bits;
}
EXPORT_SYMBOL_ASI(asi_bit_claim_alloc);

/**
 * asi_bit_claim_free() - drop all bits, and free the claim
 * @bits: the claim, or NULL
 */
void asi_bit_claim_free(struct asi_bit_claim *bits)
{
	if (!bits)
		return;
	asi_bit_claim_drop(bits, U8_MAX);
	asi_claim_destroy(&bits->claim);
	kfree(bits);
}
EXPORT_SYMBOL_ASI(asi_bit_claim_free);

/* Nobody else sees this claim's page, so the kernel's own buffer can go through the mailbox. */
static void post(struct asi_claim *claim, u8 mask, u8 values)
{
	claim->bit_values = (claim->bit_values & ~mask) | (values & mask);
	claim->map->buffer[claim->buffer].number++;
	claim->map->mailbox = claim->buffer | ASI_MAILBOX_FRESH;
}

/* This may unlock the master for a moment, so it must be the last step of a change. */
static void send(struct asi_claim *claim)
{
	struct asi_master *master = claim->master;

	asi_commit_take(claim);
	if (master->ops)
		master->ops->flush(master->priv, true);
}

static u8 working_bits(const struct asi_claim *claim)
{
	return claim->status.held ? 0 : claim->driven_bits;
}

/*
 * A line that waits for a claim has no active slaves, and has none yet while the first claim starts
 * it. Refusing an output then would keep the line waiting.
 */
static bool is_started_by_claims(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_OFFLINE_UNCLAIMED) && line->phase != ASI_PHASE_NORMAL &&
	       !(line->derived->summary.flags & (ASI_FLAG_OFFLINE | ASI_FLAG_POWER_FAIL |
						 ASI_FLAG_LOS_TRIPPED | ASI_FLAG_MASTER_FAULT));
}

static enum asi_reason why_not_taken(const struct asi_bit_claim *bits, u8 mask)
{
	const struct asi_line *line = bits->claim.master->line;
	unsigned int address = bits->address;

	if (asi_master_is_removing(bits->claim.master))
		return ASI_REASON_GONE;
	if (mask & bits->taken & ~working_bits(&bits->claim))
		return ASI_REASON_FAIL_SAFE;
	if (is_started_by_claims(line))
		return ASI_REASON_NONE;
	if (!asi_in(line->las, address))
		return ASI_REASON_NOT_ACTIVE;
	if (asi_line_mismatch(line, address) || mask & ~line->slave[address].output_bits)
		return ASI_REASON_WRONG_PROFILE;
	return ASI_REASON_NONE;
}

static enum asi_reason begin(struct asi_claim *claim)
{
	struct asi_op unused = {};

	claim->status.held = 0;
	claim->ever_active = 0;
	claim->driven_bits = 0;
	claim->map->mailbox = claim->buffer;
	return asi_claim_add(claim, &unused);
}

/* A new user frees a held slave only for its own bits. Those of earlier users must not restart. */
static void add_bits(struct asi_bit_claim *bits, u8 mask, u8 values)
{
	struct asi_claim *claim = &bits->claim;

	claim->driven_bits = working_bits(claim) | mask;
	claim->status.held = 0;
	bits->taken |= mask;
	post(claim, mask, values);
	asi_master_sync(claim->master);
	send(claim);
}

/**
 * asi_bit_claim_take() - start driving some bits
 * @bits: the claim
 * @mask: which bits
 * @values: their first values
 *
 * Users see the calling process as the slave's owner.
 *
 * Return: 0, or a negative error number. That is -EBUSY if a program has claimed the slave, -ENXIO
 * if the slave is not active, -EMEDIUMTYPE if it is not of the projected type, and -ECANCELED as
 * for asi_bit_claim_set().
 */
int asi_bit_claim_take(struct asi_bit_claim *bits, u8 mask, u8 values)
{
	struct pid *owner = get_task_pid(current, PIDTYPE_TGID);
	struct asi_claim *claim = &bits->claim;
	enum asi_reason reason;

	asi_master_lock(claim->master);
	reason = why_not_taken(bits, mask);
	if (!reason) {
		swap(claim->creator, owner);
		reason = bits->taken ? ASI_REASON_NONE : begin(claim);
	}
	if (!reason)
		add_bits(bits, mask, values);
	asi_master_unlock(claim->master);
	put_pid(owner);
	return -asi_reason_errno(reason);
}
EXPORT_SYMBOL_ASI(asi_bit_claim_take);

/**
 * asi_bit_claim_set() - change some bits that have been taken, all in the same cycle
 * @bits: the claim
 * @mask: which bits
 * @values: their new values
 *
 * If the slave has been away since a bit was taken, that bit has its fail-safe value until it is
 * dropped and taken again. The other bits in @mask are still changed.
 *
 * Return: 0, or -ECANCELED if there is such a bit in @mask.
 */
int asi_bit_claim_set(struct asi_bit_claim *bits, u8 mask, u8 values)
{
	struct asi_claim *claim = &bits->claim;
	u8 working;

	asi_master_lock(claim->master);
	working = mask & working_bits(claim);
	if (working) {
		post(claim, working, values);
		send(claim);
	}
	asi_master_unlock(claim->master);
	return working == mask ? 0 : -ECANCELED;
}
EXPORT_SYMBOL_ASI(asi_bit_claim_set);

/**
 * asi_bit_claim_drop() - give some bits their fail-safe values back
 * @bits: the claim
 * @mask: which bits. They need not have been taken.
 */
void asi_bit_claim_drop(struct asi_bit_claim *bits, u8 mask)
{
	struct asi_claim *claim = &bits->claim;

	asi_master_lock(claim->master);
	mask &= bits->taken;
	bits->taken &= ~mask;
	claim->driven_bits &= ~mask;
	if (!bits->taken) {
		asi_claim_remove(claim);
	} else if (mask) {
		post(claim, 0, 0);
		send(claim);
	}
	asi_master_unlock(claim->master);
}
EXPORT_SYMBOL_ASI(asi_bit_claim_drop);

/* Two slaves that share a number are called in turn, so such a slave may need one more cycle. */
static bool is_on_its_way(const struct asi_bit_claim *bits, u32 number)
{
	const struct asi_claim *claim = &bits->claim;
	const struct asi_line *line = claim->master->line;

	if (!working_bits(claim) || !(line->derived->summary.flags & ASI_FLAG_DATA_EXCHANGE_ACTIVE))
		return false;
	return (s32)(claim->status.sent_commit - number) < 0 ||
	       (asi_in(line->las, asi_twin(bits->address)) && claim->status.sent_commit == number &&
		line->cycle <= claim->status.sent_cycle);
}

/**
 * asi_bit_claim_await() - wait until the slave has been sent the present values
 * @bits: the claim
 *
 * Without this, the next change could replace a value that never was on the wire. The wait ends
 * early if the values cannot be sent or a signal arrives, and at the latest after a second.
 */
void asi_bit_claim_await(struct asi_bit_claim *bits)
{
	struct asi_master *master = bits->claim.master;
	long left = LONGEST_WAIT;
	u32 number;

	asi_master_lock(master);
	number = bits->claim.number;
	while (left > 0 && is_on_its_way(bits, number)) {
		u32 seen = master->snapshots;

		asi_master_unlock(master);
		left = wait_event_interruptible_timeout(master->snapshot_wait,
							READ_ONCE(master->snapshots) != seen, left);
		asi_master_lock(master);
	}
	asi_master_unlock(master);
}
EXPORT_SYMBOL_ASI(asi_bit_claim_await);

/**
 * asi_bit_claim_get() - get the output bits that the slave is being sent, whoever drives them
 * @bits: the claim
 *
 * Return: the bits, or -ENODATA unless a slave of the projected type is active.
 */
int asi_bit_claim_get(struct asi_bit_claim *bits)
{
	struct asi_master *master = bits->claim.master;
	const struct asi_line *line = master->line;
	int result = -ENODATA;

	asi_master_lock(master);
	if (asi_in(line->las, bits->address) && !asi_line_mismatch(line, bits->address))
		result = asi_line_outputs_of(line, bits->address)->digital[bits->address];
	asi_master_unlock(master);
	return result;
}
EXPORT_SYMBOL_ASI(asi_bit_claim_get);
