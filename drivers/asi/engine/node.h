/* SPDX-License-Identifier: GPL-2.0-only */
/* What the engine keeps for each address. */
#ifndef ASI_ENGINE_NODE_H
#define ASI_ENGINE_NODE_H

#include <linux/asi/line.h>

/* Enough of an ID string or ID object for the identity. */
#define ASI_IDENTITY_BYTES	9

struct asi_ctt1_state {
	u32 frame;		/* the triples of a value or block, first one highest */
	u16 position;		/* triples of the string done */
	u16 failure;		/* what the transfer will end with */
	u8 stage;
	u8 triple;
	u8 channel;
	u8 code;		/* the parameter that selects the string */
	u8 writable;		/* bytes in the parameter string */
	bool ending;
	u8 id[ASI_IDENTITY_BYTES];
};

struct asi_ctt2_state {
	u32 asked_at;
	u16 asked_call;
	u16 sent_bits;
	u16 message_bits;
	u16 received_bits;
	u8 stage;
	u8 symbol;
	u8 heard_bit;
	u8 byte;
	u8 code;		/* of the message coming in */
	u8 input_bytes;
	u8 output_bytes;
	bool cut;		/* abort the message going out */
	bool is_reply;
	u8 out[1 + 2 * ASI_CHANNELS];
	u8 in[2 * ASI_CHANNELS];
};

struct asi_ctt3_state {
	u8 value;
	u8 pair;
	u8 inputs;
	u8 pairs_seen;
};

struct asi_ctt4_state {
	u16 value;
	u8 nibble;
	u8 channel;
};

struct asi_safety_state {
	u8 silent[2];		/* calls since each channel sent anything but zeros */
	u8 candidate;
	u8 steady;
};

struct asi_monitor_read {
	u8 call;
	u8 circuit;
	u8 index;
};

struct asi_profile;

struct asi_node {
	const struct asi_profile *profile;
	struct asi_request *transfer;
	u32 deadline;		/* of the transfer */
	u32 wake_at;

	/* Inclusion */
	struct asi_codes codes;
	u8 step;
	u8 tries;
	u8 parameter;		/* in the call that is out */
	u8 strikes;		/* scans to sit out after a failed identity read */
	bool doubled;

	/* Data exchange */
	u8 plain_in;		/* bits that are inputs as they stand */
	u8 plain_out;		/* bits that are outputs as they stand */
	u8 handshake;		/* wire level of the other bits */
	u8 misses;
	u8 owed;		/* ASI_OWED_*: fail-safe values not yet confirmed */
	bool spoiled;		/* what is being sent predates them */
	bool synchronised;
	bool own_inputs;	/* the profile decides when its digital inputs are valid */
	u16 since;		/* the first table with this nibble */
	u16 calls;
	u16 stalled;		/* calls since the slave last kept to its handshake */
	u16 drain_calls;
	u16 look_at;		/* the count of calls at which a channel can next be stale */
	u16 refreshed[ASI_CHANNELS];

	union {
		struct asi_ctt1_state ctt1;
		struct asi_ctt2_state ctt2;
		struct asi_ctt3_state ctt3;
		struct asi_ctt4_state ctt4;
		struct asi_safety_state safety;
		struct asi_monitor_read monitor;
	};
};

#endif /* ASI_ENGINE_NODE_H */
