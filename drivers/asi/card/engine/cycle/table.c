// SPDX-License-Identifier: GPL-2.0-only
/* Planning the card's table of cyclic calls: from outputs and handshakes to nibbles on the wire. */
#include "../calls.h"
#include "../slave/life.h"
#include "../slave/profile.h"
#include "../slave/steps.h"
#include "../slave/transfer.h"
#include "layout.h"
#include "table.h"

/* These slaves got commanded outputs in the last plan, and must now get their fail-safe values. */
static void switch_to_failsafe(struct asi_engine *engine, u64 slaves)
{
	unsigned int address;

	/*
	 * A fail-safe value may equal the last commit, so that the nibble does not change. The card
	 * may not have sent that commit yet, so an earlier reply must not count as a confirmation.
	 */
	asi_for_each(address, slaves)
		engine->node[address].since = engine->plan.tag;
	engine->table.nibble_not_sent_yet |= slaves;

	asi_for_each(address, slaves & engine->table.with_profile) {
		struct asi_node *node = &engine->node[address];

		asi_transfer_abort(engine, address, ASI_REASON_FAIL_SAFE);
		if (node->profile->plan && node->synchronised)
			node->sending_old_value = true;
		if (node->profile->interrupt && node->synchronised)
			node->profile->interrupt(engine, address);
	}
}

/* Decide which slaves get the commanded outputs in this plan. */
static void choose_driven(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;
	u64 driven = line->demand->driven & line->las & ~engine->lives.draining;
	u64 undriven = line->derived->undriven ? asi_line_take_undriven(line) : 0;
	u64 ended = engine->table.driven & (~driven | undriven);

	engine->table.driven = driven;
	if (driven != engine->table.driven_bytes) {
		asi_for_each_word(first, ASI_ADDRESSES)
			asi_lanes_store(engine->table.is_driven + first,
					asi_lanes_from_list(driven, first));
		engine->table.driven_bytes = driven;
	}
	if (ended)
		switch_to_failsafe(engine, ended);
}

static void plan_handshakes(struct asi_engine *engine)
{
	unsigned int address;

	asi_for_each(address, engine->table.plan_due)
		engine->node[address].profile->plan(engine, address);
	engine->table.plan_due = 0;
	asi_for_each(address, engine->table.devices) {
		const struct asi_device_ops *device = asi_device_ops_of(&engine->node[address]);

		device->plan(engine, engine->line->slave[address].head);
	}
}

/* Put together the nibbles of the eight slaves from @first on, given their digital outputs. */
static u64 compose_nibbles(const struct asi_table *table, unsigned int first, u64 outputs)
{
	return (asi_wire_levels(outputs) & asi_lanes_load(table->plain_out + first)) |
	       asi_lanes_load(table->select + first) |
	       (asi_lanes_load(table->handshake + first) &
		asi_lanes_load(table->handshake_bits + first));
}

/*
 * Work out the nibble of every slave. Returns whether any has changed.
 *
 * After a change, replies count only once the card has sent the new nibble. Commanded plain outputs
 * are exempt: a program that changed them in every cycle would otherwise stall a handshake that
 * shares their nibble.
 */
static bool plan_nibbles(struct asi_engine *engine)
{
	const u8 *commanded = engine->line->demand->commanded.digital;
	const u8 *safe = engine->line->derived->safe.digital;
	struct asi_table *table = &engine->table;
	u64 any_change = 0, awaited = 0;
	unsigned int address;

	asi_for_each(address, table->with_profile)
		table->handshake[address] = engine->node[address].handshake;
	asi_for_each_word(first, ASI_ADDRESSES) {
		u64 driven = asi_lanes_load(table->is_driven + first);
		u64 outputs = asi_lanes_select(driven, asi_lanes_load(commanded + first),
					       asi_lanes_load(safe + first));
		u64 exempt = asi_lanes_load(table->plain_out + first) & driven;
		u64 wire = compose_nibbles(table, first, outputs);
		u64 changes = wire ^ asi_lanes_load(table->wire + first);

		asi_lanes_store(table->wire + first, wire);
		any_change |= changes;
		if (changes & ~exempt)
			awaited |= asi_list_nonzero_lanes(changes & ~exempt, first);
	}
	table->nibble_not_sent_yet |= awaited;
	asi_for_each(address, awaited)
		engine->node[address].since = engine->plan.tag + 1;
	return any_change;
}

/* A table has one byte for each number, with the nibble for even cycles and that for odd ones. */
static u64 in_both_cycles(u64 nibbles)
{
	return nibbles | nibbles << 4;
}

/* Copy the slaves' nibbles into a new table. An address that is not served has the nibble 0. */
static void fill_table(struct asi_engine *engine)
{
	const struct asi_table *table = &engine->table;

	asi_for_each_word(first, ASI_CARD_NUMBERS) {
		u64 a = in_both_cycles(asi_lanes_load(table->wire + first));
		u64 b = in_both_cycles(asi_lanes_load(table->wire + first + ASI_ADDRESS_B));

		asi_lanes_store(engine->plan.data + first,
				asi_lanes_select(asi_lanes_load(table->b_nibbles + first), b, a));
	}
	engine->plan.tag++;
	engine->line->batch++;
}

/*
 * A profile cannot take back a step of its handshake once it has planned it, and that step may
 * complete a value. If the step has not reached the card, and its commit has expired meanwhile, the
 * only safe way on is to reset the slave.
 */
static void reset_undelivered(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;
	u64 expired = engine->table.undelivered & engine->table.with_profile &
		      (~line->demand->driven | line->derived->undriven);
	unsigned int address;

	engine->table.undelivered = 0;
	asi_for_each(address, expired) {
		if (!engine->node[address].profile->plan || !asi_handshake_units(engine, address))
			continue;
		asi_exchange_stop(engine, address, ASI_REASON_FAIL_SAFE);
		asi_scan_probe(engine, ASI_BIT(address));
	}
}

void asi_table_plan(struct asi_engine *engine)
{
	struct asi_plan *plan = &engine->plan;
	unsigned int address;
	bool changed = false;

	if (engine->table.undelivered)
		reset_undelivered(engine);
	if (engine->table.new_layout || plan->mode != asi_table_mode_wanted(engine))
		changed = asi_table_lay_out(engine);
	choose_driven(engine);
	plan_handshakes(engine);
	/* If that has aborted a transfer, its bits are plain outputs again, in this very table. */
	if (engine->table.new_layout)
		changed |= asi_table_lay_out(engine);
	if (plan_nibbles(engine) || changed)
		fill_table(engine);
	/* Tags restart with a new session, which also changes the layout. So keep no old tag. */
	if (changed) {
		engine->table.nibble_not_sent_yet = engine->lives.serving;
		asi_for_each(address, engine->lives.serving)
			engine->node[address].since = plan->tag;
	}
}
