// SPDX-License-Identifier: GPL-2.0-only
/*
 * The values of CTT1. Each travels in a frame of 21 bits: three for the channel number (E1 to E3),
 * sixteen of data, an overflow bit and a valid bit.
 */
#include "../slave/inputs.h"
#include "ctt1.h"

#define DATA_SHIFT	2
#define CHANNEL_SHIFT	18

void asi_ctt1_start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	ctt1_of(node)->frame = 0;
	ctt1_of(node)->channel = 0;
	ctt1_of(node)->triple = 0;
	if (engine->line->slave[address].output_channels) {
		ctt1_of(node)->triple = min(reply & CTT1_TRIPLE, CTT1_VALUE_TRIPLES - 1);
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
	struct asi_ctt1_state *state = ctt1_of(node);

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
	const struct asi_ctt1_state *state = ctt1_of(node);

	asi_ctt1_send(node, state->frame >> 3 * (CTT1_VALUE_TRIPLES - 1 - state->triple));
}

/*
 * An output slave has taken a triple, and asks for the triple @wanted. If that is not the next one,
 * the rest of the frame is sent with the valid bit off. Returns whether it was the next one.
 */
static bool sent(struct asi_engine *engine, unsigned int address, u8 wanted)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = ctt1_of(node);
	bool in_step = wanted == (state->triple == CTT1_VALUE_TRIPLES - 1 ? 0 : state->triple + 1);

	if (!in_step)
		state->frame = 0;
	if (!wanted && state->frame & CTT1_VALID) {
		asi_node_confirmed(node, BIT(state->channel));
		if (++state->channel == engine->line->slave[address].output_channels)
			state->channel = 0;
	}
	state->triple = min(wanted, (u8)(CTT1_VALUE_TRIPLES - 1));
	/*
	 * Two triples are left to @plan, which runs later: the first, so that it takes the newest
	 * value, and the last, whose valid bit can still cancel the frame.
	 */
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
	struct asi_ctt1_state *state = ctt1_of(node);

	if (!state->triple) {
		u16 value = asi_outputs_for(engine, address)->channel[address][state->channel];

		state->frame = state->channel << CHANNEL_SHIFT | value << DATA_SHIFT | CTT1_VALID;
		node->sending_old_value = false;
	}
	send_triple(node);
}

/* The slave chooses the triples, so a frame cannot be cut short. It can only be made invalid. */
void asi_ctt1_interrupt(struct asi_engine *engine, unsigned int address)
{
	if (engine->line->slave[address].output_channels)
		ctt1_of(&engine->node[address])->frame &= ~CTT1_VALID;
}

const struct asi_profile asi_ctt1_values = {
	.start		= asi_ctt1_start,
	.reply		= asi_ctt1_reply,
	.plan		= asi_ctt1_plan,
	.output_units	= asi_channel_units,
	.interrupt	= asi_ctt1_interrupt,
	.stall_calls	= CTT1_STALL_CALLS,
	.stale_calls	= CTT1_STALE_CALLS,
	.drain_calls	= CTT1_DRAIN_CALLS,
};
