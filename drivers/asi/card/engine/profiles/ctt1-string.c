// SPDX-License-Identifier: GPL-2.0-only
/*
 * S-7.4 slaves. Their process data is values like those of S-7.3, or four plain bits each way. A
 * parameter switches such a slave over to a string, and another switches it back:
 *
 *   CTT1_VALUES     process data flows
 *   CTT1_FREEZING   the nibble no longer changes; wait until the slave has taken it
 *   CTT1_ENTERING   send the parameter that selects the string
 *   CTT1_STRING     the triples of the string flow
 *   CTT1_THAWING    for plain bits only: put the outputs back into the nibble
 *   CTT1_LEAVING    send the slave's normal parameter
 *
 * The card goes on repeating a nibble while the parameter is sent. The freezing and thawing stages
 * make sure that the nibble does no harm once the slave has switched.
 */
#include "../calls.h"
#include "../results.h"
#include "../slave/handshake.h"
#include "../slave/life.h"
#include "../slave/parameter.h"
#include "../slave/steps.h"
#include "../slave/transfer.h"
#include "ctt1.h"

#define SWITCH_TRIES		8
/* Offsets in the ID string. */
#define ID_WRITABLE		4
#define ID_VENDOR		6
#define ID_DEVICE		7
/*
 * A write that is aborted stops at once if its block has got no further than this triple. Later on,
 * the nibbles of thawing could complete the block, so it is first sent to its end as an invalid
 * one.
 */
#define LAST_TRIPLE_TO_CUT	4

static const u8 string_state[] = {
	[ASI_STRING_ID]			= CTT1_STATE_ID,
	[ASI_STRING_DIAGNOSIS]		= CTT1_STATE_DIAGNOSIS,
	[ASI_STRING_READ_PARAMETER]	= CTT1_STATE_READ,
	[ASI_STRING_WRITE_PARAMETER]	= CTT1_STATE_WRITE,
};

static bool reserves(u8 parameter)
{
	return parameter == CTT1_STATE_INVERTER ||
	       memchr(string_state, parameter, sizeof(string_state));
}

static bool is_plain(const struct asi_engine *engine, unsigned int address)
{
	return !engine->line->slave[address].codes.id2;
}

static bool is_writing(const struct asi_ctt1_state *state)
{
	return state->code == CTT1_STATE_WRITE || state->code == CTT1_STATE_INVERTER;
}

static void switch_to(struct asi_engine *engine, unsigned int address, u8 stage, u8 parameter)
{
	ctt1_of(&engine->node[address])->stage = stage;
	engine->node[address].parameter = parameter;
	asi_scan_step(engine, address, ASI_STEP_SWITCH);
}

static void leave(struct asi_engine *engine, unsigned int address)
{
	u8 parameter = engine->line->derived->parameter[address];

	switch_to(engine, address, CTT1_LEAVING,
		  reserves(parameter) ? ASI_DEFAULT_PARAMETER : parameter);
}

static void finish(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	ctt1_of(&engine->node[address])->failure = reason;
	if (!is_plain(engine, address)) {
		leave(engine, address);
		return;
	}
	ctt1_of(&engine->node[address])->stage = CTT1_THAWING;
	asi_node_due(engine, address);
}

static unsigned int blocks_to_write(const struct asi_request *request)
{
	return request->type == ASI_REQUEST_INVERTER ? ASI_CHANNELS :
						       request->string->length / CTT1_BLOCK_BYTES;
}

static u32 block_to_write(const struct asi_request *request, unsigned int index)
{
	u32 control = CTT1_VALID | (index + 1 < blocks_to_write(request) ? CTT1_FOLLOW : 0);
	const u8 *bytes;

	if (request->type == ASI_REQUEST_INVERTER)
		return (u16)request->inverter->value[index] << 8 | control;
	bytes = &request->string->data[index * CTT1_BLOCK_BYTES];
	return bytes[0] << 16 | bytes[1] << 8 | (bytes[2] & ~(CTT1_VALID | CTT1_FOLLOW)) | control;
}

static void next_triple(struct asi_node *node)
{
	struct asi_ctt1_state *state = ctt1_of(node);
	unsigned int triple = state->position % CTT1_BLOCK_TRIPLES;

	if (!is_writing(state)) {
		asi_ctt1_send(node, triple);
		return;
	}
	if (!triple)
		state->frame = block_to_write(node->transfer, state->position / CTT1_BLOCK_TRIPLES);
	asi_ctt1_send(node, state->frame >> 3 * (CTT1_BLOCK_TRIPLES - 1 - triple));
}

