/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking bits and channels against a slave's shape, which linux/asi/shape.h explains. */
#ifndef ASITOOLS_LINE_SHAPE_H
#define ASITOOLS_LINE_SHAPE_H

#include <linux/asi/shape.h>

/* Returns the shape of the slave if it is active, and otherwise the shape of its projection. */
struct asi_shape shape_of_address(const struct asi_slave_info *info);

/*
 * These return NULL if the slave has the bits or channels, or else words such as "has no output bit
 * 4". They look at its inputs, unless @output is set.
 */
const char *lacking_bits(const struct asi_shape *shape, bool output, unsigned int bits);
const char *lacking_channel(const struct asi_shape *shape, bool output, unsigned int channel);
/* @number is from enum asi_point_number. */
const char *lacking_point(const struct asi_shape *shape, unsigned int number);
/* @value has ASI_CHANNELS outputs. A channel that is lacking does not matter if its value is 0. */
const char *lacking_channels(const struct asi_shape *shape, const s16 *value);

static inline const struct asi_side *side_of(const struct asi_shape *shape, bool output)
{
	return output ? &shape->out : &shape->in;
}

static inline long long largest_value(const struct asi_side *side)
{
	return side->may_be_transparent ? 0xffff : 0x7fff;
}

#endif /* ASITOOLS_LINE_SHAPE_H */
