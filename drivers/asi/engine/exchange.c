// SPDX-License-Identifier: GPL-2.0-only
/* Data exchange: entering and leaving it, and what the slaves answered. */
#include "profile.h"

#define MISSES_TO_LOSE		3
#define UNHEARD_REPORTS		16
#define ERROR_WINDOW_CALLS	2000
/* For plain bits, which one answered call delivers. */
#define PLAIN_DRAIN_CALLS	64

static bool has_outputs(const struct asi_slave *slave)
{
	return slave->output_bits || slave->output_channels || slave->head;
}

/* Begin, or begin again, with a call that means nothing in any handshake. */
void asi_exchange_resume(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	asi_profile_describe(engine, address);
	/* To an S-7.A.A, all ones could be a clock edge that switches two outputs off. */
	if (node->profile != &asi_ctt3_8bit || !asi_in(engine->serving, address))
		node->handshake = ASI_IDLE_NIBBLE;
	node->synchronised = false;
	node->spoiled = false;
	if (node->stalled)
		asi_ctt_error(engine, address, false);
	node->stalled = 0;
	node->misses = 0;
	node->look_at = node->calls + 1;
	engine->due &= ~ASI_BIT(address);
	engine->diverted &= ~ASI_BIT(address);
	engine->new_layout = true;
}

void asi_exchange_start(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	u64 bit = ASI_BIT(address);

	asi_exchange_resume(engine, address);
	engine->serving |= bit;
	engine->unsafe &= ~bit;
	if (node->profile)
		engine->combined |= bit;
	if (node->profile && node->profile->identifies)
		engine->line->starting |= bit;
	else
		asi_line_activate(engine->line, address);
	asi_changed(engine);
}

void asi_exchange_stop(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_line *line = engine->line;
	u64 bit = ASI_BIT(address);

	if (has_outputs(&line->slave[address]) &&
	    (!(engine->draining & bit) || engine->node[address].owed))
		engine->unsafe |= bit;

	asi_transfer_end(engine, address, reason);
	asi_include_cancel(engine, bit);
	asi_line_deactivate(line, address);
	line->starting &= ~bit;
	engine->serving &= ~bit;
	engine->combined &= ~bit;
	engine->driving &= ~bit;
	engine->draining &= ~bit;
	engine->leaving &= ~bit;
	engine->due &= ~bit;
	engine->diverted &= ~bit;
	engine->new_layout = true;
	asi_changed(engine);
}

/* It may only have stopped answering, and still hear: a reset then clears its outputs. */
void asi_exchange_lose(struct asi_engine *engine, unsigned int address)
{
	struct asi_line *line = engine->line;

	if (asi_in(line->list[ASI_LIST_LAS], address)) {
		line->slave_counter[ASI_COUNTER_DROPOUTS][address]++;
		line->counter[ASI_COUNTER_DROPOUTS]++;
		asi_line_fault(line, ASI_FAULT_SLAVE_LOST, address);
	}
	asi_exchange_stop(engine, address, ASI_REASON_SLAVE_LOST);
	asi_include_forget(engine, address);
	asi_include_probe(engine, engine->unsafe & ASI_BIT(address));
}

/* From now on these slaves get fail-safe values, and must confirm them. */
void asi_drain(struct asi_engine *engine, u64 slaves, enum asi_reason reason)
{
	unsigned int address;

	asi_for_each(address, slaves & ~engine->draining) {
		const struct asi_slave *slave = &engine->line->slave[address];
		struct asi_node *node = &engine->node[address];
		const struct asi_profile *profile = node->profile;

		engine->draining |= ASI_BIT(address);
		node->owed = profile && profile->owed ? profile->owed(slave) : 0;
		if (slave->output_bits && !node->owed)
			node->owed = ASI_OWED_PLAIN;
		else if (node->plain_out)
			node->owed |= ASI_OWED_PLAIN;
		if (!asi_in(engine->line->list[ASI_LIST_LAS], address))
			node->owed = 0;
		node->drain_calls = profile && profile->drain_calls ? profile->drain_calls :
								      PLAIN_DRAIN_CALLS;
		asi_transfer_abort(engine, address, reason);
	}
}

void asi_retire(struct asi_engine *engine, u64 slaves, enum asi_reason reason)
{
	asi_drain(engine, slaves, reason);
	engine->leaving |= slaves;
}

