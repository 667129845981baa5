// SPDX-License-Identifier: GPL-2.0-only
/* CTT2: sending and receiving symbols and messages, and the cyclic data that they carry. */
#include <linux/asi/describe.h>

#include "../calls.h"
#include "../slave/inputs.h"
#include "ctt2.h"

#define LONGEST_MESSAGE_BITS	(8 * (1 + ASI_CTT2_MAX))
/* The longest cyclic message has a code byte, four words and an idle symbol, at two calls a bit. */
#define CYCLIC_CALLS		(2 * (8 * 9 + 1))

static void set_up(const struct asi_slave *slave, struct asi_node *node)
{
	u8 layout = slave->identity.layout;

	ctt2_of(node)->input_bytes = asi_ctt2_bytes(layout);
	ctt2_of(node)->output_bytes = asi_ctt2_bytes(layout >> ASI_LAYOUT_OUT_SHIFT);
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);

	state->stage = CTT2_CYCLIC;
	state->cut = true;
	state->is_reply = false;
	/* The slave may be in the middle of a message. Marking that as too long discards it. */
	state->received_bits = LONGEST_MESSAGE_BITS + 1;
	asi_node_due(engine, address);
}

static void publish(struct asi_engine *engine, unsigned int address)
{
	const struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);

	for (unsigned int i = 0; i < state->input_bytes; i += 2) {
		u8 low = state->input_bytes > 1 ? state->in[i + 1] : 0;

		asi_channel_set(engine, address, i / 2, state->in[i] << 8 | low, false);
	}
}

static bool reply_is_coming(const struct asi_ctt2_state *state)
{
	return state->is_reply && state->received_bits >= 8 && state->code != CTT2_CYCLIC_IN;
}

static void receive_bit(struct asi_engine *engine, unsigned int address, u8 bit)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);
	unsigned int index = state->received_bits / 8;

	if (!state->received_bits)
		state->is_reply = state->stage == CTT2_WAITING;
	if (state->received_bits >= LONGEST_MESSAGE_BITS) {
		if (reply_is_coming(state))
			asi_ctt2_failed(engine, address, ASI_REASON_SEQUENCE);
		state->received_bits = LONGEST_MESSAGE_BITS + 1;
		return;
	}
	state->byte = state->byte << 1 | bit;
	if (++state->received_bits % 8)
		return;

	if (!index) {
		state->code = state->byte;
	} else if (reply_is_coming(state) && node->transfer) {
		asi_ctt2_reply_byte(node, index - 1, state->byte);
		engine->line->slave[address].transfer_done++;
	} else if (index <= sizeof(state->in)) {
		state->in[index - 1] = state->byte;
	}
}

static void receive(struct asi_engine *engine, unsigned int address, u8 symbol)
{
	struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);
	unsigned int bits = state->received_bits;

	if (symbol == CTT2_SYMBOL_ZERO || symbol == CTT2_SYMBOL_ONE) {
		receive_bit(engine, address, symbol == CTT2_SYMBOL_ONE);
		return;
	}
	if (!reply_is_coming(state)) {
		if (symbol == CTT2_SYMBOL_IDLE && bits == 8U * (1 + state->input_bytes) &&
		    state->code == CTT2_CYCLIC_IN)
			publish(engine, address);
	} else if (symbol == CTT2_SYMBOL_ABORT) {
		asi_ctt2_failed(engine, address, ASI_REASON_SLAVE_ABORTED);
	} else if (bits % 8) {
		asi_ctt2_failed(engine, address, ASI_REASON_SEQUENCE);
	} else {
		asi_ctt2_replied(engine, address, bits / 8 - 1);
	}
	state->received_bits = 0;
}

/* The slave has a second to prepare its reply, and may then have a cyclic message to finish. */
static void await_reply(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);

	if (reply_is_coming(state) || !asi_reached(engine, state->asked_at + CTT2_REPLY_US))
		state->asked_call = node->calls;
	else if ((u16)(node->calls - state->asked_call) > 2 * CYCLIC_CALLS)
		asi_ctt2_failed(engine, address, ASI_REASON_TIMEOUT);
}

