/* SPDX-License-Identifier: GPL-2.0-only */
/* The bytes of eight neighbouring slaves in one word, for what is done to all in every cycle. */
#ifndef _LINUX_ASI_LANES_H
#define _LINUX_ASI_LANES_H

#include <linux/asi/plain.h>

#define ASI_LANES		8
/* This byte in every lane. */
#define ASI_EACH_LANE(byte)	(0x0101010101010101ULL * (byte))

/* @first is the address in the lowest lane. */
#define asi_for_each_word(first, addresses) \
	for (unsigned int first = 0; first < (addresses); first += ASI_LANES)

static inline u64 asi_lanes_get(const u8 *bytes)
{
	return get_unaligned_le64(bytes);
}

static inline void asi_lanes_put(u8 *bytes, u64 lanes)
{
	put_unaligned_le64(lanes, bytes);
}

/* All ones in the lanes of the slaves that are in a list. */
static inline u64 asi_lanes_of(u64 list, unsigned int first)
{
	/* Each lane keeps its own bit of the list, which then carries into the lane's top bit. */
	u64 own = ASI_EACH_LANE((u8)(list >> first)) & 0x8040201008040201ULL;

	return ((own + ASI_EACH_LANE(0x7f)) >> 7 & ASI_EACH_LANE(1)) * 0xff;
}

/* The reverse: a list of the slaves whose nibble is not zero. */
static inline u64 asi_lanes_list(u64 nibbles, unsigned int first)
{
	u64 ones = (nibbles + ASI_EACH_LANE(0xf)) >> 4 & ASI_EACH_LANE(1);

	return ones * 0x0102040810204080ULL >> 56 << first;
}

/* @chosen in the lanes of @mask, and @others in the rest. */
static inline u64 asi_lanes_choose(u64 mask, u64 chosen, u64 others)
{
	return (chosen & mask) | (others & ~mask);
}

#endif /* _LINUX_ASI_LANES_H */
