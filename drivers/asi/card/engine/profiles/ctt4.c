// SPDX-License-Identifier: GPL-2.0-only
/* CTT4: S-7.A.8 with one input channel and one output bit, S-7.A.9 with two channels. */
#include "../calls.h"
#include "../slave/inputs.h"
#include "list.h"

/*
 * UNCONFIRMED: the following description and the two definitions are our best guess at IEC 62026-2.
 *
 * D1 and D0 on the wire select which nibble of the value the slave replies with, the highest first.
 * The slave takes a new sample when the selection changes to that first nibble. D2 is the output of
 * an S-7.A.8, and selects the channel of an S-7.A.9. Values always have four nibbles, whatever the
 * slave's ID1 says.
 */
static const u8 nibble_code[] = { 0, 1, 2, 3 };
#define THIRD_BIT	BIT(2)

struct ctt4_state {
	u16 value;	/* the nibbles that have arrived */
	u8 nibble;	/* the one that is being asked for */
	u8 channel;
};

static struct ctt4_state *ctt4_of(struct asi_node *node)
{
	return asi_profile_state(node, struct ctt4_state);
}

static void select_nibble(struct asi_node *node)
{
	node->handshake = ASI_SELECT_BIT | (ctt4_of(node)->channel ? THIRD_BIT : 0) |
			  nibble_code[ctt4_of(node)->nibble];
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	ctt4_of(node)->nibble = 0;
	ctt4_of(node)->channel = 0;
	select_nibble(node);
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct ctt4_state *state = ctt4_of(node);

	state->value = state->value << 4 | reply;
	if (++state->nibble == ARRAY_SIZE(nibble_code)) {
		asi_channel_set(engine, address, state->channel, state->value, false);
		state->nibble = 0;
		if (++state->channel == engine->line->slave[address].input_channels)
			state->channel = 0;
	}
	select_nibble(node);
	return true;
}

const struct asi_profile asi_ctt4_profile = {
	.start		= start,
	.reply		= take_reply,
	.stall_calls	= 1,
	.stale_calls	= 64,
};
