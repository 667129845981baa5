/* SPDX-License-Identifier: GPL-2.0-only */
/* What the engine keeps for each address. */
#ifndef ASI_ENGINE_SLAVE_NODE_H
#define ASI_ENGINE_SLAVE_NODE_H

#include <linux/asi/line.h>

/* The size of the state that a profile can keep for each slave; see asi_profile_state(). */
#define ASI_PROFILE_STATE_WORDS	10

/*
 * A slave confirms its outputs in units. Bits 0 to 3 stand for the units of its handshake, which
 * are usually its channels. ASI_PLAIN_UNIT stands for the outputs that go straight onto the wire.
 */
#define ASI_UNITS(count)	(BIT(count) - 1)
#define ASI_PLAIN_UNIT		BIT(4)

struct asi_profile;

struct asi_node {
	const struct asi_profile *profile;	/* NULL for a slave with plain bits only */

	/* Transfers */
	struct asi_request *transfer;
	u32 deadline;

	/* The scan */
	u32 wake_at;			/* when the slave is ready again after a reset */
	struct asi_codes codes;		/* those that have been read so far */
	u8 step;			/* enum asi_step */
	u8 tries;			/* how many more calls the step may make */
	u8 parameter;			/* the value that the step sends */
	u8 scans_to_skip;		/* before trying again to read the identity */
	bool saw_duplicate;		/* two slaves have answered a call of this probe */

	/* Data exchange */
	u8 plain_in;			/* the bits of a reply that are digital inputs */
	u8 plain_out;			/* the bits of a call that are digital outputs */
	u8 handshake;			/* the wire levels for the other bits of a call */
	u8 misses;			/* failed calls in a row */
	u16 since;			/* the tag of the first table with the present nibble */

	/* Draining */
	u16 drain_calls;		/* how many more calls to wait for the confirmation */
	u8 unconfirmed;			/* the units that may not have their fail-safe values */
	bool sending_old_value;		/* the handshake's value is from before the fail-safe one */

	/* Handshakes */
	bool synchronised;		/* the profile has been started */
	bool own_inputs;		/* the profile, not the reply, gives the digital inputs */
	u16 calls;			/* counts the slave's data calls, and wraps */
	u16 stalled;			/* calls since the handshake last made progress */
	u16 next_expiry;		/* the value of @calls at which a channel can be too old */
	u16 refreshed[ASI_CHANNELS];	/* the value of @calls when each channel last arrived */
	u32 profile_state[ASI_PROFILE_STATE_WORDS];
};

#endif /* ASI_ENGINE_SLAVE_NODE_H */
