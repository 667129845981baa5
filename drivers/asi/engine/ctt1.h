/* SPDX-License-Identifier: GPL-2.0-only */
/* CTT1, profiles S-7.3 and S-7.4: values and strings travel as triples of bits. */
#ifndef ASI_ENGINE_CTT1_H
#define ASI_ENGINE_CTT1_H

#include "profile.h"

/*
 * UNCONFIRMED, from here to the next comment; IEC 62026-2 has the truth.
 *
 * The master changes the toggle bit for each triple and repeats the call until the
 * slave echoes it. The receiver of the data names the triple that it wants, from 0;
 * the sender answers with it, highest bit first. The first triple of a value holds
 * the channel number. A slave that refuses a written block asks for CTT1_REFUSED.
 * A parameter selects the string, and the slave agrees by echoing it; any other
 * parameter takes it back to its values. An inverter's values are four blocks.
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
#define CTT1_OVERFLOW		BIT(1)	/* in a value */
#define CTT1_FOLLOW		BIT(1)	/* in a block */

enum ctt1_stage {
	CTT1_VALUES,
	CTT1_FREEZING,
	CTT1_ENTERING,
	CTT1_STRING,
	CTT1_THAWING,
	CTT1_LEAVING,
};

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

/* Our limits, in calls. Four channels take 28. */
#define CTT1_STALL_CALLS	100
#define CTT1_STALE_CALLS	128
#define CTT1_DRAIN_CALLS	96

#endif /* ASI_ENGINE_CTT1_H */
