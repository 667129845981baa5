/* SPDX-License-Identifier: GPL-2.0-only */
/* CTT2, profiles S-7.5.5, S-7.A.5 and S-B.A.5: a serial channel in each direction. */
#ifndef ASI_ENGINE_PROFILES_CTT2_H
#define ASI_ENGINE_PROFILES_CTT2_H

#include "list.h"

/*
 * UNCONFIRMED: the following description and the definitions up to "Confirmed" are our
 * best guess at IEC 62026-2.
 *
 * Each direction has a clock bit and a data bit. The master changes its clock, and repeats the call
 * until the slave's clock follows. One period of the clock moves a symbol of two bits each way: bit
 * 0 while the clock is 0 on the wire, and bit 1 while it is 1. A symbol is one bit of a message, or
 * "idle", which ends the message, or "abort", which discards it and any reply that is still due.
 *
 * Bytes and words go highest bit first. If a slave has a single byte of cyclic data, that is the
 * upper half of a channel. In a selective request the subindex follows the index.
 */
#define CTT2_IN_DATA		BIT(2)
#define CTT2_IN_CLOCK		BIT(3)
#define CTT2_SYMBOL_ZERO	0
#define CTT2_SYMBOL_ONE		1
#define CTT2_SYMBOL_ABORT	2
#define CTT2_SYMBOL_IDLE	3

/* Confirmed. */
#define CTT2_OUT_CLOCK		BIT(0)
#define CTT2_OUT_DATA		BIT(1)
#define CTT2_CYCLIC_IN		0x00
#define CTT2_CYCLIC_OUT		0x01
#define CTT2_REPLY_US		1000000

enum ctt2_stage {
	CTT2_CYCLIC,	/* no request is in progress */
	CTT2_CLEARING,	/* an abort symbol discards any old reply, before a request */
	CTT2_ASKING,	/* the request is being sent */
	CTT2_WAITING,	/* its reply has not ended yet; cyclic outputs are sent meanwhile */
};

struct asi_ctt2_state {
	u32 asked_at;		/* when the request had been sent */
	u16 asked_call;		/* the slave's last call at which the reply was not yet overdue */
	u16 sent_bits;		/* of the outgoing message */
	u16 message_bits;	/* its length, or 0 if there is none */
	u16 received_bits;	/* of the incoming message */
	u8 stage;		/* enum ctt2_stage */
	u8 symbol;		/* the one that is being sent */
	u8 heard_bit;		/* bit 0 of the one that is being received */
	u8 byte;		/* the bits of the incoming byte so far */
	u8 code;		/* the first byte of the incoming message */
	u8 input_bytes;		/* how much cyclic data the slave has */
	u8 output_bytes;
	bool cut;		/* the next symbol is to abort the outgoing message */
	bool is_reply;		/* the incoming message began while a reply was due */
	u8 out[1 + 2 * ASI_CHANNELS];	/* the outgoing cyclic message */
	u8 in[2 * ASI_CHANNELS];	/* the incoming cyclic data, or the ID object */
};

static inline struct asi_ctt2_state *ctt2_of(struct asi_node *node)
{
	return asi_profile_state(node, struct asi_ctt2_state);
}

/* These are in ctt2-acyclic.c. The request is the node's transfer, or else reads its identity. */
unsigned int asi_ctt2_request_bytes(const struct asi_node *node);
u8 asi_ctt2_request_byte(const struct asi_node *node, unsigned int index);
void asi_ctt2_reply_byte(struct asi_node *node, unsigned int index, u8 byte);
void asi_ctt2_replied(struct asi_engine *engine, unsigned int address, unsigned int bytes);
void asi_ctt2_failed(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
enum asi_reason asi_ctt2_submit(struct asi_engine *engine, struct asi_request *request);

#endif /* ASI_ENGINE_PROFILES_CTT2_H */
