// SPDX-License-Identifier: GPL-2.0-only
/* Interpreting what the kernel reports about one slave. */
#include "line/slave.h"
#include "names/point.h"

const struct asi_codes *codes_of(const struct asi_slave_info *info)
{
	if (info->flags & ASI_SLAVE_DETECTED)
		return &info->codes;
	return info->config.projected ? &info->config.codes : NULL;
}

/*
 * Normally this is the current parameter. But ASI_IOC_CALL can send a slave another one without
 * changing the current parameter, and then the one last sent counts. S-7.4 slaves are left out,
 * because their transfers use parameter calls as commands.
 */
u8 parameter_in_force(const struct asi_slave_info *info)
{
	u32 state = info->flags & (ASI_SLAVE_ACTIVE | ASI_SLAVE_PARAMETER_SENT |
				   ASI_SLAVE_PARAMETER_PENDING);
	u8 bits = info->codes.id == ASI_ID_AB ? 0x7 : 0xf;

	if (state == (ASI_SLAVE_ACTIVE | ASI_SLAVE_PARAMETER_SENT) &&
	    (info->parameter ^ info->parameter_sent) & bits &&
	    !(info->codes.io == 0x7 && info->codes.id == 0x4))
		return info->parameter_sent;
	return info->parameter;
}

int channel_value(const struct asi_inputs *inputs, const struct asi_slave_info *info,
		  unsigned int channel)
{
	s16 value = inputs->channel[info->address][channel];

	return info->flags & ASI_SLAVE_TRANSPARENT_IN ? (u16)value : value;
}

bool point_is_valid(const struct asi_inputs *inputs, const struct point *point)
{
	if (point->kind == POINT_CHANNEL)
		return inputs->channel_status[point->address] & ASI_CHANNEL_VALID(point->index);
	return asi_in(inputs->valid, point->address);
}

const char *safety_word(u8 bits)
{
	return bits == 0xf ? "released" : bits == 0xc ? "channel-1-open" :
	       bits == 0x3 ? "channel-2-open" : "tripped";
}

const char *safety_state(const struct asi_slave_info *info)
{
	return info->flags & ASI_SLAVE_ACTIVE ? safety_word(info->inputs) : "unknown";
}
