/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A slave's shape: which bits and channels it has. Where the projection allows several types of
 * slave, the shape includes everything that any of them has.
 */
#ifndef ASITOOLS_LINE_SHAPE_H
#define ASITOOLS_LINE_SHAPE_H

#include <linux/asi/plain.h>

/* The inputs or the outputs of a slave. A transparent channel is 16 bits without a sign. */
struct side {
	const char *name;	/* "input" or "output" */
	u8 bits;
	u8 channels;
	bool may_be_signed;
	bool may_be_transparent;
};

struct shape {
	struct side in, out;
};

struct shape shape_of_projection(const struct asi_slave_config *config);
/* Returns the shape of the slave if it is active, and otherwise the shape of its projection. */
struct shape shape_of_address(const struct asi_slave_info *info);

/*
 * These return NULL if @side has the bits or channels, or else words such as "has no output bit 4".
 */
const char *lacking_bits(const struct side *side, unsigned int bits);
const char *lacking_channel(const struct side *side, unsigned int channel);
/* @value has ASI_CHANNELS values. A channel that is lacking does not matter if its value is 0. */
const char *lacking_channels(const struct side *side, const s16 *value);

static inline long long largest_value(const struct side *side)
{
	return side->may_be_transparent ? 0xffff : 0x7fff;
}

static inline bool is_transparent(const struct side *side)
{
	return side->may_be_transparent && !side->may_be_signed;
}

#endif /* ASITOOLS_LINE_SHAPE_H */
