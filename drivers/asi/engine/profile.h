/* SPDX-License-Identifier: GPL-2.0-only */
/* Slave profiles that spend data bits on a protocol of their own. */
#ifndef ASI_ENGINE_PROFILE_H
#define ASI_ENGINE_PROFILE_H

#include <linux/asi/describe.h>

#include "internal.h"

/* Bits 0 to 3 of what a node owes are channels, or whatever units its profile has. */
#define ASI_OWED_UNITS(count)	(BIT(count) - 1)
#define ASI_OWED_PLAIN		BIT(4)

/**
 * struct asi_profile - how to talk to one kind of slave
 * @set_up: say how the node differs from one whose bits all go straight onto the wire
 * @start: begin, given the reply to a call with all handshake bits at 1
 * @reply: take the reply to the present handshake; false if that was no progress
 * @plan: choose the next handshake from the outputs, after asi_node_due()
 * @owed: the units of output that the handshake carries
 * @interrupt: fail-safe values apply now; give up what is being sent
 * @submit: start a transfer, or refuse it
 * @abort: the transfer has been ended from outside
 * @switched: the result of the parameter call of ASI_STEP_SWITCH
 * @reserves: whether a parameter is one that the handshake needs for itself
 * @stall_calls: this many calls without progress are an error
 * @stale_calls: a channel is valid for this many calls
 * @drain_calls: fail-safe values must arrive within this many
 * @any_reply: its replies do not depend on the call, so late outputs do not matter
 * @identifies: its identity is read before it becomes active
 */
struct asi_profile {
	void (*set_up)(const struct asi_slave *slave, struct asi_node *node);
	void (*start)(struct asi_engine *engine, unsigned int address, u8 reply);
	bool (*reply)(struct asi_engine *engine, unsigned int address, u8 reply);
	void (*plan)(struct asi_engine *engine, unsigned int address);
	u8 (*owed)(const struct asi_slave *slave);
	void (*interrupt)(struct asi_engine *engine, unsigned int address);
	enum asi_reason (*submit)(struct asi_engine *engine, struct asi_request *request);
	void (*abort)(struct asi_engine *engine, unsigned int address);
	void (*switched)(struct asi_engine *engine, unsigned int address, u8 result);
	bool (*reserves)(u8 parameter);
	u16 stall_calls;
	u16 stale_calls;
	u16 drain_calls;
	bool identifies;
	bool any_reply;
};

extern const struct asi_profile asi_ctt1_values, asi_ctt1_strings, asi_ctt2_profile,
				asi_ctt3_4bit, asi_ctt3_8bit, asi_ctt4_profile, asi_ctt5_profile,
				asi_safety_profile, asi_monitor_profile;

static inline const struct asi_outputs *asi_outputs_for(const struct asi_engine *engine,
							unsigned int address)
{
	return asi_in(engine->driving, address) ? &engine->line->commanded : &engine->line->safe;
}

static inline void asi_node_due(struct asi_engine *engine, unsigned int address)
{
	engine->due |= ASI_BIT(address);
}

/* The slave has confirmed these units of its outputs. */
static inline void asi_node_delivered(struct asi_node *node, u8 units)
{
	if (!node->spoiled)
		node->owed &= ~units;
}

/* Take over all four bits, frozen as they are, until asi_exchange_resume(). */
static inline void asi_node_divert(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	if (node->plain_out) {
		node->handshake = engine->wire[address];
		node->since = engine->plan.tag;
		engine->unseen |= ASI_BIT(address);
	}
	node->own_inputs = true;
	engine->own_inputs |= ASI_BIT(address);
	asi_line_invalidate(engine->line, address);
	node->plain_out = 0;
	engine->diverted |= ASI_BIT(address);
	engine->new_layout = true;
}

static inline bool asi_reserves_parameter(const struct asi_node *node, u8 parameter)
{
	return node->profile && node->profile->reserves && node->profile->reserves(parameter);
}

/* profile.c */
void asi_profile_describe(struct asi_engine *engine, unsigned int address);
u8 asi_owed_channels(const struct asi_slave *slave);
void asi_digital_set(struct asi_engine *engine, unsigned int address, u8 bits);
void asi_channel_set(struct asi_engine *engine, unsigned int address, unsigned int channel,
		     u16 value, bool overflow);
void asi_channel_invalidate(struct asi_engine *engine, unsigned int address, unsigned int channel);
void asi_channels_expire(struct asi_engine *engine, unsigned int address);
void asi_ctt_error(struct asi_engine *engine, unsigned int address, bool error);

/* admission.c */
void asi_identified(struct asi_engine *engine, unsigned int address,
		    const struct asi_identity *identity);

/* ctt5.c */
u64 asi_ctt5_members(const struct asi_engine *engine, unsigned int address);
void asi_ctt5_results(struct asi_engine *engine, unsigned int head, const u8 *result, u64 answered,
		      u64 fresh);
void asi_ctt5_plan(struct asi_engine *engine, unsigned int head);
u8 asi_ctt5_safe_nibble(const struct asi_engine *engine, unsigned int address);

#endif /* ASI_ENGINE_PROFILE_H */
