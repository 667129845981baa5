// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layout of the table: which slave each entry is for, what each bit of its nibble is used for,
 * and what the card is to do with the entry if the host stops.
 */
#include "../calls.h"
#include "../slave/profile.h"
#include "layout.h"

/*
 * The levels of those bits of a slave's nibble that are not plain outputs: the bits of @handshake,
 * and the select bit if it is an A/B slave.
 */
static u8 fixed_bits(const struct asi_engine *engine, unsigned int address, u8 handshake)
{
	return asi_select(address, asi_is_ab(&engine->line->slave[address].codes),
			  handshake & ~engine->node[address].plain_out);
}

/*
 * What the card is to do with a slave when its watchdog expires. The card cannot run a handshake,
 * so a slave whose outputs need one can only be reset.
 */
static u8 expiry_for(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_node *node = &engine->node[address];
	const struct asi_device_ops *device = asi_device_ops_of(node);
	bool diverted = asi_in(engine->transfers.diverted, address);
	const struct asi_derived *derived = engine->line->derived;
	unsigned int head = engine->line->slave[address].head;
	u8 handshake = ASI_IDLE_NIBBLE;

	if (asi_in(derived->failsafe_keeps_last, head ?: address) && !diverted)
		return ASI_EXPIRY_KEEP;
	if (device)
		handshake = device->safe_nibble(engine, address);
	else if (diverted || asi_handshake_units(engine, address))
		return ASI_EXPIRY_RESET | asi_select(address, false, ASI_SELECT_BIT);
	return ASI_EXPIRY_SEND | fixed_bits(engine, address, handshake) |
	       (asi_wire_level(derived->safe.digital[address]) & node->plain_out);
}

/* A slaves are called in even cycles and B slaves in odd ones. A slave without a twin gets both. */
static unsigned int owner_of(u64 serving, unsigned int number, bool odd)
{
	unsigned int preferred = odd ? number | ASI_ADDRESS_B : number;

	if (asi_in(serving, preferred))
		return preferred;
	return asi_in(serving, asi_twin(preferred)) ? asi_twin(preferred) : 0;
}

/* Assign the entries of the even or the odd cycles. Returns whether any has changed. */
static bool lay_out_half(struct asi_engine *engine, bool odd, bool new_mode)
{
	struct asi_plan *plan = &engine->plan;
	u8 nibble = odd ? 0xf0 : 0x0f;
	u32 reassigned = 0, enabled = 0;

	engine->table.called[odd] = 0;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		unsigned int owner = owner_of(engine->lives.serving, number, odd);

		if (owner != engine->table.owner[odd][number] || new_mode)
			reassigned |= BIT(number);
		if (owner) {
			enabled |= BIT(number);
			engine->table.called[odd] |= ASI_BIT(owner);
		}
		engine->table.owner[odd][number] = owner;
		engine->table.b_nibbles[number] &= ~nibble;
		engine->table.b_nibbles[number] |= owner & ASI_ADDRESS_B ? nibble : 0;
		plan->expiry[odd][number] = owner ? expiry_for(engine, owner) : ASI_EXPIRY_SILENT;
	}
	plan->enabled[odd] = enabled;
	engine->table.reassigned[odd] |= reassigned;
	return reassigned;
}

/* During a pause a nibble has no data. It only tells the card whether to call the A or B slave. */
static void lay_out_nibbles(struct asi_engine *engine)
{
	struct asi_table *table = &engine->table;

	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		bool served = asi_in(engine->lives.serving, address);
		bool data = served && !engine->phases.paused;
		u8 zeros = fixed_bits(engine, address, 0);
		u8 ones = fixed_bits(engine, address, ASI_IDLE_NIBBLE);

		table->plain_out[address] = data ? engine->node[address].plain_out : 0;
		table->handshake_bits[address] = data ? zeros ^ ones : 0;
		table->select[address] = data ? zeros :
					 served ? asi_select(address, false, ASI_IDLE_NIBBLE) : 0;
		table->handshake[address] = engine->node[address].handshake;
	}
}

/* A device that has lost an address keeps its head, so that the rest of it can still be drained. */
static void find_devices(struct asi_engine *engine)
{
	unsigned int address;
	u64 heads = 0;

	engine->table.devices = 0;
	asi_for_each(address, engine->table.with_profile) {
		const struct asi_device_ops *device = asi_device_ops_of(&engine->node[address]);
		struct asi_slave *slave = &engine->line->slave[address];
		u64 members = device ? device->members(engine, address) : 0;

		if (members)
			slave->head = __ffs64(members);
		if (!slave->head || asi_in(heads, slave->head))
			continue;
		heads |= ASI_BIT(slave->head);
		engine->table.devices |= ASI_BIT(address);
	}
}

/* A B slave's number stays in the list until a standard slave takes its place. */
static void describe_for_trace(struct asi_engine *engine)
{
	u32 served_b = engine->lives.serving >> ASI_ADDRESS_B;
	struct asi_table *table = &engine->table;
	unsigned int address;

	asi_for_each(address, table->b_numbers & engine->lives.serving & ~served_b) {
		if (!asi_is_ab(&engine->line->slave[address].codes))
			table->b_numbers &= ~BIT(address);
	}
	table->b_numbers |= served_b;
	asi_for_each(address, engine->lives.serving) {
		const struct asi_node *node = &engine->node[address];

		table->plain_bits[address] = (node->plain_out & 0xf) |
					     (node->own_inputs ? 0 : node->plain_in << 4);
	}
}

/* Work out the whole layout again. Returns whether any entry is now for another slave or mode. */
bool asi_table_lay_out(struct asi_engine *engine)
{
	bool new_mode = engine->plan.mode != asi_table_mode_wanted(engine);
	bool changed;

	find_devices(engine);
	engine->plan.mode = asi_table_mode_wanted(engine);
	changed = lay_out_half(engine, false, new_mode);
	changed |= lay_out_half(engine, true, new_mode);
	if (changed)
		engine->table.layout_tag = engine->plan.tag + 1;
	lay_out_nibbles(engine);
	describe_for_trace(engine);
	engine->plan.new_expiry = true;
	engine->table.new_layout = false;
	return changed;
}