/*
 * A block has been read, and the string now has @bytes. Without a transfer, it is the ID string
 * that is being read for the identity. Returns whether the string goes on.
 */
static bool block_read(struct asi_engine *engine, unsigned int address, unsigned int bytes)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = ctt1_of(node);
	u8 *block = node->transfer ? node->transfer->string->data : state->id;
	bool follow = state->frame & CTT1_FOLLOW;

	block += bytes - CTT1_BLOCK_BYTES;
	block[0] = state->frame >> 16;
	block[1] = state->frame >> 8;
	block[2] = state->frame;
	if (node->transfer)
		node->transfer->string->length = bytes;

	if (!(state->frame & CTT1_VALID))
		finish(engine, address, ASI_REASON_SLAVE_ABORTED);
	else if (!follow || (!node->transfer && bytes == sizeof(state->id)))
		finish(engine, address, ASI_REASON_NONE);
	else if (bytes == ASI_STRING_MAX)
		finish(engine, address, ASI_REASON_SEQUENCE);
	return state->stage == CTT1_STRING;
}

/*
 * The slave has taken a triple, and asks for the triple @wanted. Returns whether the string goes
 * on.
 */
static bool triple_written(struct asi_engine *engine, unsigned int address, u8 wanted)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = ctt1_of(node);
	unsigned int next = state->position % CTT1_BLOCK_TRIPLES;

	if (wanted != next) {
		finish(engine, address, !next && wanted == CTT1_REFUSED ? ASI_REASON_SLAVE_ABORTED :
									  ASI_REASON_SEQUENCE);
	} else if (!next && !(state->frame & CTT1_FOLLOW)) {
		if (node->transfer->type == ASI_REQUEST_INVERTER)
			asi_line_set_parameter(engine->line, address,
					       node->transfer->inverter->parameter);
		finish(engine, address, ASI_REASON_NONE);
	}
	return state->stage == CTT1_STRING;
}

static bool string_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = ctt1_of(node);
	bool echoed = asi_ctt1_echoed(node, reply), goes_on;
	unsigned int bytes;

	state->position += echoed;
	if (state->ending) {
		if (!is_writing(state) || node->stalled == CTT1_STALL_CALLS ||
		    state->position % CTT1_BLOCK_TRIPLES <= LAST_TRIPLE_TO_CUT)
			finish(engine, address, ASI_REASON_NONE);
		else if (echoed)
			next_triple(node);
		return echoed;
	}
	if (!echoed)
		return false;

	bytes = state->position / CTT1_BLOCK_TRIPLES * CTT1_BLOCK_BYTES;
	if (node->transfer)
		engine->line->slave[address].transfer_done = bytes;
	if (is_writing(state)) {
		goes_on = triple_written(engine, address, reply & CTT1_TRIPLE);
	} else {
		state->frame = state->frame << 3 | (reply & CTT1_TRIPLE);
		goes_on = state->position % CTT1_BLOCK_TRIPLES ||
			block_read(engine, address, bytes);
	}
	if (goes_on)
		next_triple(node);
	return true;
}

static void begin(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	const struct asi_request *request = node->transfer;
	struct asi_ctt1_state *state = ctt1_of(node);

	if (!request)
		state->code = CTT1_STATE_ID;
	else if (request->type == ASI_REQUEST_INVERTER)
		state->code = CTT1_STATE_INVERTER;
	else
		state->code = string_state[request->string->type];
	state->stage = CTT1_FREEZING;
	state->position = 0;
	asi_handshake_divert(engine, address);
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_ctt1_state *state = ctt1_of(&engine->node[address]);

	state->stage = CTT1_VALUES;
	state->ending = false;
	if (!is_plain(engine, address))
		asi_ctt1_start(engine, address, reply);
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	bool plain = is_plain(engine, address);

	switch (ctt1_of(node)->stage) {
	case CTT1_VALUES:
		if (!node->transfer && !asi_in(engine->admission.identifying, address))
			return plain || asi_ctt1_reply(engine, address, reply);
		begin(engine, address);
		/* Wait for one more reply, as the card may not have sent the frozen nibble yet. */
		if (plain)
			return true;
		fallthrough;
	case CTT1_FREEZING:
		if (!plain && !asi_ctt1_echoed(node, reply))
			return false;
		switch_to(engine, address, CTT1_ENTERING, ctt1_of(node)->code);
		return true;
	case CTT1_STRING:
		return string_reply(engine, address, reply);
	case CTT1_THAWING:
		leave(engine, address);
		return true;
	default:
		return true;
	}
}

