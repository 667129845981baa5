/* SPDX-License-Identifier: GPL-2.0-only */
/* CTT2, profiles S-7.5.5, S-7.A.5 and S-B.A.5: a serial channel in each direction. */
#ifndef ASI_ENGINE_CTT2_H
#define ASI_ENGINE_CTT2_H

#include "profile.h"

/*
 * UNCONFIRMED, from here to the next comment; IEC 62026-2 has the truth.
 *
 * The master changes its clock and repeats the call until the slave's clock follows.
 * One period moves a symbol each way. With the clock at 0 on the wire the data bit is
 * bit 0 of the symbol, and with the clock at 1 it is bit 1. Bytes and words go highest
 * bit first, and a single cyclic byte is the upper half of a channel. Idle ends a
 * message; abort discards it, and any reply that is owed. A selective request has its
 * subindex after the index.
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
	CTT2_CYCLIC,
	CTT2_CLEARING,
	CTT2_ASKING,
	CTT2_WAITING,
};

/* ctt2-acyclic.c: the node's transfer, or without one the read of its identity. */
unsigned int asi_ctt2_request_bytes(const struct asi_node *node);
u8 asi_ctt2_request_byte(const struct asi_node *node, unsigned int index);
void asi_ctt2_reply_byte(struct asi_node *node, unsigned int index, u8 byte);
void asi_ctt2_replied(struct asi_engine *engine, unsigned int address, unsigned int bytes);
void asi_ctt2_failed(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
enum asi_reason asi_ctt2_submit(struct asi_engine *engine, struct asi_request *request);

#endif /* ASI_ENGINE_CTT2_H */
