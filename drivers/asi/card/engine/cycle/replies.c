// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the slaves' replies to the calls of a cycle. take_data() can handle any reply.
 * take_good_replies() is a faster way for the usual case, and leaves the rest to take_data().
 */
#include <linux/asi/lanes.h>

#include "../slave/admission.h"
#include "../slave/handshake.h"
#include "../slave/inputs.h"
#include "../slave/life.h"
#include "../slave/profile.h"
#include "replies.h"

/* A slave is lost when its call has failed in this many cycles in a row. */
#define MISSES_TO_LOSE		3
#define UNHEARD_REPORTS		16
/* The line's error rate is worked out again after this many calls. */
#define ERROR_WINDOW_CALLS	2000

static inline void count_call(struct asi_engine *engine, unsigned int address)
{
	if (++engine->node[address].calls == engine->node[address].next_expiry)
		asi_channels_expire(engine, address);
}

/*
 * Pass a reply to the slave's profile, unless it answers an older nibble than the present one
 * (@fresh is false), or the profile has yet to plan its next one.
 */
static inline void take_handshake(struct asi_engine *engine, unsigned int address, u8 reply,
				  bool fresh)
{
	struct asi_node *node = &engine->node[address];
	const struct asi_profile *profile = node->profile;

	if (!(fresh || profile->any_reply) || !profile->reply ||
	    asi_in(engine->table.plan_due, address))
		return;

	if (!node->synchronised) {
		node->synchronised = true;
		if (profile->start)
			profile->start(engine, address, reply);
	} else if (profile->reply(engine, address, reply)) {
		if (node->stalled == profile->stall_calls)
			asi_handshake_error(engine, address, false);
		node->stalled = 0;
	} else if (node->stalled < profile->stall_calls &&
		   ++node->stalled == profile->stall_calls) {
		asi_handshake_error(engine, address, true);
	}
}

static void count_error(struct asi_engine *engine, unsigned int address, u8 result)
{
	/* The counters are in the same order as the outcomes. */
	unsigned int counter = ASI_COUNTER_GOOD +
		(result & ASI_RESULT_OUTCOME) / ASI_RESULT_GOOD - 1;

	engine->line->slave_counter[counter][address]++;
	engine->line->counter[counter]++;
	engine->replies.window_errors += counter != ASI_COUNTER_GOOD;
	if (result & ASI_RESULT_DUPLICATE)
		asi_set_duplicate(engine, address, true);
}

/*
 * Count a call, and lose the slave if it has failed too often. Returns whether exactly one slave
 * has answered. During a pause (@identify) the call reads the ID code, which must be the known one.
 */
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
		engine->replies.last_call_failed &= ~ASI_BIT(address);
		return true;
	}
	engine->replies.last_call_failed |= ASI_BIT(address);
	if (++node->misses >= MISSES_TO_LOSE) {
		asi_exchange_lose(engine, address);
		if (result & ASI_RESULT_DUPLICATE)
			asi_set_duplicate(engine, address, true);
	}
	return false;
}

/* Whether the table with this @tag already had the slave's present nibble. */
static bool is_fresh(struct asi_engine *engine, unsigned int address, u16 tag)
{
	if (!asi_in(engine->table.nibble_not_sent_yet, address))
		return true;
	if ((s16)(tag - engine->node[address].since) < 0)
		return false;
	engine->table.nibble_not_sent_yet &= ~ASI_BIT(address);
	return true;
}

/* Take the result of one data call. Returns whether the slave has answered. */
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
		node->unconfirmed &= ~ASI_PLAIN_UNIT;
	if (!node->own_inputs && asi_in(engine->line->las, address))
		asi_digital_set(engine, address, reply & node->plain_in);
	if (node->profile)
		take_handshake(engine, address, reply, fresh);
	return true;
}

/* The addresses, of the eight from @first on, whose call was not answered at once by one slave. */
static u64 not_good(u64 results, unsigned int first)
{
	u64 differences = results ^ ASI_EACH_LANE(ASI_RESULT_GOOD);

	/* The low nibble of a result is the reply, so only the high one is compared. */
	return asi_list_nonzero_lanes(differences >> 4 & ASI_EACH_LANE(0xf), first);
}

/* Store the plain inputs of those @slaves whose call was good, and return the list of them. */
static u64 store_good_inputs(struct asi_engine *engine, const u8 *result, u64 slaves)
{
	asi_for_each_word(first, ASI_ADDRESSES) {
		u64 results = asi_lanes_load(result + asi_number(first));

		if (!(u8)(slaves >> first))
			continue;
		slaves &= ~not_good(results, first);
		asi_lanes_store_masked(engine->line->inputs.digital + first,
				       results & asi_lanes_load(engine->replies.plain_in + first),
				       asi_lanes_from_list(slaves, first));
	}
	return slaves;
}

static void count_good_calls(struct asi_engine *engine, u64 slaves, bool odd)
{
	struct asi_line *line = engine->line;
	struct asi_good_run *run = &line->good_run[odd];
	unsigned int address;

	if (run->slaves != slaves) {
		asi_for_each(address, run->slaves)
			line->slave_counter[ASI_COUNTER_GOOD][address] += run->calls;
		*run = (struct asi_good_run){ .slaves = slaves, .count = hweight64(slaves) };
	}
	run->calls++;
	line->counter[ASI_COUNTER_GOOD] += run->count;
	engine->replies.window_calls += run->count;
}

