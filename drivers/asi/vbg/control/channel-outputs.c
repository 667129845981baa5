// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing the output channels of S-7.3 and S-7.4 slaves. The gateway also has PDOs for channels,
 * but its manual contradicts itself about them, so we use the mailbox.
 *
 * vbg_ask() calls this file before each command, so the code here uses vbg_mailbox_run() directly.
 */
#include "../canopen/queue.h"
#include "../cycle/outputs.h"
#include "../cycle/publish.h"
#include "channel-outputs.h"

/* VBG_WR_7X_OUT_X writes the channels of this many consecutive addresses. */
#define SLAVES_AT_ONCE	4

/* A write of one slave's channels that is in progress */
struct channel_write {
	struct canopen_guard guard;
	struct vbg *gw;
	unsigned int address;
	s16 value[ASI_CHANNELS];
	bool committed;		/* the value comes from a claim, which may since have ended */
	ktime_t checked_at;	/* when the value was last found to be wanted */
};

/* Encodes a slave's channels for a command's payload, each with its high byte first. */
void vbg_put_channels(u8 *bytes, const s16 *value)
{
	for (unsigned int i = 0; i < ASI_CHANNELS; i++)
		put_unaligned_be16(value[i], bytes + 2 * i);
}

/*
 * Sets the output channels of all addresses to zero. That includes empty addresses, because a slave
 * that appears later gets whatever values the gateway has for its address.
 */
enum asi_reason vbg_clear_channels(struct vbg *gw)
{
	struct vbg_command write = { .opcode = VBG_WR_7X_OUT_X,
				     .size = 1 + SLAVES_AT_ONCE * VBG_CHANNEL_BYTES };

	asi_master_lock(gw->master);
	memset(gw->written, 0, sizeof(gw->written));
	asi_master_unlock(gw->master);
	gw->unwritten = 0;
	for (unsigned int first = 1; first < ASI_ADDRESS_B; first += SLAVES_AT_ONCE) {
		write.request[0] = min_t(unsigned int, first, ASI_ADDRESS_B - SLAVES_AT_ONCE);
		/*
		 * The manual does not say whether the gateway accepts values for an absent slave.
		 * If it refuses, we write them again when a slave appears.
		 */
		if (vbg_mailbox_run(&gw->mailbox, &write))
			gw->refused |= GENMASK_ULL(SLAVES_AT_ONCE - 1, 0) << write.request[0];
	}
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

/*
 * Fills @value with the channels that a slave should have now. Returns true if they are those of
 * its claim, and false if they are fail-safe values. The master must be locked.
 */
static bool get_outputs(const struct vbg *gw, unsigned int address, s16 *value)
{
	const struct asi_outputs *outputs = vbg_outputs_for(gw, address);
	const struct asi_line *line = gw->line;

	memset(value, 0, VBG_CHANNEL_BYTES);
	if (asi_in(line->blocked_by_transfer, address))
		memcpy(value, outputs->channel[address],
		       line->slave[address].output_channels * sizeof(*value));
	return outputs == &line->demand->commanded;
}

/*
 * The guard of a write of committed channels, called before each of its frames.
 *
 * The gateway acts only on the last frame, so the write can be withdrawn until then. We withdraw it
 * if the slave should by now get different fail-safe values. A newer commit withdraws it only after
 * a stall, because a program that changes its values in every cycle would otherwise never get a
 * write through.
 */
static bool is_still_wanted(struct canopen_guard *guard)
{
	struct channel_write *write = container_of(guard, struct channel_write, guard);
	struct vbg *gw = write->gw;
	s16 value[ASI_CHANNELS];
	bool commanded, stalled;

	asi_master_lock(gw->master);
	/* Make the core check the claims' watchdogs, in case the cycle thread is delayed too. */
	vbg_publish(gw);
	commanded = get_outputs(gw, write->address, value);
	asi_master_unlock(gw->master);

	stalled = ktime_us_delta(ktime_get(), write->checked_at) > 2 * canopen_late_us(&gw->co);
	write->checked_at = ktime_get();
	return !memcmp(value, write->value, sizeof(value)) || (commanded && !stalled);
}

/*
 * Advances @write to the next slave whose channels in the gateway are out of date. Returns false if
 * there is none.
 */
static bool find_next(struct channel_write *write, bool only_safe)
{
	struct vbg *gw = write->gw;
	unsigned int hurry_ms = canopen_stall_limit_ms(&gw->co) / 2;

	asi_master_lock(gw->master);
	while (++write->address < ASI_ADDRESS_B) {
		bool commanded = get_outputs(gw, write->address, write->value);
		/*
		 * Values on probation become urgent halfway through it. Otherwise they could be
		 * discarded just because pacing had delayed their write.
		 */
		bool urgent = !commanded || vbg_probation_exceeds(gw, write->address, hurry_ms);

		write->committed = commanded || asi_in(gw->on_probation, write->address);
		if ((urgent || !only_safe) &&
		    (asi_in(gw->unwritten, write->address) ||
		     memcmp(write->value, gw->written[write->address], VBG_CHANNEL_BYTES)))
			break;
	}
	asi_master_unlock(gw->master);
	write->checked_at = ktime_get();
	return write->address < ASI_ADDRESS_B;
}

static void note_written(const struct channel_write *write)
{
	struct vbg *gw = write->gw;

	asi_master_lock(gw->master);
	memcpy(gw->written[write->address], write->value, VBG_CHANNEL_BYTES);
	/*
	 * If the probation ended during this write, the fail-safe values were set back to older
	 * ones. The write has succeeded after all, so these are the slave's last outputs.
	 */
	if (write->committed &&
	    asi_in(gw->line->derived->failsafe_keeps_last & ~gw->on_probation, write->address))
		asi_line_keep_channels(gw->line, write->address, write->value);
	asi_master_unlock(gw->master);
	gw->unwritten &= ~ASI_BIT(write->address);
}

static void write_slave(struct channel_write *write)
{
	struct vbg_command command = VBG_COMMAND(VBG_WR_7X_OUT, 0, write->address);
	struct vbg *gw = write->gw;
	enum asi_reason reason;

	vbg_put_channels(command.request + command.size, write->value);
	command.size += VBG_CHANNEL_BYTES;
	command.guard = write->committed ? &write->guard : NULL;
	reason = vbg_mailbox_run(&gw->mailbox, &command);
	if (reason == ASI_REASON_INTERRUPTED) {
		gw->unwritten |= ASI_BIT(write->address);
		vbg_wake_worker(gw, VBG_WAKE);
		return;
	}
	asi_list_assign(&gw->refused, write->address, reason);
	/* A refusal is acceptable only for a slave that is not active. */
	if (reason && asi_in(READ_ONCE(gw->line->las), write->address))
		canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	if (!canopen_trouble(&gw->co))
		note_written(write);
}

/*
 * Writes the channels of every slave for which the gateway has outdated ones. With @only_safe, it
 * writes only fail-safe values and values whose probation is running out.
 */
enum asi_reason vbg_write_channels(struct vbg *gw, bool only_safe)
{
	struct channel_write write = { .guard.is_wanted = is_still_wanted, .gw = gw };

	while (find_next(&write, only_safe)) {
		write_slave(&write);
		if (canopen_trouble(&gw->co))
			return ASI_REASON_MASTER_FAULT;
	}
	return ASI_REASON_NONE;
}
