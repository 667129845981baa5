// SPDX-License-Identifier: LGPL-2.1-or-later
/* Reading and writing a point through its handle. */
#include "private.h"

int asi_point_read(const struct asi_inputs *inputs, const struct asi_point *point, int *value)
{
	unsigned int address, index;

	if (value)
		*value = 0;
	if (!inputs || !point || !value)
		return !libasi_null();
	if (point->flags & ASI_POINT_IS_OUTPUT || !(point->flags & ASI_POINT_IS_FOUND))
		return !libasi_explain(ASI_REASON_NO_POINT, ASI_ADDRESS_NONE,
				       "only a handle from asi_find_input() can be read");
	address = point->address % ASI_ADDRESSES;
	index = point->index % ASI_BITS;
	if (point->flags & ASI_POINT_IS_CHANNEL) {
		int16_t raw = inputs->channel[address][index % ASI_CHANNELS];

		if (!(inputs->channel_status[address] & ASI_CHANNEL_VALID(index)))
			return 0;
		*value = point->flags & ASI_POINT_IS_UNSIGNED ? (uint16_t)raw : raw;
		return 1;
	}
	if (!(inputs->valid & ASI_BIT(address)))
		return 0;
	*value = (inputs->digital[address] & point->mask) >> index;
	return 1;
}

static int write_channel(int16_t *channel, const struct asi_point *point, int value)
{
	int least = point->flags & ASI_POINT_IS_UNSIGNED ? 0 : INT16_MIN;

	if (value < least || value > least + UINT16_MAX)
		return libasi_explain(ASI_REASON_BAD_VALUE, point->address,
				      "%u%s:%u takes values from %d to %d, and not %d",
				      LIBASI_ADDRESS_ARGS(point->address), point->index, least,
				      least + UINT16_MAX, value);
	*channel = (int16_t)value;
	return 0;
}

static int write_bits(uint8_t *bits, const struct asi_point *point, int value)
{
	unsigned int index = point->index % ASI_BITS, allowed = point->mask >> index;

	if ((unsigned int)value & ~allowed)
		return libasi_explain(ASI_REASON_BAD_VALUE, point->address,
				      "%d does not fit this output of %u%s, whose bits are %#x",
				      value, LIBASI_ADDRESS_ARGS(point->address), allowed);
	*bits = (*bits & ~point->mask) | value << index;
	return 0;
}

int asi_point_write(struct asi_claim *claim, const struct asi_point *point, int value)
{
	struct asi_outputs *outputs;

	if (!claim || !point)
		return claim ? libasi_null() : libasi_no_handle();
	if (!(point->flags & ASI_POINT_IS_OUTPUT))
		return libasi_explain(ASI_REASON_NO_POINT, ASI_ADDRESS_NONE,
				      "only a handle from asi_find_output() can be written");
	outputs = libasi_outputs_for(claim, point->address);
	if (!outputs)
		return -1;
	if (point->flags & ASI_POINT_IS_CHANNEL)
		return write_channel(&outputs->channel[point->address][point->index % ASI_CHANNELS],
				     point, value);
	return write_bits(&outputs->digital[point->address], point, value);
}
