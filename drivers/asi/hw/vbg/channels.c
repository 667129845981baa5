// SPDX-License-Identifier: GPL-2.0-only
/* Channels of S-7.3 and S-7.4 slaves. The manual is unsure of their PDOs, so the mailbox it is. */
#include "vbg.h"

#define SLAVES_AT_ONCE	4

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

	memset(gw->written, 0, sizeof(gw->written));
	gw->unwritten = 0;
	for (unsigned int first = 1; first < ASI_ADDRESS_B; first += SLAVES_AT_ONCE) {
		write.request[0] = min_t(unsigned int, first, ASI_ADDRESS_B - SLAVES_AT_ONCE);
		/* Whether it takes values for an absent slave is unknown. */
		if (vbg_mailbox_run(&gw->mailbox, &write))
			gw->refused |= GENMASK_ULL(SLAVES_AT_ONCE - 1, 0) << write.request[0];
	}
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

/* The next slave from @address on whose channels the gateway lacks; 0 if there is none. */
static unsigned int next_to_write(struct vbg *gw, unsigned int address, bool only_safe, s16 *value)
{
	const struct asi_line *line = gw->line;

	asi_master_lock(gw->master);
	for (; address < ASI_ADDRESS_B; address++) {
		const struct asi_outputs *outputs = vbg_outputs_for(gw, address);

		memset(value, 0, VBG_CHANNEL_BYTES);
		if (asi_in(line->held_up, address))
			memcpy(value, outputs->channel[address],
			       line->slave[address].output_channels * sizeof(*value));
		if ((!only_safe || outputs == &line->safe) &&
		    (asi_in(gw->unwritten, address) ||
		     memcmp(value, gw->written[address], VBG_CHANNEL_BYTES)))
			break;
	}
	asi_master_unlock(gw->master);
	return address % ASI_ADDRESS_B;
}

enum asi_reason vbg_write_channels(struct vbg *gw, bool only_safe)
{
	struct vbg_command write = { .opcode = VBG_WR_7X_OUT, .size = 1 + VBG_CHANNEL_BYTES };
	unsigned int address = 0;
	s16 value[ASI_CHANNELS];

	while ((address = next_to_write(gw, address + 1, only_safe, value))) {
		write.request[0] = address;
		vbg_put_channels(write.request + 1, value);
		asi_list_assign(&gw->refused, address, vbg_mailbox_run(&gw->mailbox, &write));
		/* Only for a slave that has gone may it refuse. */
		if (asi_in(gw->refused & READ_ONCE(gw->line->list[ASI_LIST_LAS]), address))
			canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
		if (canopen_trouble(&gw->co))
			return ASI_REASON_MASTER_FAULT;
		memcpy(gw->written[address], value, sizeof(value));
		gw->unwritten &= ~ASI_BIT(address);
	}
	return ASI_REASON_NONE;
}

/* The gateway has no valid bit, so a slave's first values are given time to reach it. */
static u64 readable(struct vbg *gw)
{
	const struct asi_line *line = gw->line;
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, line->inputs.valid & line->list[ASI_LIST_ANALOG] & U32_MAX) {
		if (line->slave[address].input_channels &&
		    !time_in_range_open(jiffies, gw->ready_at[address] -
					msecs_to_jiffies(VBG_CHANNELS_MS), gw->ready_at[address]))
			slaves |= ASI_BIT(address);
	}
	return slaves;
}

static void take_channels(struct vbg *gw, unsigned int address, const u8 *bytes)
{
	struct asi_inputs *inputs = &gw->line->inputs;

	for (unsigned int i = 0; i < gw->line->slave[address].input_channels; i++) {
		inputs->channel[address][i] = get_unaligned_be16(bytes + 2 * i);
		inputs->channel_status[address] |= ASI_CHANNEL_VALID(i);
	}
	gw->fresh_at[address] = jiffies;
}

/* Some slaves in each turn, so that surveys and outputs get theirs. */
enum asi_reason vbg_read_channels(struct vbg *gw)
{
	struct vbg_command read = VBG_COMMAND(VBG_RD_7X_IN, VBG_CHANNEL_BYTES, 0);
	u64 slaves;

	asi_master_lock(gw->master);
	slaves = readable(gw);
	asi_master_unlock(gw->master);

	for (unsigned int i = 0; slaves && i < SLAVES_AT_ONCE; i++) {
		unsigned int address = __ffs64(slaves & ~1ULL << gw->next_channels ?: slaves);

		gw->next_channels = address;
		slaves &= ~ASI_BIT(address);
		read.request[0] = address;
		if (vbg_ask(gw, &read))
			continue;
		asi_master_lock(gw->master);
		if (asi_in(gw->line->inputs.valid, address))
			take_channels(gw, address, read.answer);
		asi_master_unlock(gw->master);
	}
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}
