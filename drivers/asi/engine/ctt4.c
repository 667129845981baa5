// SPDX-License-Identifier: GPL-2.0-only
/* CTT4: S-7.A.8 with one input channel and one output bit, S-7.A.9 with two channels. */
#include "profile.h"

/*
 * UNCONFIRMED, these two definitions; IEC 62026-2 has the truth.
 *
 * D1 and D0 on the wire select a nibble of the value, the highest first. The slave takes
 * a new sample when the selection changes to the first. D2 is the output of an S-7.A.8,
 * and selects the channel of an S-7.A.9. Values always have four nibbles; ID1 is unused.
 */
static const u8 nibble_code[] = { 0, 1, 2, 3 };
#define THIRD_BIT	BIT(2)

static void select_nibble(struct asi_node *node)
{
	node->handshake = ASI_SELECT_BIT | (node->ctt4.channel ? THIRD_BIT : 0) |
			  nibble_code[node->ctt4.nibble];
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	node->ctt4.nibble = 0;
	node->ctt4.channel = 0;
	select_nibble(node);
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];
	struct asi_ctt4_state *state = &node->ctt4;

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
