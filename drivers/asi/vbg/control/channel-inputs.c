// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the input channels of S-7.3 and S-7.4 slaves. The gateway also has PDOs for channels, but
 * its manual contradicts itself about them, so we poll through the mailbox.
 */
#include "../cycle/inputs.h"
#include "channel-inputs.h"
#include "command.h"

/* One run reads at most this many slaves, so that surveys and outputs do not wait long. */
#define SLAVES_AT_ONCE	4

/* Returns whether a slave's channels have used up half of the time for which they are valid. */
static bool is_overdue(const struct vbg *gw, unsigned int address)
{
	unsigned long life = msecs_to_jiffies(VBG_CHANNEL_TIMEOUTS * gw->co.timeout_ms);
	unsigned long read_at = gw->fresh_at[address];

	return !time_in_range_open(jiffies, read_at, read_at + life / 2);
}

/*
 * Returns the slaves whose channels should be read. The gateway does not say whether channels are
 * valid, so a newly activated slave is left out until its first values must have reached the
 * gateway. The master must be locked.
 */
static u64 readable(struct vbg *gw, bool only_overdue)
{
	const struct asi_line *line = gw->line;
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, line->inputs.valid & line->derived->analog & U32_MAX) {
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
	struct asi_line_inputs *inputs = &gw->line->inputs;

	for (unsigned int i = 0; i < gw->line->slave[address].input_channels; i++) {
		inputs->channel[address][i] = get_unaligned_be16(bytes + 2 * i);
		inputs->channel_status[address] |= ASI_CHANNEL_VALID(i);
	}
	gw->fresh_at[address] = asked_at;
}

/*
 * Reads the next few slaves in a round robin. With @only_overdue, it reads only those whose
 * channels would otherwise soon turn invalid.
 */
enum asi_reason vbg_read_channels(struct vbg *gw, bool only_overdue)
{
	struct vbg_command read = VBG_COMMAND(VBG_RD_7X_IN, VBG_CHANNEL_BYTES, 0);
	u64 slaves;

	asi_master_lock(gw->master);
	slaves = readable(gw, only_overdue);
	asi_master_unlock(gw->master);

	for (unsigned int i = 0; slaves && i < SLAVES_AT_ONCE; i++) {
		unsigned int address = __ffs64(slaves & ~1ULL << gw->next_channels ?: slaves);
		/* The age of the values counts from now, because the answer may be delayed. */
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
