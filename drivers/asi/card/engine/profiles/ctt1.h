/* SPDX-License-Identifier: GPL-2.0-only */
/* CTT1, profiles S-7.3 and S-7.4: values and strings travel as triples of bits. */
#ifndef ASI_ENGINE_PROFILES_CTT1_H
#define ASI_ENGINE_PROFILES_CTT1_H

#include "list.h"

/*
 * UNCONFIRMED: the following description and the definitions up to "Confirmed" are our
 * best guess at IEC 62026-2.
 *
 * A nibble has a toggle bit and three data bits, the triple. The master changes the toggle bit for
 * each triple, and repeats the call until the slave echoes it. The side that receives the data puts
 * the number of the triple that it wants, counted from 0, into its own three bits. The other side
 * sends that triple, highest bit first. The first triple of a value is the channel number.
 *
 * A string consists of blocks. A parameter selects the string, and the slave agrees by echoing it.
 * Any other parameter returns the slave to its values. A slave refuses a block that is written to
 * it by asking for triple CTT1_REFUSED. An inverter's values are written as four blocks.
 */
#define CTT1_TOGGLE		BIT(3)
#define CTT1_TRIPLE		0x7
#define CTT1_REFUSED		7
#define CTT1_STATE_ID		0xe
#define CTT1_STATE_DIAGNOSIS	0xd
#define CTT1_STATE_READ		0xc
#define CTT1_STATE_WRITE	0xb
#define CTT1_STATE_INVERTER	0xa

/* Confirmed. */
#define CTT1_VALUE_TRIPLES	7
#define CTT1_BLOCK_TRIPLES	8
#define CTT1_BLOCK_BYTES	3
#define CTT1_VALID		BIT(0)
#define CTT1_OVERFLOW		BIT(1)	/* the last but one bit of a value */
#define CTT1_FOLLOW		BIT(1)	/* the last but one bit of a block: another follows */

/* The identity lies within the first three blocks of the ID string. */
#define CTT1_IDENTITY_BYTES	9

/* An S-7.3 slave is always in the first stage. ctt1-string.c explains the others. */
enum ctt1_stage {
	CTT1_VALUES,
	CTT1_FREEZING,
	CTT1_ENTERING,
	CTT1_STRING,
	CTT1_THAWING,
	CTT1_LEAVING,
};

struct asi_ctt1_state {
	u32 frame;	/* the triples of the present value or block, the first one highest */
	u8 triple;	/* the number of the present triple of a value */
	u8 channel;	/* the output channel that is being sent */

	/* For strings */
	u16 position;	/* how many triples are done; in CTT1_ENTERING, how many tries */
	u16 failure;	/* the reason that the transfer will end with */
	u8 stage;	/* enum ctt1_stage */
	u8 code;	/* the parameter that selects the string */
	u8 writable;	/* the length of the slave's parameter string, in bytes */
	bool ending;	/* the transfer has been aborted, and the slave must leave the string */
	u8 id[CTT1_IDENTITY_BYTES];
};

static inline struct asi_ctt1_state *ctt1_of(struct asi_node *node)
{
	return asi_profile_state(node, struct asi_ctt1_state);
}

/* Whether the slave has taken the last triple, so that its reply belongs to that call. */
static inline bool asi_ctt1_echoed(const struct asi_node *node, u8 reply)
{
	return !((reply ^ node->handshake) & CTT1_TOGGLE);
}

static inline void asi_ctt1_send(struct asi_node *node, u8 triple)
{
	node->handshake = (~node->handshake & CTT1_TOGGLE) | (triple & CTT1_TRIPLE);
}

void asi_ctt1_start(struct asi_engine *engine, unsigned int address, u8 reply);
bool asi_ctt1_reply(struct asi_engine *engine, unsigned int address, u8 reply);
void asi_ctt1_plan(struct asi_engine *engine, unsigned int address);
void asi_ctt1_interrupt(struct asi_engine *engine, unsigned int address);

/* These limits are our choice. For comparison, renewing four channels takes 28 calls. */
#define CTT1_STALL_CALLS	100
#define CTT1_STALE_CALLS	128
#define CTT1_DRAIN_CALLS	96

#endif /* ASI_ENGINE_PROFILES_CTT1_H */