static void plan(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	if (ctt1_of(node)->stage == CTT1_VALUES)
		asi_ctt1_plan(engine, address);
	else
		node->handshake =
			asi_wire_level(asi_outputs_for(engine, address)->digital[address]);
}

static void interrupt(struct asi_engine *engine, unsigned int address)
{
	u8 stage = ctt1_of(&engine->node[address])->stage;

	if (stage == CTT1_VALUES)
		asi_ctt1_interrupt(engine, address);
	else if (stage >= CTT1_THAWING && is_plain(engine, address))
		asi_node_due(engine, address);
}

static void entered(struct asi_engine *engine, unsigned int address, u8 result)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt1_state *state = ctt1_of(node);

	if (state->ending || !asi_answered(result)) {
		finish(engine, address, ASI_REASON_NO_REPLY);
	} else if ((result & ASI_RESULT_DATA) == state->code) {
		state->stage = CTT1_STRING;
		state->position = 0;
		next_triple(node);
	} else if (++state->position < SWITCH_TRIES) {
		switch_to(engine, address, CTT1_ENTERING, state->code);
	} else {
		finish(engine, address, ASI_REASON_MODE_REFUSED);
	}
}

static void take_identity(struct asi_engine *engine, unsigned int address)
{
	struct asi_ctt1_state *state = ctt1_of(&engine->node[address]);
	bool whole = !state->failure &&
		     state->position == sizeof(state->id) / CTT1_BLOCK_BYTES * CTT1_BLOCK_TRIPLES;
	const struct asi_identity identity = {
		.vendor = state->id[ID_VENDOR],
		.device = state->id[ID_DEVICE],
		.layout = state->id[0],
		.known = 1,
	};

	state->writable = state->id[ID_WRITABLE];
	asi_identity_read(engine, address, whole ? &identity : NULL);
}

static void switched(struct asi_engine *engine, unsigned int address, u8 result)
{
	struct asi_node *node = &engine->node[address];

	if (ctt1_of(node)->stage == CTT1_ENTERING) {
		entered(engine, address, result);
		return;
	}
	if (!asi_answered(result)) {
		asi_exchange_lose(engine, address);
		return;
	}
	asi_parameter_echoed(engine, address, node->parameter, result & ASI_RESULT_DATA);
	if (asi_in(engine->admission.identifying, address))
		take_identity(engine, address);
	else if (!ctt1_of(node)->ending)
		asi_transfer_end(engine, address, ctt1_of(node)->failure);
	asi_handshake_restart(engine, address);
}

static enum asi_reason submit(struct asi_engine *engine, struct asi_request *request)
{
	struct asi_slave *slave = &engine->line->slave[request->address];
	unsigned int bytes = ASI_STRING_MAX;

	if (request->type == ASI_REQUEST_INVERTER) {
		if (reserves(request->inverter->parameter))
			return ASI_REASON_BAD_VALUE;
		bytes = ASI_CHANNELS * CTT1_BLOCK_BYTES;
	} else if (request->type != ASI_REQUEST_STRING) {
		return ASI_REASON_WRONG_PROFILE;
	} else if (request->string->type == ASI_STRING_WRITE_PARAMETER) {
		bytes = request->string->length;
		if (bytes > ctt1_of(&engine->node[request->address])->writable)
			return ASI_REASON_BAD_LENGTH;
	}
	slave->transfer_total = bytes;
	return ASI_REASON_NONE;
}

static void abort_string(struct asi_engine *engine, unsigned int address)
{
	struct asi_ctt1_state *state = ctt1_of(&engine->node[address]);

	if (state->stage == CTT1_VALUES)
		return;
	state->ending = true;
	state->frame &= ~CTT1_VALID;
}

const struct asi_profile asi_ctt1_strings = {
	.start		= start,
	.reply		= take_reply,
	.plan		= plan,
	.output_units	= asi_channel_units,
	.interrupt	= interrupt,
	.submit		= submit,
	.abort		= abort_string,
	.switched	= switched,
	.reserves	= reserves,
	.stall_calls	= CTT1_STALL_CALLS,
	.stale_calls	= CTT1_STALE_CALLS,
	.drain_calls	= CTT1_DRAIN_CALLS,
	.identifies	= true,
};
