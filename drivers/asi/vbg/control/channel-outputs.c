// SPDX-License-Identifier: GPL-2.0-only
/* Channels of S-7.3 and S-7.4 slaves. The manual is unsure of their PDOs, so the mailbox it is. */
#include "../gateway.h"

#define SLAVES_AT_ONCE	4

/* One slave's channels on their way to the gateway */
struct channel_write {
	struct canopen_guard guard;
	struct vbg *gw;
	unsigned int address;
	s16 value[ASI_CHANNELS];
	bool committed;		/* the value comes from a claim, which may have ended */
	ktime_t checked_at;
};

void vbg_put_channels(u8 *bytes, const s16 *value)
{
	for (unsigned int i = 0; i < ASI_CHANNELS; i++)
		put_unaligned_be16(value[i], bytes + 2 * i);
}

/* Of all addresses, since a slave that appears later gets what the gateway has for it. */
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
		/* Whether it takes values for an absent slave is unknown. */
		if (vbg_mailbox_run(&gw->mailbox, &write))
			gw->refused |= GENMASK_ULL(SLAVES_AT_ONCE - 1, 0) << write.request[0];
	}
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

/* Returns whether the value is a claim's. The master must be locked. */
static bool get_outputs(const struct vbg *gw, unsigned int address, s16 *value)
{
	const struct asi_outputs *outputs = vbg_outputs_for(gw, address);
	const struct asi_line *line = gw->line;

	memset(value, 0, VBG_CHANNEL_BYTES);
	if (asi_in(line->held_up, address))
		memcpy(value, outputs->channel[address],
		       line->slave[address].output_channels * sizeof(*value));
	return outputs == &line->commanded;
}

/*
 * A write takes several frames, and the gateway acts only on the last. It is withdrawn if its claim
 * has ended meanwhile. A mere newer commit withdraws it only after a stall, as a program that
 * changes its values in every cycle would otherwise never get one through.
 */
static bool is_still_wanted(struct canopen_guard *guard)
{
	struct channel_write *write = container_of(guard, struct channel_write, guard);
	struct vbg *gw = write->gw;
	s16 value[ASI_CHANNELS];
	bool commanded, stalled;

	asi_master_lock(gw->master);
	/* This judges the watchdogs, in case the cycle has been held up as well. */
	vbg_publish(gw);
	commanded = get_outputs(gw, write->address, value);
	asi_master_unlock(gw->master);

	stalled = ktime_us_delta(ktime_get(), write->checked_at) > 2 * canopen_late_us(&gw->co);
	write->checked_at = ktime_get();
	return !memcmp(value, write->value, sizeof(value)) || (commanded && !stalled);
}

/* Go on to the next slave whose channels the gateway lacks, if there is one. */
static bool find_next(struct channel_write *write, bool only_safe)
{
	struct vbg *gw = write->gw;
	unsigned int hurry_ms = canopen_stall_limit_ms(&gw->co) / 2;

	asi_master_lock(gw->master);
	while (++write->address < ASI_ADDRESS_B) {
		bool commanded = get_outputs(gw, write->address, write->value);
		/* Values that are to be kept must not fail their probation for want of a turn. */
		bool urgent = !commanded || vbg_has_waited(gw, write->address, hurry_ms);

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
	/* If their probation has just ended, these are still the slave's last outputs. */
	if (write->committed && asi_in(gw->line->holding & ~gw->on_probation, write->address))
		memcpy(gw->line->safe.channel[write->address], write->value, VBG_CHANNEL_BYTES);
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
		vbg_call_worker(gw, VBG_WAKE);
		return;
	}
	asi_list_assign(&gw->refused, write->address, reason);
	/* Only for a slave that has gone may it refuse. */
	if (reason && asi_in(READ_ONCE(gw->line->list[ASI_LIST_LAS]), write->address))
		canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	if (!canopen_trouble(&gw->co))
		note_written(write);
}

enum asi_reason vbg_write_channels(struct vbg *gw, bool only_safe)
{
	struct channel_write write = { .guard.holds = is_still_wanted, .gw = gw };

	while (find_next(&write, only_safe)) {
		write_slave(&write);
		if (canopen_trouble(&gw->co))
			return ASI_REASON_MASTER_FAULT;
	}
	return ASI_REASON_NONE;
}

/* Half of the time for which its last values are valid has passed. */
static bool is_overdue(const struct vbg *gw, unsigned int address)
{
	unsigned long life = msecs_to_jiffies(VBG_CHANNEL_TIMEOUTS * gw->co.timeout_ms);
	unsigned long read_at = gw->fresh_at[address];

	return !time_in_range_open(jiffies, read_at, read_at + life / 2);
}

/* The gateway has no valid bit, so a slave's first values are given time to reach it. */
static u64 readable(struct vbg *gw, bool only_overdue)
{
	const struct asi_line *line = gw->line;
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, line->inputs.valid & line->list[ASI_LIST_ANALOG] & U32_MAX) {
		if (line->slave[address].input_channels &&
		    (!only_overdue || is_overdue(gw, address)) &&
		    !time_in_range_open(jiffies, gw->ready_at[address] -
					msecs_to_jiffies(VBG_CHANNELS_MS), gw->ready_at[address]))
			slaves |= ASI_BIT(address);
	}
	return slaves;
}

static void take_channels(struct vbg *gw, unsigned int address, const u8 *bytes,
			  unsigned long asked_at)
{
	struct asi_inputs *inputs = &gw->line->inputs;

	for (unsigned int i = 0; i < gw->line->slave[address].input_channels; i++) {
		inputs->channel[address][i] = get_unaligned_be16(bytes + 2 * i);
		inputs->channel_status[address] |= ASI_CHANNEL_VALID(i);
	}
	gw->fresh_at[address] = asked_at;
}

/* Some slaves in each turn, so that surveys and outputs get theirs. */
enum asi_reason vbg_read_channels(struct vbg *gw, bool only_overdue)
{
	struct vbg_command read = VBG_COMMAND(VBG_RD_7X_IN, VBG_CHANNEL_BYTES, 0);
	u64 slaves;

	asi_master_lock(gw->master);
	slaves = readable(gw, only_overdue);
	asi_master_unlock(gw->master);

	for (unsigned int i = 0; slaves && i < SLAVES_AT_ONCE; i++) {
		unsigned int address = __ffs64(slaves & ~1ULL << gw->next_channels ?: slaves);
		/* Their age counts from here, as the answer may be held up on its way. */
		unsigned long asked_at = jiffies;

		gw->next_channels = address;
		slaves &= ~ASI_BIT(address);
		read.request[0] = address;
		if (vbg_ask(gw, &read))
			continue;
		asi_master_lock(gw->master);
		if (asi_in(gw->line->inputs.valid, address))
			take_channels(gw, address, read.answer, asked_at);
		asi_master_unlock(gw->master);
	}
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}
