// SPDX-License-Identifier: GPL-2.0-only
/* Working out which bits and channels a slave has. Plain C. */
#include <linux/asi/describe.h>
#include <linux/asi/shape.h>

/* Layout bytes of a CTT2 slave with four channels each way, either signed or transparent. */
#define SIGNED_LAYOUT		0x77
#define TRANSPARENT_LAYOUT	0xff

static void widen(struct asi_side *side, u8 bits, u8 channels, bool transparent)
{
	side->bits |= bits;
	side->channels = max(side->channels, channels);
	side->may_be_signed |= channels && !transparent;
	side->may_be_transparent |= channels && transparent;
}

/* Add the bits and channels of a slave to a shape. */
void asi_shape_include(struct asi_shape *shape, const struct asi_slave *slave)
{
	widen(&shape->in, slave->input_bits, slave->input_channels,
	      slave->flags & ASI_SLAVE_TRANSPARENT_IN);
	widen(&shape->out, slave->output_bits, slave->output_channels,
	      slave->flags & ASI_SLAVE_TRANSPARENT_OUT);
}

static void include_type(struct asi_shape *shape, struct asi_codes codes, u8 layout)
{
	struct asi_slave slave = { .codes = codes, .identity.layout = layout };

	asi_slave_describe(&slave);
	asi_shape_include(shape, &slave);
}

/* With waived checks this tries thousands of types, so do not call it with a master locked. */
struct asi_shape asi_shape_of_projection(const struct asi_slave_config *config)
{
	static const struct asi_side anything = { 0xff, ASI_CHANNELS, true, true };
	/*
	 * The IO code, ID code and ID2 are packed as three nibbles. @open masks the nibbles that
	 * are waived, and the loop tries every value of those.
	 */
	unsigned int open = (config->waived & ASI_CHECK_IO ? 0xf00 : 0) |
			    (config->waived & ASI_CHECK_ID ? 0xf0 : 0) |
			    (config->waived & ASI_CHECK_ID2 ? 0xf : 0);
	unsigned int fixed = (config->codes.io << 8 | config->codes.id << 4 | config->codes.id2) &
			     ~open;
	bool identified = config->identity.known && !(config->waived & ASI_CHECK_IDENTITY);
	struct asi_shape shape = {};
	unsigned int choice = 0;

	if (!config->projected)
		return (struct asi_shape){ anything, anything };
	do {
		unsigned int each = fixed | choice;
		struct asi_codes codes = { .io = each >> 8, .id = each >> 4 & 0xf,
					   .id2 = each & 0xf };

		include_type(&shape, codes, identified ? config->identity.layout : SIGNED_LAYOUT);
		if (!identified)
			include_type(&shape, codes, TRANSPARENT_LAYOUT);
		/* Count up in the open nibbles only: setting the other bits passes the carry on. */
		choice = ((choice | ~open) + 1) & open;
	} while (choice);
	return shape;
}

/* Returns a shape as a set of points; see &enum asi_point_number. */
u32 asi_shape_points(const struct asi_shape *shape)
{
	return shape->in.bits << ASI_POINT_INPUT_BIT | shape->out.bits << ASI_POINT_OUTPUT_BIT |
	       (BIT(shape->in.channels) - 1) << ASI_POINT_INPUT_CHANNEL |
	       (BIT(shape->out.channels) - 1) << ASI_POINT_OUTPUT_CHANNEL;
}