/*
 * Nearly every call is a good one, to an active slave that needs no special care. This does for
 * those what take_data() would, and returns the list of them.
 */
static u64 take_good_replies(struct asi_engine *engine, const struct asi_results *results,
			     u64 slaves)
{
	const struct asi_replies *replies = &engine->replies;
	u64 special = engine->lives.draining | replies->last_call_failed | replies->feed_lists |
		      replies->own_inputs;
	unsigned int address;

	/* The newest table has the present nibble of every slave. */
	if (results->table_tag == engine->plan.tag)
		engine->table.nibble_not_sent_yet &= ~slaves;
	slaves &= engine->line->inputs.valid & ~special & ~engine->table.nibble_not_sent_yet;
	slaves = store_good_inputs(engine, results->result, slaves);
	count_good_calls(engine, slaves, results->odd);
	asi_for_each(address, slaves & engine->table.with_profile) {
		count_call(engine, address);
		take_handshake(engine, address,
			       results->result[asi_number(address)] & ASI_RESULT_DATA, true);
	}
	return slaves;
}

static void close_error_window(struct asi_engine *engine)
{
	struct asi_replies *replies = &engine->replies;

	engine->line->error_ppm = replies->window_errors * 1000000U / replies->window_calls;
	replies->window_calls = 0;
	replies->window_errors = 0;
}

/*
 * A and B slaves with the same number are called in alternate cycles. A slow host that happens to
 * see only every other report would never hear from one of them, whose old inputs would stay valid.
 * So after UNHEARD_REPORTS reports about the same half, the slaves of the other half are lost.
 */
static void lose_unheard_twins(struct asi_engine *engine, const struct asi_results *results)
{
	bool other = !results->odd;
	unsigned int number;

	engine->replies.unheard[results->odd] = 0;
	if (++engine->replies.unheard[other] < UNHEARD_REPORTS)
		return;
	engine->replies.unheard[other] = 0;
	asi_for_each(number, engine->plan.enabled[other]) {
		unsigned int address = engine->table.owner[other][number];

		if (address != engine->table.owner[results->odd][number] &&
		    asi_in(engine->lives.serving, address))
			asi_exchange_lose(engine, address);
	}
}

/* The card has run the table with this @tag. Tags and batches advance together. */
static void note_table_in_force(struct asi_engine *engine, u16 tag)
{
	if ((s16)(tag - engine->table.layout_tag) >= 0) {
		engine->table.layout_tag = tag;
		engine->table.reassigned[0] = 0;
		engine->table.reassigned[1] = 0;
	}
	if (engine->plan.mode == ASI_TABLE_DATA &&
	    !(engine->table.reassigned[0] | engine->table.reassigned[1]))
		engine->line->batch_sent = engine->line->batch - (u16)(engine->plan.tag - tag);
}

/* Take the calls that take_good_replies() has left. Returns who answered a data call. */
static u64 take_others(struct asi_engine *engine, const struct asi_results *results, u64 slaves)
{
	unsigned int address;
	u64 answered = 0;

	asi_for_each(address, slaves) {
		u8 result = results->result[asi_number(address)];

		if (!asi_in(engine->lives.serving, address))
			continue;
		/* If the card has left a call out, that counts as a call without a reply. */
		if (!(result & ASI_RESULT_OUTCOME))
			result = ASI_RESULT_NO_REPLY;
		if (engine->plan.mode == ASI_TABLE_IDENTIFY)
			take_outcome(engine, address, result, true);
		else if (take_data(engine, address, result, results->table_tag))
			answered |= ASI_BIT(address);
		engine->replies.window_calls++;
	}
	return answered;
}

static void take_multi_address_devices(struct asi_engine *engine, const u8 *result, u64 answered)
{
	unsigned int address;

	asi_for_each(address, engine->table.devices & answered) {
		const struct asi_device_ops *device = asi_device_ops_of(&engine->node[address]);

		device->take_cycle(engine, engine->line->slave[address].head, result, answered,
				   ~engine->table.nibble_not_sent_yet);
	}
}

/* Take one cycle: store the inputs, count the calls, and drop slaves that no longer answer. */
void asi_replies_take(struct asi_engine *engine, const struct asi_results *results)
{
	u8 mode = results->status & ASI_STATUS_MODE;
	u64 reassigned, slaves, answered = 0;

	/* Ignore the cycle if the card was idle or in another mode, or its watchdog has expired. */
	if (mode == ASI_TABLE_IDLE || mode != engine->plan.mode ||
	    results->status & ASI_STATUS_WATCHDOG)
		return;
	note_table_in_force(engine, results->table_tag);
	lose_unheard_twins(engine, results);

	/*
	 * Skip each number whose entry has just been given to another slave, because the reply may
	 * be from the old one. That list has a bit for each number, so mask its A and B addresses.
	 */
	reassigned = engine->table.reassigned[results->odd];
	slaves = engine->table.called[results->odd] & engine->lives.serving &
		 ~(reassigned | reassigned << ASI_ADDRESS_B);
	if (mode == ASI_TABLE_DATA)
		answered = take_good_replies(engine, results, slaves);
	answered |= take_others(engine, results, slaves & ~answered);
	if (engine->replies.window_calls >= ERROR_WINDOW_CALLS)
		close_error_window(engine);
	take_multi_address_devices(engine, results->result, answered);
}
