/* SPDX-License-Identifier: GPL-2.0-only */
/* Which bits and channels a slave has. Where that is not certain, all that it may have. */
#ifndef ASITOOLS_LINE_SHAPE_H
#define ASITOOLS_LINE_SHAPE_H

#include <linux/asi/plain.h>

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
/* That of the slave which is there if it is active, and otherwise that of its projection. */
struct shape shape_of_address(const struct asi_slave_info *info);

/* These return NULL, or words such as "has no output bit 4". */
const char *lacking_bits(const struct side *side, unsigned int bits);
const char *lacking_channel(const struct side *side, unsigned int channel);
/* Only a channel whose value is not 0 counts. */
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
