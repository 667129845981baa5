// SPDX-License-Identifier: GPL-2.0-only
/* Checking bits and channels against a slave's shape. */
#include "line/shape.h"
#include "names/point.h"
#include "text/text.h"

struct asi_shape shape_of_address(const struct asi_slave_info *info)
{
	struct asi_slave slave = {
		.flags = info->flags,
		.input_bits = info->input_bits,
		.output_bits = info->output_bits,
		.input_channels = info->input_channels,
		.output_channels = info->output_channels,
	};
	struct asi_shape shape = {};

	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return asi_shape_of_projection(&info->config);
	asi_shape_include(&shape, &slave);
	return shape;
}

const char *lacking_bits(const struct asi_shape *shape, bool output, unsigned int bits)
{
	const struct asi_side *side = side_of(shape, output);

	if (!(bits & ~side->bits))
		return NULL;
	return text("has no %s bit %u%s", side_name(output), __ffs64(bits & ~side->bits),
		    !side->bits && side->channels ? ", only channels" : "");
}

const char *lacking_channel(const struct asi_shape *shape, bool output, unsigned int channel)
{
	return channel < side_of(shape, output)->channels ? NULL :
	       text("has no %s channel %u", side_name(output), channel);
}

const char *lacking_point(const struct asi_shape *shape, unsigned int number)
{
	struct point point = point_at(0, number);

	return point.kind == POINT_BIT ? lacking_bits(shape, is_output(number), BIT(point.index)) :
					 lacking_channel(shape, is_output(number), point.index);
}

const char *lacking_channels(const struct asi_shape *shape, const s16 *value)
{
	for (unsigned int i = shape->out.channels; i < ASI_CHANNELS; i++) {
		if (value[i])
			return lacking_channel(shape, true, i);
	}
	return NULL;
}
