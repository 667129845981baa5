// SPDX-License-Identifier: GPL-2.0-only
/*
 * Safe input slaves, S-0.B and S-7.B, as diagnosis. This is not a safety function.
 *
 * Such a slave sends a sequence of eight codes, with zeros in the half of an open
 * channel. A code may have a zero half of its own, so only a whole sequence tells.
 */
#include "profile.h"

#define SEQUENCE	8
/* With one channel open, this many different codes can read as 0000. */
#define ZERO_HALVES	3
#define CHANNEL_BITS	0x3

static void set_up(const struct asi_slave *slave, struct asi_node *node)
{
	node->own_inputs = true;
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 code)
{
	struct asi_safety_state *state = &engine->node[address].safety;
	u8 closed = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(state->silent); i++) {
		if (code & CHANNEL_BITS << 2 * i)
			state->silent[i] = 0;
		else if (state->silent[i] < SEQUENCE)
			state->silent[i]++;
		if (state->silent[i] < SEQUENCE)
			closed |= CHANNEL_BITS << 2 * i;
	}
	if (closed != state->candidate)
		state->steady = 0;
	state->candidate = closed;

	/* While the channels change, the last sequence is a mix of before and after. */
	if (state->steady >= (closed ? SEQUENCE : ZERO_HALVES))
		asi_digital_set(engine, address, closed);
	else
		state->steady++;
	return true;
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_safety_state *state = &engine->node[address].safety;

	memset(state, 0, sizeof(*state));
	memset(state->silent, SEQUENCE, sizeof(state->silent));
}

const struct asi_profile asi_safety_profile = {
	.set_up		= set_up,
	.start		= start,
	.reply		= take_reply,
	.stall_calls	= 1,
	.any_reply	= true,
};
