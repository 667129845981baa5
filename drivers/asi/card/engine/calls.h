/* SPDX-License-Identifier: GPL-2.0-only */
/* A master's calls, as the eleven bits CB A4..A0 I4..I0. The card adds the rest of the frame. */
#ifndef ASI_ENGINE_CALLS_H
#define ASI_ENGINE_CALLS_H

#include <linux/asi/lanes.h>

/* In a call to an A/B slave, this bit is 1 for the A slave and 0 for the B slave. */
#define ASI_SELECT_BIT		BIT(3)
/* All outputs off. */
#define ASI_IDLE_NIBBLE		0xf

/* Bits of the answer to ASI_CALL_READ_STATUS. */
#define ASI_S0_NOT_STORED	BIT(0)
#define ASI_S1_PERIPHERAL_FAULT	BIT(1)

/* An output that is on is 0 on the wire. This is the only place that inverts, for eight slaves. */
static inline u64 asi_wire_levels(u64 lanes)
{
	return ~lanes & ASI_EACH_LANE(0xf);
}

static inline u8 asi_wire_level(u8 logical)
{
	return asi_wire_levels(logical);
}

/* Put the select bit into the nibble of a data or parameter call, if the slave is an A/B one. */
static inline u8 asi_select(unsigned int address, bool ab, u8 nibble)
{
	if (address & ASI_ADDRESS_B)
		return nibble & ~ASI_SELECT_BIT;
	return ab ? nibble | ASI_SELECT_BIT : nibble;
}

int asi_call_encode(enum asi_call_type type, unsigned int address, bool ab, u8 value);
enum asi_call_type asi_call_decode(u16 call, u8 *address, u8 *value);

#endif /* ASI_ENGINE_CALLS_H */
