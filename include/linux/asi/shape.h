/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A slave's shape: which bits and channels it has. Where the projection allows several types of
 * slave, the shape includes everything that any of them has. Plain C.
 */
#ifndef _LINUX_ASI_SHAPE_H
#define _LINUX_ASI_SHAPE_H

#include <linux/asi/slave.h>

/**
 * struct asi_side - the inputs or the outputs of a slave
 * @bits: which of the bits exist
 * @channels: how many channels there are
 * @may_be_signed: the channels can be numbers with a sign
 * @may_be_transparent: the channels can be 16 bits without a sign
 */
struct asi_side {
	u8 bits;
	u8 channels;
	bool may_be_signed;
	bool may_be_transparent;
};

struct asi_shape {
	struct asi_side in, out;
};

/* Whether the channels are known to have no sign. */
static inline bool asi_is_transparent(const struct asi_side *side)
{
	return side->may_be_transparent && !side->may_be_signed;
}

void asi_shape_include(struct asi_shape *shape, const struct asi_slave *slave);
struct asi_shape asi_shape_of_projection(const struct asi_slave_config *config);
u32 asi_shape_points(const struct asi_shape *shape);

#endif /* _LINUX_ASI_SHAPE_H */
