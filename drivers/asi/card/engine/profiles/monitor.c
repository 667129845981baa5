// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the diagnosis of a safety monitor. This is not a safety function.
 *
 * A monitor has the profile S-7.F.F, like any ordinary slave with four inputs and four outputs, so
 * it is treated as one until a user asks for its diagnosis. During that transfer, the outputs of
 * each data call are a question, and the inputs in the reply are the answer.
 */
#include "../calls.h"
#include "../slave/handshake.h"
#include "../slave/transfer.h"
#include "list.h"

/*
 * UNCONFIRMED: the following description and the definitions up to "Confirmed" are our best guess
 * at what the monitor's manual says.
 *
 * The number of a question is sent as logical outputs. Each time the question changes to
 * CALL_DEVICE_HIGH, the monitor goes on to its next device whose colour is not green. It answers
 * with the three high bits of that device's index, or with 0 if there is none left.
 * CALL_DEVICE_LOW then gives the three low bits.
 */
#define CALL_LED		0x2	/* add 1 for the second circuit */
#define CALL_COUNT		0x4	/* from here on, add CIRCUIT_STRIDE for the second */
#define CALL_DEVICE_HIGH	0x5
#define CALL_DEVICE_LOW		0x6
#define CALL_COLOUR		0x7
#define CIRCUIT_STRIDE		4

/* Confirmed. */
#define CALL_STATE		0x0
#define CALL_STATE_AGAIN	0x1
#define AGAIN_BIT		BIT(3)

struct monitor_state {
	u8 call;	/* the present question, as it would be for the first circuit */
	u8 circuit;
	u8 index;	/* the high bits of the present device's index */
};

static struct monitor_state *monitor_of(struct asi_node *node)
{
	return asi_profile_state(node, struct monitor_state);
}

static void ask(struct asi_node *node, u8 call)
{
	monitor_of(node)->call = call;
	if (call == CALL_LED)
		call += monitor_of(node)->circuit;
	else if (call >= CALL_COUNT)
		call += CIRCUIT_STRIDE * monitor_of(node)->circuit;
	node->handshake = asi_wire_level(call);
}

static void finish(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	asi_transfer_end(engine, address, reason);
	asi_handshake_restart(engine, address);
}

static void next_circuit(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	engine->line->slave[address].transfer_done++;
	if (++monitor_of(node)->circuit < ARRAY_SIZE(node->transfer->monitor->circuit))
		ask(node, CALL_LED);
	else
		finish(engine, address, ASI_REASON_NONE);
}

static void take_circuit(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_monitor_circuit *circuit =
		&node->transfer->monitor->circuit[monitor_of(node)->circuit];

	switch (monitor_of(node)->call) {
	case CALL_LED:
		circuit->led = reply;
		ask(node, CALL_COUNT);
		break;
	case CALL_COUNT:
	case CALL_DEVICE_HIGH:
		monitor_of(node)->index = reply << 3;
		if (!reply || circuit->count == ASI_MONITOR_DEVICES)
			next_circuit(engine, address);
		else
			ask(node, monitor_of(node)->call + 1);
		break;
	case CALL_DEVICE_LOW:
		circuit->device[circuit->count] = monitor_of(node)->index | (reply & 0x7);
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

	if (!asi_in(engine->transfers.diverted, address)) {
		asi_handshake_divert(engine, address);
		monitor_of(node)->circuit = 0;
		ask(node, CALL_STATE);
	} else if (monitor_of(node)->call == CALL_STATE) {
		request->monitor->state = reply;
		if (reply & AGAIN_BIT)
			finish(engine, address, ASI_REASON_NOT_READY);
		else
			ask(node, CALL_STATE_AGAIN);
	} else if (monitor_of(node)->call != CALL_STATE_AGAIN) {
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
	.abort		= asi_handshake_restart,
	.stall_calls	= 1,
};
