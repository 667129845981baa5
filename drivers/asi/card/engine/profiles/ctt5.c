// SPDX-License-Identifier: GPL-2.0-only
/*
 * CTT5, profile S-6.0: a device that has two to four consecutive addresses. In each cycle it moves
 * one value each way, with one nibble at each address. Programs see the value as a channel of the
 * lowest address, which is called the head.
 */
#include <linux/asi/describe.h>

#include "../calls.h"
#include "../slave/inputs.h"
#include "list.h"

/* The ID2 of a device's last address. Each address before it, except the head, has one more. */
#define ID2_LAST		0x5

static bool is_part(const struct asi_engine *engine, unsigned int address)
{
	return address < ASI_ADDRESS_B && asi_in(engine->line->lds, address) &&
	       engine->node[address].profile == &asi_ctt5_profile;
}

static u64 find_members(const struct asi_engine *engine, unsigned int address)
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

/*
 * The addresses that the device at @head has when it is complete. If it has lost its head, a slave
 * of another type may be there before the rest has drained. That slave's inputs and fail-safe
 * values have nothing to do with the device, so the result is then 0.
 */
static u64 members_of(const struct asi_engine *engine, unsigned int head)
{
	if (engine->node[head].profile != &asi_ctt5_profile)
		return 0;
	return (ASI_BIT(asi_ctt5_width(&engine->line->slave[head].codes)) - 1) << head;
}

/* The highest address has the top nibble. A value of less than 16 bits has zeros at the bottom. */
static unsigned int shift_of(const struct asi_engine *engine, unsigned int head,
			     unsigned int address)
{
	unsigned int width = asi_ctt5_width(&engine->line->slave[head].codes);

	return 4 * (ASI_CTT5_MOST_ADDRESSES - width + address - head);
}

static u8 safe_nibble(const struct asi_engine *engine, unsigned int address)
{
	unsigned int head = engine->line->slave[address].head;

	if (!head || !asi_in(members_of(engine, head), address))
		return ASI_IDLE_NIBBLE;
	return asi_wire_level((u16)engine->line->derived->safe.channel[head][0] >>
			      shift_of(engine, head, address));
}

/* A value counts only if all of its nibbles came through in this one cycle. */
static void take_cycle(struct asi_engine *engine, unsigned int head, const u8 *result,
		       u64 answered, u64 fresh)
{
	u64 members = members_of(engine, head);
	unsigned int address;
	u16 value = 0;

	if (!members || members & ~answered)
		return;
	asi_for_each(address, members) {
		value |= (result[address] & ASI_RESULT_DATA) << shift_of(engine, head, address);
		if (!(members & ~fresh))
			engine->node[address].unconfirmed = 0;
	}
	asi_channel_set(engine, head, 0, value, false);
}

/* Unless all its addresses are active, a device gets its fail-safe value. */
static void plan(struct asi_engine *engine, unsigned int head)
{
	const struct asi_line *line = engine->line;
	u64 members = members_of(engine, head);
	bool whole = !(members & (~engine->lives.serving | engine->lives.draining));
	u16 value = whole ? asi_outputs_for(engine, head)->channel[head][0] :
			    line->derived->safe.channel[head][0];
	unsigned int address;

	asi_for_each(address, members & engine->lives.serving) {
		if (line->slave[address].head == head)
			engine->node[address].handshake =
				asi_wire_level(value >> shift_of(engine, head, address));
	}
}

static u8 output_units(const struct asi_slave *slave)
{
	return ASI_UNITS(1);
}

static const struct asi_device_ops device_ops = {
	.members	= find_members,
	.take_cycle	= take_cycle,
	.plan		= plan,
	.safe_nibble	= safe_nibble,
};

const struct asi_profile asi_ctt5_profile = {
	.output_units	= output_units,
	.device		= &device_ops,
	.stale_calls	= 8,
	.drain_calls	= 16,
};
