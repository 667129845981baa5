// SPDX-License-Identifier: GPL-2.0-only
/* CTT3: S-7.A.7 with four outputs and S-7.A.A with eight bits each way, two at a time. */
#include "profile.h"

/*
 * UNCONFIRMED, from here to the next comment; IEC 62026-2 has the truth.
 *
 * S-7.A.7: the outputs that travel with I2 = 1 on the wire start at this bit.
 * S-7.A.A: a call that changes the clock carries the output pair that follows, by this
 * step, the input pair of the reply before it; the slave answers with that same pair.
 */
#define FIRST_HALF_SHIFT	0
#define OUTPUT_PAIR_STEP	1

/* Confirmed. */
#define CLOCK			BIT(2)
#define PAIR			0x3
#define PAIRS			4
#define PAIR_NUMBER_SHIFT	2

static void send_pair(struct asi_node *node, bool clock, u8 bits)
{
	node->handshake = ASI_SELECT_BIT | (clock ? CLOCK : 0) | (asi_wire_level(bits) & PAIR);
}

static void set_up_4bit(const struct asi_slave *slave, struct asi_node *node)
{
	node->plain_out = 0;
}

static void restart_4bit(struct asi_engine *engine, unsigned int address)
{
	engine->node[address].ctt3.pair = 0;
	asi_node_due(engine, address);
}

static void start_4bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	restart_4bit(engine, address);
}

static bool reply_4bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	if (node->ctt3.pair)
		asi_node_delivered(node, ASI_OWED_UNITS(1));
	node->ctt3.pair ^= 1;
	asi_node_due(engine, address);
	return true;
}

/* The slave switches all four when the second half arrives, so both come from one value. */
static void plan_4bit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt3_state *state = &node->ctt3;

	if (!state->pair) {
		state->value = asi_outputs_for(engine, address)->digital[address];
		node->spoiled = false;
	}
	send_pair(node, !state->pair, state->value >> (FIRST_HALF_SHIFT ^ 2 * state->pair));
}

static u8 owed_4bit(const struct asi_slave *slave)
{
	return ASI_OWED_UNITS(1);
}

const struct asi_profile asi_ctt3_4bit = {
	.set_up		= set_up_4bit,
	.start		= start_4bit,
	.reply		= reply_4bit,
	.plan		= plan_4bit,
	.owed		= owed_4bit,
	.interrupt	= restart_4bit,
	.stall_calls	= 1,
};

static void set_up_8bit(const struct asi_slave *slave, struct asi_node *node)
{
	node->plain_in = 0;
	node->plain_out = 0;
	node->own_inputs = true;
}

static void follow(struct asi_engine *engine, unsigned int address, u8 reply)
{
	engine->node[address].ctt3.pair = ((reply >> PAIR_NUMBER_SHIFT) + OUTPUT_PAIR_STEP) % PAIRS;
	asi_node_due(engine, address);
}

static void start_8bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	engine->node[address].ctt3.pairs_seen = 0;
	follow(engine, address, reply);
}

static bool reply_8bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt3_state *state = &node->ctt3;
	unsigned int pair = reply >> PAIR_NUMBER_SHIFT;

	/* Out of step, outputs would land on the wrong pair. Only a new start mends that. */
	if (pair != state->pair) {
		state->pairs_seen = 0;
		if (node->stalled == node->profile->stall_calls)
			asi_exchange_lose(engine, address);
		return false;
	}
	asi_node_delivered(node, BIT(pair));
	state->inputs = (state->inputs & ~(PAIR << 2 * pair)) | (reply & PAIR) << 2 * pair;
	state->pairs_seen |= BIT(pair);
	if (state->pairs_seen == ASI_OWED_UNITS(PAIRS))
		asi_digital_set(engine, address, state->inputs);
	follow(engine, address, reply);
	return true;
}

static void plan_8bit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	send_pair(node, !(node->handshake & CLOCK),
		  asi_outputs_for(engine, address)->digital[address] >> 2 * node->ctt3.pair);
	node->spoiled = false;
}

static u8 owed_8bit(const struct asi_slave *slave)
{
	return ASI_OWED_UNITS(PAIRS);
}

const struct asi_profile asi_ctt3_8bit = {
	.set_up		= set_up_8bit,
	.start		= start_8bit,
	.reply		= reply_8bit,
	.plan		= plan_8bit,
	.owed		= owed_8bit,
	.stall_calls	= 8,
};