/* Let those go that are safe, or never will be. Returns whether all are there. */
bool asi_drain_advance(struct asi_engine *engine)
{
	unsigned int address;
	bool drained = true;

	asi_for_each(address, engine->draining) {
		struct asi_node *node = &engine->node[address];

		if (node->owed && node->drain_calls) {
			drained = false;
		} else if (node->owed || asi_in(engine->leaving, address)) {
			asi_exchange_stop(engine, address, ASI_REASON_NOT_ACTIVE);
			asi_include_probe(engine, engine->unsafe & ASI_BIT(address));
		}
	}
	return drained;
}

static inline void count_call(struct asi_engine *engine, unsigned int address)
{
	if (++engine->node[address].calls == engine->node[address].look_at)
		asi_channels_expire(engine, address);
}

static inline void take_handshake(struct asi_engine *engine, unsigned int address, u8 reply,
				  bool fresh)
{
	struct asi_node *node = &engine->node[address];
	const struct asi_profile *profile = node->profile;

	if (!(fresh || profile->any_reply) || !profile->reply || asi_in(engine->due, address))
		return;

	if (!node->synchronised) {
		node->synchronised = true;
		if (profile->start)
			profile->start(engine, address, reply);
	} else if (profile->reply(engine, address, reply)) {
		if (node->stalled == profile->stall_calls)
			asi_ctt_error(engine, address, false);
		node->stalled = 0;
	} else if (node->stalled < profile->stall_calls &&
		   ++node->stalled == profile->stall_calls) {
		asi_ctt_error(engine, address, true);
	}
}

static void count_error(struct asi_engine *engine, unsigned int address, u8 result)
{
	unsigned int counter = ASI_COUNTER_GOOD +
		(result & ASI_RESULT_OUTCOME) / ASI_RESULT_GOOD - 1;

	engine->line->slave_counter[counter][address]++;
	engine->line->counter[counter]++;
	engine->window_errors += counter != ASI_COUNTER_GOOD;
	if (result & ASI_RESULT_DUPLICATE && !asi_in(engine->doubled, address)) {
		engine->doubled |= ASI_BIT(address);
		asi_changed(engine);
	}
}

/* Returns whether the call was answered, and by the one slave that was expected. */
static bool take_outcome(struct asi_engine *engine, unsigned int address, u8 result, bool identify)
{
	struct asi_slave *slave = &engine->line->slave[address];
	struct asi_node *node = &engine->node[address];

	if ((result & ~ASI_RESULT_DATA) == ASI_RESULT_GOOD) {
		engine->line->slave_counter[ASI_COUNTER_GOOD][address]++;
		engine->line->counter[ASI_COUNTER_GOOD]++;
	} else {
		count_error(engine, address, result);
	}

	if (asi_answered(result) && !(result & ASI_RESULT_DUPLICATE) &&
	    (!identify || (result & ASI_RESULT_DATA) == slave->codes.id)) {
		node->misses = 0;
		engine->missing &= ~ASI_BIT(address);
		return true;
	}
	engine->missing |= ASI_BIT(address);
	if (++node->misses >= MISSES_TO_LOSE) {
		asi_exchange_lose(engine, address);
		if (result & ASI_RESULT_DUPLICATE)
			engine->doubled |= ASI_BIT(address);
	}
	return false;
}

/* Whether the card had this slave's present nibble in the cycle reported. */
static bool is_fresh(struct asi_engine *engine, unsigned int address, u16 tag)
{
	if (!asi_in(engine->unseen, address))
		return true;
	if ((s16)(tag - engine->node[address].since) < 0)
		return false;
	engine->unseen &= ~ASI_BIT(address);
	return true;
}

/* Returns whether the slave answered. */
static bool take_data(struct asi_engine *engine, unsigned int address, u8 result, u16 tag)
{
	struct asi_node *node = &engine->node[address];
	bool fresh = is_fresh(engine, address, tag);
	u8 reply = result & ASI_RESULT_DATA;

	if (node->drain_calls)
		node->drain_calls--;
	if (node->profile)
		count_call(engine, address);
	if (!take_outcome(engine, address, result, false))
		return false;

	if (fresh && node->plain_out)
		node->owed &= ~ASI_OWED_PLAIN;
	if (!node->own_inputs && asi_in(engine->line->list[ASI_LIST_LAS], address))
		asi_digital_set(engine, address, reply & node->plain_in);
	if (node->profile)
		take_handshake(engine, address, reply, fresh);
	return true;
}