static void symbol_sent(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);

	if (state->symbol != CTT2_SYMBOL_IDLE || !state->message_bits || state->cut)
		return;
	state->message_bits = 0;
	if (state->stage == CTT2_ASKING) {
		state->stage = CTT2_WAITING;
		state->asked_at = engine->now;
	} else {
		asi_node_confirmed(node, ASI_UNITS(ASI_CHANNELS));
	}
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);
	bool clock = node->handshake & CTT2_OUT_CLOCK, bit = reply & CTT2_IN_DATA;

	if (clock != !!(reply & CTT2_IN_CLOCK))
		return false;
	if (!clock) {
		state->heard_bit = bit;
		node->handshake = (ASI_IDLE_NIBBLE & ~CTT2_OUT_DATA) |
				  (state->symbol & BIT(1) ? CTT2_OUT_DATA : 0);
		return true;
	}
	receive(engine, address, bit << 1 | state->heard_bit);
	symbol_sent(engine, address);
	if (state->stage == CTT2_WAITING)
		await_reply(engine, address);
	asi_node_due(engine, address);
	return true;
}

static void latch_outputs(struct asi_engine *engine, unsigned int address)
{
	const s16 *value = asi_outputs_for(engine, address)->channel[address];
	struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);

	state->out[0] = CTT2_CYCLIC_OUT;
	for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
		state->out[1 + 2 * i] = (u16)value[i] >> 8;
		state->out[2 + 2 * i] = value[i];
	}
	state->message_bits = 8 * (1 + state->output_bytes);
	engine->node[address].sending_old_value = false;
}

/* A request starts only between two messages, so that requests cannot starve the outputs. */
static void choose_message(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);
	bool starting = asi_in(engine->admission.identifying, address);

	state->sent_bits = 0;
	if (state->stage == CTT2_CLEARING) {
		state->stage = CTT2_ASKING;
		state->message_bits = 8 * asi_ctt2_request_bytes(node);
	} else if (state->stage == CTT2_CYCLIC && (node->transfer || starting)) {
		state->stage = CTT2_CLEARING;
		state->cut = true;
	} else if (state->output_bytes && asi_in(engine->line->las, address)) {
		latch_outputs(engine, address);
	}
}

static u8 next_symbol(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt2_state *state = ctt2_of(node);
	unsigned int index;
	u8 byte;

	if (!state->cut && !state->message_bits)
		choose_message(engine, address);
	if (state->cut) {
		state->cut = false;
		state->message_bits = 0;
		return CTT2_SYMBOL_ABORT;
	}
	if (state->sent_bits >= state->message_bits)
		return CTT2_SYMBOL_IDLE;

	index = state->sent_bits / 8;
	byte = state->stage == CTT2_ASKING ? asi_ctt2_request_byte(node, index) : state->out[index];
	if (state->stage == CTT2_ASKING && node->transfer)
		engine->line->slave[address].transfer_done = index;
	return byte >> (7 - state->sent_bits++ % 8) & 1 ? CTT2_SYMBOL_ONE : CTT2_SYMBOL_ZERO;
}

static void plan(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	ctt2_of(node)->symbol = next_symbol(engine, address);
	node->handshake = (ASI_IDLE_NIBBLE & ~(CTT2_OUT_CLOCK | CTT2_OUT_DATA)) |
			  (ctt2_of(node)->symbol & BIT(0) ? CTT2_OUT_DATA : 0);
}

static void cut_message(struct asi_engine *engine, unsigned int address)
{
	struct asi_ctt2_state *state = ctt2_of(&engine->node[address]);

	state->stage = CTT2_CYCLIC;
	state->is_reply = false;
	state->cut = true;
}

const struct asi_profile asi_ctt2_profile = {
	.set_up		= set_up,
	.start		= start,
	.reply		= take_reply,
	.plan		= plan,
	.output_units	= asi_channel_units,
	.interrupt	= cut_message,
	.submit		= asi_ctt2_submit,
	.abort		= cut_message,
	.stall_calls	= 100,
	.stale_calls	= 4 * CYCLIC_CALLS,
	.drain_calls	= 2 * CYCLIC_CALLS,
	.identifies	= true,
};
