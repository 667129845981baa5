// SPDX-License-Identifier: GPL-2.0-only
/* Working out which bits and channels a slave has. */
#include <linux/asi/describe.h>

#include "line/shape.h"
#include "text/text.h"

/* Layout bytes of a CTT2 slave with four channels each way, either signed or transparent. */
#define SIGNED_LAYOUT		0x77
#define TRANSPARENT_LAYOUT	0xff

static const struct shape nothing = { .in.name = "input", .out.name = "output" };

static void widen(struct side *side, u8 bits, u8 channels, bool transparent)
{
	side->bits |= bits;
	side->channels = max(side->channels, channels);
	side->may_be_signed |= channels && !transparent;
	side->may_be_transparent |= channels && transparent;
}

/* Adds what a slave with @codes and @layout has, as the kernel's own code describes it. */
static void include(struct shape *shape, struct asi_codes codes, u8 layout)
{
	struct asi_slave slave = { .codes = codes, .identity.layout = layout };

	asi_slave_describe(&slave);
	widen(&shape->in, slave.input_bits, slave.input_channels,
	      slave.flags & ASI_SLAVE_TRANSPARENT_IN);
	widen(&shape->out, slave.output_bits, slave.output_channels,
	      slave.flags & ASI_SLAVE_TRANSPARENT_OUT);
}

struct shape shape_of_projection(const struct asi_slave_config *config)
{
	unsigned int waived = config->projected ? config->waived : ~0U;
	/*
	 * The IO code, ID code and ID2 are packed as three nibbles. @open masks the nibbles that
	 * are waived, and the loop tries every value of those.
	 */
	unsigned int open = (waived & ASI_CHECK_IO ? 0xf00 : 0) |
			    (waived & ASI_CHECK_ID ? 0xf0 : 0) | (waived & ASI_CHECK_ID2 ? 0xf : 0);
	unsigned int fixed = (config->codes.io << 8 | config->codes.id << 4 | config->codes.id2) &
			     ~open;
	bool identified = config->identity.known && !(waived & ASI_CHECK_IDENTITY);
	struct shape shape = nothing;
	unsigned int choice = 0;

	do {
		unsigned int each = fixed | choice;
		struct asi_codes codes = { .io = each >> 8, .id = each >> 4 & 0xf,
					   .id2 = each & 0xf };

		include(&shape, codes, identified ? config->identity.layout : SIGNED_LAYOUT);
		if (!identified)
			include(&shape, codes, TRANSPARENT_LAYOUT);
		/* Count up in the open nibbles only: setting the other bits passes the carry on. */
		choice = ((choice | ~open) + 1) & open;
	} while (choice);
	return shape;
}

struct shape shape_of_address(const struct asi_slave_info *info)
{
	struct shape shape = nothing;

	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return shape_of_projection(&info->config);
	widen(&shape.in, info->input_bits, info->input_channels,
	      info->flags & ASI_SLAVE_TRANSPARENT_IN);
	widen(&shape.out, info->output_bits, info->output_channels,
	      info->flags & ASI_SLAVE_TRANSPARENT_OUT);
	return shape;
}

const char *lacking_bits(const struct side *side, unsigned int bits)
{
	if (!(bits & ~side->bits))
		return NULL;
	return text("has no %s bit %u%s", side->name, __ffs64(bits & ~side->bits),
		    !side->bits && side->channels ? ", only channels" : "");
}

const char *lacking_channel(const struct side *side, unsigned int channel)
{
	return channel < side->channels ? NULL : text("has no %s channel %u", side->name, channel);
}

const char *lacking_channels(const struct side *side, const s16 *value)
{
	for (unsigned int i = side->channels; i < ASI_CHANNELS; i++) {
		if (value[i])
			return lacking_channel(side, i);
	}
	return NULL;
}
