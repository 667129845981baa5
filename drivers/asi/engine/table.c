// SPDX-License-Identifier: GPL-2.0-only
/* The card's table of cyclic calls, and what it is to do with them if the host dies. */
#include "profile.h"

static u8 nibble_for(const struct asi_engine *engine, unsigned int address, u8 outputs,
		     u8 handshake)
{
	u8 plain = engine->node[address].plain_out;

	return asi_select(address, asi_is_ab(&engine->line->slave[address].codes),
			  (asi_wire_level(outputs) & plain) | (handshake & ~plain));
}

static u8 expiry_for(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_profile *profile = engine->node[address].profile;
	const struct asi_line *line = engine->line;
	const struct asi_slave *slave = &line->slave[address];
	u8 handshake = ASI_IDLE_NIBBLE;

	if (asi_in(line->holding, slave->head ?: address) && !asi_in(engine->diverted, address))
		return ASI_EXPIRY_KEEP;
	if (profile == &asi_ctt5_profile)
		handshake = asi_ctt5_safe_nibble(engine, address);
	else if (asi_in(engine->diverted, address) ||
		 (profile && profile->owed && profile->owed(slave)))
		return ASI_EXPIRY_RESET | asi_select(address, false, ASI_SELECT_BIT);
	return ASI_EXPIRY_SEND |
	       nibble_for(engine, address, line->safe.digital[address], handshake);
}

/* A slaves run in even cycles and B slaves in odd ones; either runs in both if alone. */
static unsigned int owner_of(u64 serving, unsigned int number, bool odd)
{
	unsigned int preferred = odd ? number | ASI_ADDRESS_B : number;

	if (asi_in(serving, preferred))
		return preferred;
	return asi_in(serving, asi_twin(preferred)) ? asi_twin(preferred) : 0;
}

static enum asi_table_mode mode_wanted(const struct asi_engine *engine)
{
	if (engine->line->inputs.phase != ASI_PHASE_NORMAL)
		return ASI_TABLE_IDLE;
	return engine->quiet ? ASI_TABLE_IDENTIFY : ASI_TABLE_DATA;
}

/* Returns whether the table has changed. */
static bool lay_out_half(struct asi_engine *engine, bool odd, bool new_mode)
{
	struct asi_plan *plan = &engine->plan;
	u32 moved = 0, enabled = 0;

	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		unsigned int owner = owner_of(engine->serving, number, odd);

		if (owner != engine->owner[odd][number] || new_mode)
			moved |= BIT(number);
		if (owner)
			enabled |= BIT(number);
		engine->owner[odd][number] = owner;
		plan->expiry[odd][number] = owner ? expiry_for(engine, owner) : ASI_EXPIRY_SILENT;
	}
	plan->enabled[odd] = enabled;
	engine->moved[odd] |= moved;
	return moved;
}

static bool lay_out(struct asi_engine *engine)
{
	bool new_mode = engine->plan.mode != mode_wanted(engine);
	unsigned int address;
	bool changed;

	engine->spread = 0;
	asi_for_each(address, engine->combined) {
		struct asi_slave *slave = &engine->line->slave[address];
		u64 members = asi_ctt5_members(engine, address);

		slave->head = members ? __ffs64(members) : slave->head;
		if (slave->head)
			engine->spread |= ASI_BIT(slave->head);
	}

	engine->plan.mode = mode_wanted(engine);
	changed = lay_out_half(engine, false, new_mode);
	changed |= lay_out_half(engine, true, new_mode);
	if (changed)
		engine->layout_tag = engine->plan.tag + 1;
	engine->plan.new_expiry = true;
	engine->new_layout = false;
	return changed;
}

static void plan_profiles(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;
	u64 driving = line->driven & line->list[ASI_LIST_LAS] & ~engine->draining;
	u64 fallen = engine->driving & ~driving & engine->combined;
	unsigned int address;

	/* A fail-safe value may equal the last commit, which the card may not have run yet. */
	asi_for_each(address, engine->driving & ~driving) {
		engine->node[address].since = engine->plan.tag;
		engine->unseen |= ASI_BIT(address);
	}
	engine->driving = driving;
	asi_for_each(address, fallen) {
		struct asi_node *node = &engine->node[address];

		asi_transfer_abort(engine, address, ASI_REASON_FAIL_SAFE);
		if (node->profile->plan && node->synchronised)
			node->spoiled = true;
		if (node->profile->interrupt && node->synchronised)
			node->profile->interrupt(engine, address);
	}
	asi_for_each(address, engine->due)
		engine->node[address].profile->plan(engine, address);
	engine->due = 0;
	asi_for_each(address, engine->spread)
		asi_ctt5_plan(engine, address);
}

/* Returns the slaves whose nibble has changed. */
static u64 plan_nibbles(struct asi_engine *engine)
{
	unsigned int address;
	u64 changed = 0;

	asi_for_each(address, engine->serving) {
		struct asi_node *node = &engine->node[address];
		u8 wire;

		if (engine->quiet)
			wire = asi_select(address, false, ASI_IDLE_NIBBLE);
		else
			wire = nibble_for(engine, address,
					  asi_outputs_for(engine, address)->digital[address],
					  node->handshake);
		if (wire == node->wire)
			continue;
		/* Plain bits that change in every cycle must not starve a handshake beside them. */
		if ((wire ^ node->wire) & ~node->plain_out || !asi_in(engine->driving, address)) {
			node->since = engine->plan.tag + 1;
			engine->unseen |= ASI_BIT(address);
		}
		node->wire = wire;
		changed |= ASI_BIT(address);
	}
	return changed;
}

void asi_table_plan(struct asi_engine *engine)
{
	struct asi_plan *plan = &engine->plan;
	unsigned int number, address;
	bool changed = false;
	u64 slaves;
	u32 entries;

	if (engine->new_layout || plan->mode != mode_wanted(engine))
		changed = lay_out(engine);
	plan_profiles(engine);
	slaves = plan_nibbles(engine);
	entries = changed ? ~1U : slaves | slaves >> ASI_ADDRESS_B;

	asi_for_each(number, entries)
		plan->data[number] = engine->node[engine->owner[0][number]].wire |
				     engine->node[engine->owner[1][number]].wire << 4;
	if (entries)
		plan->tag++;
	/* Tags start again with each session, so none from before a new layout may be kept. */
	if (changed) {
		engine->unseen = engine->serving;
		asi_for_each(address, engine->serving)
			engine->node[address].since = plan->tag;
	}
	engine->batch[plan->tag % ASI_TAG_HISTORY] = engine->line->batch;
}
