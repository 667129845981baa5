// SPDX-License-Identifier: GPL-2.0-only
/*
 * The diagnosis of a safety monitor, which is not a safety function. Its profile,
 * S-7.F.F, is that of any vendor's four inputs and outputs, and so it runs as that
 * until a user asks. Then each data call is a question, and its reply the answer.
 */
#include "profile.h"

/*
 * UNCONFIRMED, from here to the next comment; the monitor's manual has the truth.
 *
 * Call numbers are logical outputs. The monitor goes on to its next device that is not
 * green when the call changes to DEVICE_HIGH, and answers 0 to that after the last.
 * An index is three high bits and three low ones.
 */
#define CALL_LED		0x2	/* plus the circuit */
#define CALL_COUNT		0x4	/* this and the next three: plus CIRCUIT_STRIDE */
#define CALL_DEVICE_HIGH	0x5
#define CALL_DEVICE_LOW		0x6
#define CALL_COLOUR		0x7
#define CIRCUIT_STRIDE		4

/* Confirmed. */
#define CALL_STATE		0x0
#define CALL_STATE_AGAIN	0x1
#define AGAIN_BIT		BIT(3)

static void ask(struct asi_node *node, u8 call)
{
	node->monitor.call = call;
	if (call == CALL_LED)
		call += node->monitor.circuit;
	else if (call >= CALL_COUNT)
		call += CIRCUIT_STRIDE * node->monitor.circuit;
	node->handshake = asi_wire_level(call);
}

static void finish(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	asi_transfer_end(engine, address, reason);
	asi_exchange_resume(engine, address);
}

static void next_circuit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	engine->line->slave[address].transfer_done++;
	if (++node->monitor.circuit < ARRAY_SIZE(node->transfer->monitor->circuit))
		ask(node, CALL_LED);
	else
		finish(engine, address, ASI_REASON_NONE);
}

static void take_circuit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_monitor_circuit *circuit =
		&node->transfer->monitor->circuit[node->monitor.circuit];

	switch (node->monitor.call) {
	case CALL_LED:
		circuit->led = reply;
		ask(node, CALL_COUNT);
		break;
	case CALL_COUNT:
	case CALL_DEVICE_HIGH:
		node->monitor.index = reply << 3;
		if (!reply || circuit->count == ASI_MONITOR_DEVICES)
			next_circuit(engine, address);
		else
			ask(node, node->monitor.call + 1);
		break;
	case CALL_DEVICE_LOW:
		circuit->device[circuit->count] = node->monitor.index | (reply & 0x7);
		ask(node, CALL_COLOUR);
		break;
	case CALL_COLOUR:
		circuit->colour[circuit->count++] = reply;
		ask(node, CALL_DEVICE_HIGH);
		break;
	}
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_request *request = node->transfer;

	if (!request)
		return true;

	if (!asi_in(engine->diverted, address)) {
		asi_node_divert(engine, address);
		node->monitor.circuit = 0;
		ask(node, CALL_STATE);
	} else if (node->monitor.call == CALL_STATE) {
		request->monitor->state = reply;
		if (reply & AGAIN_BIT)
			finish(engine, address, ASI_REASON_NOT_READY);
		else
			ask(node, CALL_STATE_AGAIN);
	} else if (node->monitor.call != CALL_STATE_AGAIN) {
		take_circuit(engine, address, reply);
	} else if (reply == (request->monitor->state | AGAIN_BIT)) {
		ask(node, CALL_LED);
	} else {
		finish(engine, address, ASI_REASON_SEQUENCE);
	}
	return true;
}

static enum asi_reason submit(struct asi_engine *engine, struct asi_request *request)
{
	if (request->type != ASI_REQUEST_MONITOR)
		return ASI_REASON_WRONG_PROFILE;
	memset(request->monitor->circuit, 0, sizeof(request->monitor->circuit));
	engine->line->slave[request->address].transfer_total =
		ARRAY_SIZE(request->monitor->circuit);
	return ASI_REASON_NONE;
}

const struct asi_profile asi_monitor_profile = {
	.reply		= take_reply,
	.submit		= submit,
	.abort		= asi_exchange_resume,
	.stall_calls	= 1,
};
