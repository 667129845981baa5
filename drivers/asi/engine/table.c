// SPDX-License-Identifier: GPL-2.0-only
/* The card's table of cyclic calls, and what it is to do with them if the host dies. */
#include "profile.h"

/* The bits of a slave's nibble that are not outputs. No outputs use an A/B slave's select bit. */
static u8 fixed_bits(const struct asi_engine *engine, unsigned int address, u8 handshake)
{
	return asi_select(address, asi_is_ab(&engine->line->slave[address].codes),
			  handshake & ~engine->node[address].plain_out);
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
	return ASI_EXPIRY_SEND | fixed_bits(engine, address, handshake) |
	       (asi_wire_level(line->safe.digital[address]) & engine->node[address].plain_out);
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
	u8 nibble = odd ? 0xf0 : 0x0f;
	u32 moved = 0, enabled = 0;

	engine->called[odd] = 0;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		unsigned int owner = owner_of(engine->serving, number, odd);

		if (owner != engine->owner[odd][number] || new_mode)
			moved |= BIT(number);
		if (owner) {
			enabled |= BIT(number);
			engine->called[odd] |= ASI_BIT(owner);
		}
		engine->owner[odd][number] = owner;
		engine->of_b[number] &= ~nibble;
		engine->of_b[number] |= owner & ASI_ADDRESS_B ? nibble : 0;
		plan->expiry[odd][number] = owner ? expiry_for(engine, owner) : ASI_EXPIRY_SILENT;
	}
	plan->enabled[odd] = enabled;
	engine->moved[odd] |= moved;
	return moved;
}

/* In a pause, a nibble only tells the card which half to call. */
static void lay_out_nibbles(struct asi_engine *engine)
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		bool served = asi_in(engine->serving, address), data = served && !engine->quiet;
		u8 zeros = fixed_bits(engine, address, 0);
		u8 ones = fixed_bits(engine, address, ASI_IDLE_NIBBLE);

		engine->plain_out[address] = data ? engine->node[address].plain_out : 0;
		engine->spare[address] = data ? zeros ^ ones : 0;
		engine->select[address] = data ? zeros :
					  served ? asi_select(address, false, ASI_IDLE_NIBBLE) : 0;
		engine->handshake[address] = engine->node[address].handshake;
	}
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
	lay_out_nibbles(engine);
	engine->plan.new_expiry = true;
	engine->new_layout = false;
	return changed;
}

static void plan_profiles(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;
	u64 driving = line->driven & line->list[ASI_LIST_LAS] & ~engine->draining;
	u64 fallen = engine->driving & (~driving | line->fallen);
	unsigned int address;

	/* A fail-safe value may equal the last commit, which the card may not have run yet. */
	asi_for_each(address, fallen) {
		engine->node[address].since = engine->plan.tag;
		engine->unseen |= ASI_BIT(address);
	}
	engine->driving = driving;
	line->fallen = 0;
	asi_for_each(address, fallen & engine->combined) {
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

/* Returns whether any nibble has changed. */
static bool plan_nibbles(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;
	u64 any = 0, awaited = 0;
	unsigned int address;

	asi_for_each(address, engine->combined)
		engine->handshake[address] = engine->node[address].handshake;
	asi_for_each_word(first, ASI_ADDRESSES) {
		u64 driving = asi_lanes_of(engine->driving, first);
		u64 outputs = asi_lanes_choose(driving,
					       asi_lanes_get(line->commanded.digital + first),
					       asi_lanes_get(line->safe.digital + first));
		u64 plain = asi_lanes_get(engine->plain_out + first);
		u64 wire = (asi_wire_levels(outputs) & plain) |
			   asi_lanes_get(engine->select + first) |
			   (asi_lanes_get(engine->handshake + first) &
			    asi_lanes_get(engine->spare + first));
		u64 changes = wire ^ asi_lanes_get(engine->wire + first);

		asi_lanes_put(engine->wire + first, wire);
		any |= changes;
		/* Plain bits that change in every cycle must not starve a handshake beside them. */
		if (changes & ~(plain & driving))
			awaited |= asi_lanes_list(changes & ~(plain & driving), first);
	}
	engine->unseen |= awaited;
	asi_for_each(address, awaited)
		engine->node[address].since = engine->plan.tag + 1;
	return any;
}

/* The nibble of an address that is not served is zero. */
static void fill_table(struct asi_engine *engine)
{
	asi_for_each_word(first, ASI_CARD_NUMBERS) {
		u64 a = asi_lanes_get(engine->wire + first);
		u64 b = asi_lanes_get(engine->wire + first + ASI_ADDRESS_B);

		asi_lanes_put(engine->plan.data + first,
			      asi_lanes_choose(asi_lanes_get(engine->of_b + first), b | b << 4,
					       a | a << 4));
	}
	engine->plan.tag++;
	engine->line->batch++;
}

/*
 * A handshake that has been planned cannot be unplanned, and its next step may complete a value.
 * If that step did not reach the card and its commit no longer counts, only a reset is safe.
 */
static void reset_undelivered(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;
	u64 lapsed = engine->undelivered & engine->combined & (~line->driven | line->fallen);
	unsigned int address;

	engine->undelivered = 0;
	asi_for_each(address, lapsed) {
		const struct asi_profile *profile = engine->node[address].profile;

		if (!profile->plan || !profile->owed || !profile->owed(&line->slave[address]))
			continue;
		asi_exchange_stop(engine, address, ASI_REASON_FAIL_SAFE);
		asi_include_probe(engine, ASI_BIT(address));
	}
}

void asi_table_plan(struct asi_engine *engine)
{
	struct asi_plan *plan = &engine->plan;
	unsigned int address;
	bool changed = false;

	if (engine->undelivered)
		reset_undelivered(engine);
	if (engine->new_layout || plan->mode != mode_wanted(engine))
		changed = lay_out(engine);
	plan_profiles(engine);
	/* A transfer that has just been aborted gives its bits back to the fail-safe values. */
	if (engine->new_layout)
		changed |= lay_out(engine);
	if (plan_nibbles(engine) || changed)
		fill_table(engine);
	/* Tags start again with each session, so none from before a new layout may be kept. */
	if (changed) {
		engine->unseen = engine->serving;
		asi_for_each(address, engine->serving)
			engine->node[address].since = plan->tag;
	}
}
