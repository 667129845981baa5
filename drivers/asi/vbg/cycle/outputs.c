// SPDX-License-Identifier: GPL-2.0-only
/* Building the output image and sending it in PDOs. Nothing here waits for the bus. */
#include "../canopen/queue.h"
#include "outputs.h"

#define SLAVES_IN_A_PDO	(2 * CANOPEN_PDO_BYTES)

/* Returns the outputs that apply to a slave now: those of its claim, or the fail-safe values. */
const struct asi_outputs *vbg_outputs_for(const struct vbg *gw, unsigned int address)
{
	const struct asi_line *line = gw->line;

	return asi_in(line->demand->driven & line->las & ~line->draining, address) ?
	       &line->demand->commanded : &line->derived->safe;
}

/*
 * Builds the output image that the gateway should have now.
 *
 * The gateway can be taken offline by a flag in the image or by a mailbox command, and the manual
 * does not say which has priority, so we keep the two in agreement. After a lost connection the
 * flag stays clear at first, so that the line keeps running and the zeros reach the slaves.
 */
void vbg_compose(const struct vbg *gw, struct vbg_image *image)
{
	const struct asi_line *line = gw->line;
	unsigned int address;

	memset(image, 0, sizeof(*image));
	asi_for_each(address, line->las)
		vbg_add_nibble(image->byte, address,
			       vbg_outputs_for(gw, address)->digital[address] &
			       line->slave[address].output_bits);
	if (!gw->running && !gw->maybe_running)
		image->byte[0] |= VBG_OUT_OFFLINE;
	if (asi_option(line, ASI_OPTION_OFFLINE_ON_ERROR))
		image->byte[0] |= VBG_OUT_OFFLINE_ON_ERROR;
}

/*
 * Sends one PDO of @image if it has changed or is due to be repeated, and is allowed to go now.
 * Returns whether the interface has been given these bits, now or earlier.
 */
static bool offer(struct vbg *gw, unsigned int number, const struct vbg_image *image,
		  ktime_t deadline)
{
	const u8 *data = image->byte + number * CANOPEN_PDO_BYTES;
	u8 *sent = gw->sent.byte + number * CANOPEN_PDO_BYTES;
	bool same = !memcmp(data, sent, CANOPEN_PDO_BYTES);

	if ((same && !(gw->unsent & BIT(number))) || gw->sent_now & BIT(number) ||
	    ktime_after(ktime_get_boottime(), deadline) || canopen_send_pdo(&gw->co, number, data))
		return same;
	memcpy(sent, data, CANOPEN_PDO_BYTES);
	gw->unsent &= ~BIT(number);
	gw->sent_now |= BIT(number);
	gw->next_pdo = number + 1;
	return true;
}

/*
 * For a slave with the fail-safe setting "hold", the bits that have been sent become its fail-safe
 * values. asi_master_sent() does that only for all slaves at once, so this function does it when
 * only some of the PDOs could be sent.
 */
static void keep_last_bits(struct asi_line *line, u64 slaves_sent)
{
	u64 driven = line->demand->driven & ~line->draining;
	unsigned int address;

	asi_for_each(address, slaves_sent & driven & line->derived->failsafe_keeps_last)
		asi_line_keep_digital(line, address, line->demand->commanded.digital[address]);
}

/*
 * Updates the fail-safe channels of slaves with the fail-safe setting "hold".
 *
 * The worker writes channels some time after their commit. A program may end before then, and still
 * expect the slave to keep its last values. So committed channels become the fail-safe values at
 * once, but only on probation. If the claim has ended and the stall limit has passed since the
 * commit, they are replaced with the values that the gateway really has. That changes nothing if
 * the write has succeeded, and otherwise keeps a stale commit from going out late.
 */
static void keep_last_channels(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	u64 keeps_last = line->derived->failsafe_keeps_last;
	unsigned int address;

	gw->on_probation &= keeps_last;
	asi_for_each(address, keeps_last & line->blocked_by_transfer & U32_MAX) {
		const s16 *safe = line->derived->safe.channel[address];
		const s16 *commanded = line->demand->commanded.channel[address];

		if (!asi_in(line->demand->driven & ~line->draining, address)) {
			if (!vbg_probation_exceeds(gw, address, canopen_stall_limit_ms(&gw->co)))
				continue;
			asi_line_keep_channels(line, address, gw->written[address]);
			gw->on_probation &= ~ASI_BIT(address);
		} else if (memcmp(safe, commanded, VBG_CHANNEL_BYTES)) {
			asi_line_keep_channels(line, address, commanded);
			gw->on_probation |= ASI_BIT(address);
			gw->probation_since[address] = jiffies;
		}
	}
}

/*
 * Returns the newest batch of outputs that every PDO has carried. On a slow bus the PDOs take
 * turns, so there may never be a moment when all of them are up to date.
 */
static u32 batch_in_all_pdos(const struct vbg *gw)
{
	u32 lag = 0;

	for (unsigned int number = 0; number < CANOPEN_PDOS; number++)
		lag = max(lag, gw->line->batch - gw->batch_in[number]);
	return gw->line->batch - lag;
}

/*
 * Sends the PDOs that have changed; this is &asi_master_ops.flush. Each PDO is sent at most once in
 * a cycle, so that no program can flood the bus.
 */
void vbg_flush(void *priv, bool urgent)
{
	struct vbg *gw = priv;
	struct asi_line *line = gw->line;
	unsigned int first = gw->next_pdo;
	struct vbg_image image;
	u64 slaves_sent = 0;
	ktime_t deadline;

	if (!gw->identified)
		return;
	vbg_compose(gw, &image);
	line->batch++;
	deadline = asi_master_sending(gw->master);
	for (unsigned int i = 0; i < CANOPEN_PDOS; i++) {
		unsigned int number = (first + i) % CANOPEN_PDOS;

		if (!offer(gw, number, &image, deadline))
			continue;
		gw->batch_in[number] = line->batch;
		slaves_sent |= GENMASK_ULL(SLAVES_IN_A_PDO - 1, 0) << number * SLAVES_IN_A_PDO;
	}
	keep_last_channels(gw);
	if (slaves_sent == U64_MAX)
		asi_master_sent(gw->master);
	else
		keep_last_bits(line, slaves_sent);
	if (line->conditions & ASI_FLAG_DATA_EXCHANGE_ACTIVE)
		line->batch_sent = batch_in_all_pdos(gw);
}