/* What take_data() comes to for a call that was answered at once. Returns who did so. */
static u64 take_routine(struct asi_engine *engine, const u8 *result, u64 slaves)
{
	struct asi_line *line = engine->line;
	unsigned int address, count;

	asi_for_each_word(first, ASI_ADDRESSES) {
		u64 replies = asi_lanes_get(result + asi_number(first));
		u64 trouble = (replies ^ ASI_EACH_LANE(ASI_RESULT_GOOD)) >> 4 & ASI_EACH_LANE(0xf);
		u8 *inputs = line->inputs.digital + first;

		if (!(u8)(slaves >> first))
			continue;
		slaves &= ~asi_lanes_list(trouble, first);
		replies &= asi_lanes_get(engine->plain_in + first);
		asi_lanes_put(inputs, asi_lanes_choose(asi_lanes_of(slaves, first), replies,
						       asi_lanes_get(inputs)));
	}
	asi_for_each(address, slaves)
		line->slave_counter[ASI_COUNTER_GOOD][address]++;
	count = hweight64(slaves);
	line->counter[ASI_COUNTER_GOOD] += count;
	engine->window_calls += count;
	return slaves;
}

/* Nearly all calls are to a slave that is simply running. Returns those that were answered. */
static u64 take_running(struct asi_engine *engine, const struct asi_results *results, u64 slaves)
{
	u64 special = engine->draining | engine->missing | engine->sensors | engine->own_inputs;
	unsigned int address;

	/* The newest table has everyone's present nibble. */
	if (results->table_tag == engine->plan.tag)
		engine->unseen &= ~slaves;
	slaves &= engine->line->inputs.valid & ~special & ~engine->unseen;
	slaves = take_routine(engine, results->result, slaves);
	asi_for_each(address, slaves & engine->combined) {
		count_call(engine, address);
		take_handshake(engine, address,
			       results->result[asi_number(address)] & ASI_RESULT_DATA, true);
	}
	return slaves;
}

static void close_error_window(struct asi_engine *engine)
{
	engine->line->error_ppm = engine->window_errors * 1000000U / engine->window_calls;
	engine->window_calls = 0;
	engine->window_errors = 0;
}

/* A host that sees only every other cycle would never hear of one twin of each pair. */
static void age_other_half(struct asi_engine *engine, const struct asi_results *results)
{
	bool other = !results->odd;
	unsigned int number;

	engine->unheard[results->odd] = 0;
	if (++engine->unheard[other] < UNHEARD_REPORTS)
		return;
	engine->unheard[other] = 0;
	asi_for_each(number, engine->plan.enabled[other]) {
		unsigned int address = engine->owner[other][number];

		if (address != engine->owner[results->odd][number] &&
		    asi_in(engine->serving, address))
			asi_exchange_lose(engine, address);
	}
}

static void note_table_in_force(struct asi_engine *engine, u16 tag)
{
	if ((s16)(tag - engine->layout_tag) >= 0) {
		engine->layout_tag = tag;
		engine->moved[0] = 0;
		engine->moved[1] = 0;
	}
	if (engine->plan.mode == ASI_TABLE_DATA && !(engine->moved[0] | engine->moved[1]))
		engine->line->batch_sent = engine->line->batch - (u16)(engine->plan.tag - tag);
}

void asi_exchange_results(struct asi_engine *engine, const struct asi_results *results)
{
	u8 mode = results->status & ASI_STATUS_MODE;
	u64 moved, slaves, answered = 0;
	unsigned int address;

	if (!mode || mode != engine->plan.mode || results->status & ASI_STATUS_WATCHDOG)
		return;
	note_table_in_force(engine, results->table_tag);
	age_other_half(engine, results);

	moved = engine->moved[results->odd];
	slaves = engine->called[results->odd] & engine->serving & ~(moved | moved << ASI_ADDRESS_B);
	if (mode == ASI_TABLE_DATA)
		answered = take_running(engine, results, slaves);
	asi_for_each(address, slaves & ~answered) {
		u8 result = results->result[asi_number(address)];

		if (!asi_in(engine->serving, address))
			continue;
		/* A card that leaves out a call has got no answer either. */
		if (!(result & ASI_RESULT_OUTCOME))
			result = ASI_RESULT_NO_REPLY;
		if (mode == ASI_TABLE_IDENTIFY)
			take_outcome(engine, address, result, true);
		else if (take_data(engine, address, result, results->table_tag))
			answered |= ASI_BIT(address);
		engine->window_calls++;
	}
	if (engine->window_calls >= ERROR_WINDOW_CALLS)
		close_error_window(engine);
	if (mode == ASI_TABLE_DATA) {
		asi_for_each(address, engine->spread)
			asi_ctt5_results(engine, address, results->result, answered,
					 ~engine->unseen);
	}
}
