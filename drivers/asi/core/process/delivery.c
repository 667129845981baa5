// SPDX-License-Identifier: GPL-2.0-only
/*
 * The second half of a commit's way. The driver puts the outputs of all claims into a numbered
 * batch, and calls asi_master_sending(). It calls asi_master_sent() when the hardware has the
 * batch, and advances &asi_line.batch_sent when the batch has been on the wire.
 */
#include "../line/outputs.h"
#include "delivery.h"

/*
 * The limits of a driver's time to deliver a batch. The least is enough for one write, even just
 * before a watchdog expires. The most keeps outputs from arriving long after their claim has ended.
 */
#define LEAST_SEND_NS	(2 * NSEC_PER_MSEC)
#define MOST_SEND_NS	(16 * NSEC_PER_MSEC)

/* A commit takes the place of the one before if both are in one batch, or if the ring is full. */
static void add_to_batch(struct asi_claim *claim, u32 batch)
{
	unsigned int count = claim->end - claim->first, newest = (claim->end - 1) % ASI_BATCHES;

	if (!count || (count < ASI_BATCHES && claim->in_flight[newest].batch != batch))
		claim->end++;
	claim->in_flight[(claim->end - 1) % ASI_BATCHES] =
		(struct asi_commit_in_flight){ claim->number, batch };
	claim->not_in_batch = false;
}

/**
 * asi_master_sending() - report that the outputs are about to go to the hardware
 * @master: the master. It must have stayed locked since asi_master_update() or
 *	&asi_master_ops.flush, and &asi_line.batch must be the number of these outputs.
 *
 * Once the hardware has the outputs, call asi_master_sent(). If it cannot have them by the
 * deadline, it must not get them at all, because their claim may have ended by then. In that case
 * call asi_master_update(), and start again with the outputs that apply after it.
 *
 * Return: the deadline, on CLOCK_BOOTTIME; or KTIME_MAX if all outputs are fail-safe values.
 */
ktime_t asi_master_sending(struct asi_master *master)
{
	struct asi_records *records = master->records;
	struct asi_claims *claims = &master->claims;
	const struct asi_line *line = master->line;
	u64 driven = master->demand.driven;
	struct asi_claim *claim;

	asi_for_each_claim(claim, master) {
		if (claim->not_in_batch)
			add_to_batch(claim, line->batch);
	}
	claims->sendings++;
	records->sending_slaves = line->derived->failsafe_keeps_last & driven & ~line->draining;
	if (records->sending_slaves)
		asi_outputs_copy(&records->sending_outputs, &master->demand.commanded,
				 records->sending_slaves, line);
	if (!driven)
		return KTIME_MAX;
	return clamp_t(u64, claims->first_deadline, claims->checked_ns + LEAST_SEND_NS,
		       claims->checked_ns + MOST_SEND_NS);
}
EXPORT_SYMBOL_ASI(asi_master_sending);

/**
 * asi_master_sent() - report that the hardware has the outputs of the last asi_master_sending()
 * @master: the master, locked
 *
 * For slaves that are to keep their last outputs, these become the fail-safe values only now.
 * Otherwise a commit that was too late to be sent could still go out as a fail-safe value.
 */
void asi_master_sent(struct asi_master *master)
{
	const struct asi_line *line = master->line;
	u64 slaves = master->records->sending_slaves & line->derived->failsafe_keeps_last;

	WRITE_ONCE(master->claims.delivered, master->claims.sendings);
	if (!slaves)
		return;
	asi_line_keep_outputs(line, &master->records->sending_outputs, slaves);
	if (wq_has_sleeper(&master->change_wait))
		wake_up_all(&master->change_wait);
}
EXPORT_SYMBOL_ASI(asi_master_sent);

/* After a cycle, put the newest commit that has been on the wire into the claim's status. */
void asi_commits_note_sent(struct asi_claim *claim)
{
	const struct asi_line *line = claim->master->line;

	for (; claim->first != claim->end; claim->first++) {
		const struct asi_commit_in_flight *oldest =
			&claim->in_flight[claim->first % ASI_BATCHES];

		if ((s32)(line->batch_sent - oldest->batch) < 0)
			return;
		claim->status.sent_commit = oldest->number;
		claim->status.sent_cycle = line->cycle;
	}
}

/*
 * A program may exit right after an exchange, and rely on its slaves keeping those outputs. So if
 * any of them is to keep its last outputs, the exchange waits a little for the driver's thread to
 * deliver the commit. The master must not be locked.
 */
void asi_commit_await_delivery(struct asi_claim *claim)
{
	if (READ_ONCE(claim->keeps_last))
		wait_event_killable_timeout(claim->master->change_wait,
					    asi_commit_is_delivered(claim),
					    nsecs_to_jiffies(MOST_SEND_NS) + 1);
}
