// SPDX-License-Identifier: GPL-2.0-only
/*
 * CTT5, profile S-6.0: one value each way in one cycle, a nibble at each of two to
 * four consecutive addresses. The channel belongs to the lowest of them, the head.
 */
#include "profile.h"

/* The ID2 of a device's addresses after the head counts down to this one. */
#define ID2_LAST		0x5

static bool is_part(const struct asi_engine *engine, unsigned int address)
{
	return address < ASI_ADDRESS_B && asi_in(engine->line->list[ASI_LIST_LDS], address) &&
	       engine->node[address].profile == &asi_ctt5_profile;
}

/* All the addresses of the device that this one is part of; none if any is missing. */
u64 asi_ctt5_members(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_slave *slave = engine->line->slave;
	unsigned int head = address, width;
	u64 members;

	while (head && is_part(engine, head) && !asi_ctt5_width(&slave[head].codes))
		head--;
	if (!head || !is_part(engine, head))
		return 0;

	width = asi_ctt5_width(&slave[head].codes);
	for (unsigned int i = 1; i < width; i++) {
		if (!is_part(engine, head + i) ||
		    slave[head + i].codes.id2 != ID2_LAST + width - 1 - i)
			return 0;
	}
	members = (ASI_BIT(width) - 1) << head;
	return asi_in(members, address) ? members : 0;
}

static u64 members_of(const struct asi_engine *engine, unsigned int head)
{
	return (ASI_BIT(asi_ctt5_width(&engine->line->slave[head].codes)) - 1) << head;
}

/* Short values are left-aligned, and the highest address has the top nibble. */
static unsigned int shift_of(const struct asi_engine *engine, unsigned int head,
			     unsigned int address)
{
	unsigned int width = asi_ctt5_width(&engine->line->slave[head].codes);

	return 4 * (ASI_CTT5_MOST_ADDRESSES - width + address - head);
}

u8 asi_ctt5_safe_nibble(const struct asi_engine *engine, unsigned int address)
{
	unsigned int head = engine->line->slave[address].head;

	if (!head)
		return ASI_IDLE_NIBBLE;
	return asi_wire_level((u16)engine->line->safe.channel[head][0] >>
			      shift_of(engine, head, address));
}

/* A value counts only if all of its nibbles came through in this one cycle. */
void asi_ctt5_results(struct asi_engine *engine, unsigned int head, const u8 *result, u64 answered,
		      u64 fresh)
{
	u64 members = members_of(engine, head);
	unsigned int address;
	u16 value = 0;

	if (members & ~answered)
		return;
	asi_for_each(address, members) {
		value |= (result[address] & ASI_RESULT_DATA) << shift_of(engine, head, address);
		if (!(members & ~fresh))
			engine->node[address].owed = 0;
	}
	asi_channel_set(engine, head, 0, value, false);
}

void asi_ctt5_plan(struct asi_engine *engine, unsigned int head)
{
	const struct asi_line *line = engine->line;
	u64 members = members_of(engine, head);
	bool whole = !(members & (~engine->serving | engine->draining));
	u16 value = (whole ? asi_outputs_for(engine, head) : &line->safe)->channel[head][0];
	unsigned int address;

	asi_for_each(address, members & engine->serving) {
		if (line->slave[address].head == head)
			engine->node[address].handshake =
				asi_wire_level(value >> shift_of(engine, head, address));
	}
}

static u8 owed(const struct asi_slave *slave)
{
	return ASI_OWED_UNITS(1);
}

const struct asi_profile asi_ctt5_profile = {
	.owed		= owed,
	.stale_calls	= 8,
	.drain_calls	= 16,
};
