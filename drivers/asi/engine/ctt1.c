// SPDX-License-Identifier: GPL-2.0-only
/* CTT1 values: E1 E2 E3, sixteen data bits, overflow, valid. */
#include "ctt1.h"

#define DATA_SHIFT	2
#define CHANNEL_SHIFT	18

void asi_ctt1_start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	node->ctt1.frame = 0;
	node->ctt1.channel = 0;
	node->ctt1.triple = 0;
	if (engine->line->slave[address].output_channels) {
		node->ctt1.triple = min(reply & CTT1_TRIPLE, CTT1_VALUE_TRIPLES - 1);
		asi_node_due(engine, address);
	} else {
		asi_ctt1_send(node, 0);
	}
}

static void publish(struct asi_engine *engine, unsigned int address, u32 frame)
{
	unsigned int channel = frame >> CHANNEL_SHIFT;

	if (channel >= engine->line->slave[address].input_channels)
		return;
	if (frame & CTT1_VALID)
		asi_channel_set(engine, address, channel, frame >> DATA_SHIFT,
				frame & CTT1_OVERFLOW);
	else
		asi_channel_invalidate(engine, address, channel);
}

static void receive(struct asi_engine *engine, unsigned int address, u8 triple)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = &node->ctt1;

	state->frame = state->frame << 3 | triple;
	if (++state->triple == CTT1_VALUE_TRIPLES) {
		publish(engine, address, state->frame);
		state->frame = 0;
		state->triple = 0;
	}
	asi_ctt1_send(node, state->triple);
}

static void send_triple(struct asi_node *node)
{
	asi_ctt1_send(node, node->ctt1.frame >> 3 * (CTT1_VALUE_TRIPLES - 1 - node->ctt1.triple));
}

/* A slave that is out of step gets the rest of the frame with the valid bit off. */
static bool sent(struct asi_engine *engine, unsigned int address, u8 wanted)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = &node->ctt1;
	bool in_step = wanted == (state->triple == CTT1_VALUE_TRIPLES - 1 ? 0 : state->triple + 1);

	if (!in_step)
		state->frame = 0;
	if (!wanted && state->frame & CTT1_VALID) {
		asi_node_delivered(node, BIT(state->channel));
		if (++state->channel == engine->line->slave[address].output_channels)
			state->channel = 0;
	}
	state->triple = min(wanted, (u8)(CTT1_VALUE_TRIPLES - 1));
	/* The first triple takes a new value, and the last can still make the frame void. */
	if (state->triple && state->triple < CTT1_VALUE_TRIPLES - 1)
		send_triple(node);
	else
		asi_node_due(engine, address);
	return in_step;
}

bool asi_ctt1_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	if (!asi_ctt1_echoed(&engine->node[address], reply))
		return false;
	if (engine->line->slave[address].output_channels)
		return sent(engine, address, reply & CTT1_TRIPLE);
	receive(engine, address, reply & CTT1_TRIPLE);
	return true;
}

void asi_ctt1_plan(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = &node->ctt1;

	if (!state->triple) {
		u16 value = asi_outputs_for(engine, address)->channel[address][state->channel];

		state->frame = state->channel << CHANNEL_SHIFT | value << DATA_SHIFT | CTT1_VALID;
		node->spoiled = false;
	}
	send_triple(node);
}

/* The slave sets the pace, so a frame cannot be cut short. It can be made void. */
void asi_ctt1_interrupt(struct asi_engine *engine, unsigned int address)
{
	if (engine->line->slave[address].output_channels)
		engine->node[address].ctt1.frame &= ~CTT1_VALID;
}

const struct asi_profile asi_ctt1_values = {
	.start		= asi_ctt1_start,
	.reply		= asi_ctt1_reply,
	.plan		= asi_ctt1_plan,
	.owed		= asi_owed_channels,
	.interrupt	= asi_ctt1_interrupt,
	.stall_calls	= CTT1_STALL_CALLS,
	.stale_calls	= CTT1_STALE_CALLS,
	.drain_calls	= CTT1_DRAIN_CALLS,
};
