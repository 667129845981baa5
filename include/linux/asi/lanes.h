/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Working on the bytes of eight neighbouring slaves at once, in one 64-bit word. Each byte of such
 * a word is called a lane, and the lowest lane belongs to the lowest address. Plain C.
 *
 * This is only for the few loops that visit every slave in every cycle, where a loop over single
 * bytes would miss the targets of Documentation/benchmark.rst.
 */
#ifndef _LINUX_ASI_LANES_H
#define _LINUX_ASI_LANES_H

#include <linux/asi/plain.h>

#define ASI_LANES		8
/* A word with this byte in every lane. */
#define ASI_EACH_LANE(byte)	(0x0101010101010101ULL * (byte))

/* Step through an array of @count bytes. @first is the index of the lowest lane. */
#define asi_for_each_word(first, count) \
	for (unsigned int first = 0; first < (count); first += ASI_LANES)

static inline u64 asi_lanes_load(const u8 *bytes)
{
	return get_unaligned_le64(bytes);
}

static inline void asi_lanes_store(u8 *bytes, u64 lanes)
{
	put_unaligned_le64(lanes, bytes);
}

/* Returns 0xff in the lanes whose address is in @list, and 0 in the others. */
static inline u64 asi_lanes_from_list(u64 list, unsigned int first)
{
	/* Copy eight bits of the list into every lane, and keep only bit n in lane n. */
	u64 own_bit = ASI_EACH_LANE((u8)(list >> first)) & 0x8040201008040201ULL;
	/* Adding 0x7f sets bit 7 in each lane that is not zero. */
	u64 ones = (own_bit + ASI_EACH_LANE(0x7f)) >> 7 & ASI_EACH_LANE(1);

	return ones * 0xff;
}

/* Returns the list of the addresses whose lane is not zero. No lane may exceed 0xf. */
static inline u64 asi_list_nonzero_lanes(u64 nibbles, unsigned int first)
{
	/* Adding 0xf sets bit 4 in each lane that is not zero. */
	u64 ones = (nibbles + ASI_EACH_LANE(0xf)) >> 4 & ASI_EACH_LANE(1);

	/* The multiplication moves bit 0 of lane n to bit 56 + n. */
	return ones * 0x0102040810204080ULL >> 56 << first;
}

/* Whether any lane exceeds @limit. No lane may exceed 0x7f. */
static inline bool asi_any_lane_exceeds(u64 lanes, u8 limit)
{
	/* The sum reaches bit 7 only in a lane that is above the limit. */
	return (lanes + ASI_EACH_LANE(0x7f - limit)) & ASI_EACH_LANE(0x80);
}

/* Returns the bits of @if_set where @mask has ones, and those of @if_clear elsewhere. */
static inline u64 asi_lanes_select(u64 mask, u64 if_set, u64 if_clear)
{
	return (if_set & mask) | (if_clear & ~mask);
}

/* Store only the lanes that are 0xff in @mask. */
static inline void asi_lanes_store_masked(u8 *bytes, u64 lanes, u64 mask)
{
	asi_lanes_store(bytes, asi_lanes_select(mask, lanes, asi_lanes_load(bytes)));
}

/* Do "to[address] = from[address]" for each address in @list. */
static inline void asi_copy_listed_bytes(u8 *to, const u8 *from, u64 list)
{
	for (unsigned int first = 0; list; first += ASI_LANES, list >>= ASI_LANES) {
		u64 lanes = asi_lanes_load(from + first);

		if ((u8)list == 0xff)
			asi_lanes_store(to + first, lanes);
		else
			asi_lanes_store_masked(to + first, lanes, asi_lanes_from_list(list, 0));
	}
}

#endif /* _LINUX_ASI_LANES_H */
