// SPDX-License-Identifier: GPL-2.0-only
/*
 * Safe input slaves, S-0.B and S-7.B, as diagnosis. This is not a safety function.
 *
 * Such a slave has two contacts, its channels. It replies with a repeating sequence of eight codes,
 * and each channel that is open forces its two bits of the code to zero. A code can also have two
 * such zeros of its own, so a channel counts as open only after a whole sequence of them.
 */
#include "../slave/inputs.h"
#include "list.h"

#define SEQUENCE	8
/* With one channel open, up to this many codes of a sequence can read as 0000. */
#define ZERO_HALVES	3
#define CHANNEL_BITS	0x3

struct safety_state {
	u8 silent[2];	/* for each channel, how many replies in a row had zeros in its bits */
	u8 candidate;	/* the bits of the channels that seem to be closed */
	u8 steady;	/* for how many replies @candidate has not changed */
};

static struct safety_state *safety_of(struct asi_node *node)
{
	return asi_profile_state(node, struct safety_state);
}

static void set_up(const struct asi_slave *slave, struct asi_node *node)
{
	node->own_inputs = true;
}

static bool take_reply(struct asi_engine *engine, unsigned int address, u8 code)
{
	struct safety_state *state = safety_of(&engine->node[address]);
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

	/* Just after a change, the last eight replies mix the old state with the new one. */
	if (state->steady >= (closed ? SEQUENCE : ZERO_HALVES))
		asi_digital_set(engine, address, closed);
	else
		state->steady++;
	return true;
}

static void start(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct safety_state *state = safety_of(&engine->node[address]);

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
