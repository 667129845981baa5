// SPDX-License-Identifier: GPL-2.0-only
/*
 * CTT3: A/B slaves that have more bits than their calls, and so move them in pairs. An S-7.A.7 has
 * four outputs, and an S-7.A.A has eight inputs and eight outputs.
 */
#include "../calls.h"
#include "../slave/inputs.h"
#include "../slave/life.h"
#include "list.h"

/*
 * UNCONFIRMED: the following description and the two definitions are our best guess at IEC 62026-2.
 *
 * S-7.A.7: the call that has I2 at 1 on the wire carries the pair of outputs from bit
 * FIRST_HALF_SHIFT on, and the next call carries the other pair.
 *
 * S-7.A.A: each reply has a pair of inputs and the number of that pair. The next call that changes
 * the clock carries the pair of outputs whose number is OUTPUT_PAIR_STEP higher, and the slave
 * replies with the inputs of that pair.
 */
#define FIRST_HALF_SHIFT	0
#define OUTPUT_PAIR_STEP	1

/* Confirmed. */
#define CLOCK			BIT(2)
#define PAIR			0x3
#define PAIRS			4
#define PAIR_NUMBER_SHIFT	2

struct ctt3_state {
	u8 value;	/* S-7.A.7: the four outputs that are being sent */
	u8 pair;	/* the number of the pair that is being sent */
	u8 inputs;	/* S-7.A.A: the eight inputs, as far as they have arrived */
	u8 pairs_seen;	/* S-7.A.A: a bit for each pair of them that has */
};

static struct ctt3_state *ctt3_of(struct asi_node *node)
{
	return asi_profile_state(node, struct ctt3_state);
}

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
	ctt3_of(&engine->node[address])->pair = 0;
	asi_node_due(engine, address);
}

static void start_4bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	restart_4bit(engine, address);
}

static bool reply_4bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	if (ctt3_of(node)->pair)
		asi_node_confirmed(node, ASI_UNITS(1));
	ctt3_of(node)->pair ^= 1;
	asi_node_due(engine, address);
	return true;
}

/* The slave switches all four outputs when the second pair arrives, so both are of one commit. */
static void plan_4bit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct ctt3_state *state = ctt3_of(node);

	if (!state->pair) {
		state->value = asi_outputs_for(engine, address)->digital[address];
		node->sending_old_value = false;
	}
	send_pair(node, !state->pair, state->value >> (FIRST_HALF_SHIFT ^ 2 * state->pair));
}

static u8 output_units_4bit(const struct asi_slave *slave)
{
	return ASI_UNITS(1);
}

const struct asi_profile asi_ctt3_4bit = {
	.set_up		= set_up_4bit,
	.start		= start_4bit,
	.reply		= reply_4bit,
	.plan		= plan_4bit,
	.output_units	= output_units_4bit,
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
	unsigned int input_pair = reply >> PAIR_NUMBER_SHIFT;

	ctt3_of(&engine->node[address])->pair = (input_pair + OUTPUT_PAIR_STEP) % PAIRS;
	asi_node_due(engine, address);
}

static void start_8bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	ctt3_of(&engine->node[address])->pairs_seen = 0;
	follow(engine, address, reply);
}

static bool reply_8bit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct ctt3_state *state = ctt3_of(node);
	unsigned int pair = reply >> PAIR_NUMBER_SHIFT;

	/* A slave that is out of step would set the wrong outputs. If that lasts, it is reset. */
	if (pair != state->pair) {
		state->pairs_seen = 0;
		if (node->stalled == node->profile->stall_calls)
			asi_exchange_lose(engine, address);
		return false;
	}
	asi_node_confirmed(node, BIT(pair));
	state->inputs = (state->inputs & ~(PAIR << 2 * pair)) | (reply & PAIR) << 2 * pair;
	state->pairs_seen |= BIT(pair);
	if (state->pairs_seen == ASI_UNITS(PAIRS))
		asi_digital_set(engine, address, state->inputs);
	follow(engine, address, reply);
	return true;
}

static void plan_8bit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	send_pair(node, !(node->handshake & CLOCK),
		  asi_outputs_for(engine, address)->digital[address] >> 2 * ctt3_of(node)->pair);
	node->sending_old_value = false;
}

static u8 output_units_8bit(const struct asi_slave *slave)
{
	return ASI_UNITS(PAIRS);
}

const struct asi_profile asi_ctt3_8bit = {
	.set_up		= set_up_8bit,
	.start		= start_8bit,
	.reply		= reply_8bit,
	.plan		= plan_8bit,
	.output_units	= output_units_8bit,
	.stall_calls	= 8,
	/* All ones could be an edge of the clock, which would switch two outputs off. */
	.no_idle_nibble	= true,
};
