// SPDX-License-Identifier: GPL-2.0-only
/* Describing the slaves of a line in words. */
#include <libasi.h>

#include "line/listing.h"
#include "line/shape.h"
#include "line/slave.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/point.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"
#include "text/typed.h"

const struct look looks[HEALTH_COUNT] = {
	[IS_ABSENT]	= { '.', "absent" },
	[IS_OK]		= { '+', "ok" },
	[IS_NEW]	= { '*', "new" },
	[IS_MISSING]	= { '?', "missing" },
	[IS_MISMATCHED]	= { '#', "mismatched" },
	[IS_DUPLICATE]	= { '=', "duplicate" },
	[IS_FAULTY]	= { '!', "faulty" },
	[IS_TRIPPED]	= { '@', "tripped" },
	[IS_HELD]	= { '&', "held" },
	[IS_SURPLUS]	= { '^', "surplus" },
	[IS_INACTIVE]	= { '-', "inactive" },
	[IS_OFFLINE]	= { '_', "offline" },
};

u64 shown_addresses(const struct listing *listing)
{
	const u64 *list = listing->status.list;

	return list[ASI_LIST_LPS] | list[ASI_LIST_LDS] | list[ASI_LIST_DUPLICATE] |
	       list[ASI_LIST_PENDING];
}

const char *state_of(const struct asi_status *status, const struct asi_slave_info *info)
{
	static const u8 errors[] = { ASI_LIST_DUPLICATE, ASI_LIST_MISSING };

	if (info->flags & ASI_SLAVE_ACTIVE)
		return "active";
	for (unsigned int i = 0; i < ARRAY_SIZE(errors); i++) {
		if (asi_in(status->list[errors[i]], info->address))
			return list_names[errors[i]];
	}
	if (!(info->flags & ASI_SLAVE_DETECTED))
		return status->phase == ASI_PHASE_OFFLINE ? "offline" : "absent";
	return info->address ? "inactive" : "new";
}

const char *bits_text(u8 value, u8 present)
{
	char *bits = text("%s", !present ? "-" : present > 0xf ? "........" : "....");
	size_t last = strlen(bits) - 1;
	unsigned int bit;

	asi_for_each(bit, present)
		bits[last - bit] = value & BIT(bit) ? '1' : '0';
	return bits;
}

const char *inputs_text(const struct listing *listing, const struct asi_slave_info *info)
{
	u8 status = listing->inputs.channel_status[info->address];
	char *joined = text("%s", info->input_bits || !info->input_channels ?
			    bits_text(info->inputs, info->input_bits) : "");

	for (unsigned int i = 0; i < info->input_channels; i++)
		append(joined, "%s%s%s", i ? "," : *joined ? " " : "",
		       status & ASI_CHANNEL_VALID(i) ?
		       text("%d", channel_value(&listing->inputs, info, i)) : "?",
		       status & ASI_CHANNEL_OVERFLOW(i) ? "!" : "");
	return info->flags & ASI_SLAVE_SAFETY ? safety_state(info) : joined;
}

const char *outputs_text(const struct asi_slave_info *info)
{
	const char *channels = channels_text(info->channel_outputs, info->output_channels,
					     info->flags & ASI_SLAVE_TRANSPARENT_OUT);

	if (*channels && !info->output_bits)
		return channels;
	return text("%s%s%s", bits_text(info->outputs, info->output_bits), *channels ? " " : "",
		    channels);
}

const char *point_value_text(const struct listing *listing, unsigned int address,
			     unsigned int number)
{
	const struct asi_slave_info *info = &listing->info[address];
	struct point point = point_at(address, number);
	struct asi_shape shape;

	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return "?";
	shape = shape_of_address(info);
	if (lacking_point(&shape, number))
		return "?";
	if (point.kind == POINT_BIT && is_output(number))
		return text("%u", info->outputs >> point.index & 1);
	if (is_output(number))
		return channels_text(&info->channel_outputs[point.index], 1,
				     info->flags & ASI_SLAVE_TRANSPARENT_OUT);
	if (point.kind == POINT_BIT && !listing->has_channels)
		return listing->status.flags & ASI_FLAG_DATA_EXCHANGE_ACTIVE ?
		       text("%u", info->inputs >> point.index & 1) : "?";
	if (!point_is_valid(&listing->inputs, &point))
		return "?";
	return text("%d", point.kind == POINT_BIT ?
			  listing->inputs.digital[address] >> point.index & 1 :
			  channel_value(&listing->inputs, info, point.index));
}

const char *notes_of(const struct asi_status *status, const struct asi_slave_info *info)
{
	u32 notable = ASI_SLAVE_PERIPHERAL_FAULT | ASI_SLAVE_PARAMETER_PENDING |
		      ASI_SLAVE_PROVISIONAL | ASI_SLAVE_CTT_ERROR;
	char *notes = text("%s", names_of(slave_flag_names, info->flags & notable, " "));

	if (info->flags & ASI_SLAVE_DETECTED && info->inactive && info->address)
		append(notes, " %s", asi_reason_name(info->inactive));
	if (asi_in(status->list[ASI_LIST_MISMATCHED], info->address))
		append(notes, " expected:%s", profile_text(&info->config.codes));
	for (unsigned int list = ASI_LIST_HELD; list <= ASI_LIST_UNSTORED; list++) {
		if (asi_in(status->list[list], info->address))
			append(notes, " %s", list_names[list]);
	}
	if (asi_in(status->list[ASI_LIST_CLAIMED], info->address))
		append(notes, " claimed%s", info->owner ? text(":%u", info->owner) : "");
	return trim(notes);
}

enum health health_of(const struct listing *listing, unsigned int address)
{
	const u64 *list = listing->status.list;
	u32 flags = listing->info[address].flags;

	if (asi_in(list[ASI_LIST_DUPLICATE], address))
		return IS_DUPLICATE;
	if (asi_in(list[ASI_LIST_MISSING], address))
		return IS_MISSING;
	if (!(flags & ASI_SLAVE_DETECTED))
		return asi_in(list[ASI_LIST_LPS], address) ? IS_OFFLINE : IS_ABSENT;
	if (!address)
		return IS_NEW;
	if (asi_in(list[ASI_LIST_MISMATCHED], address))
		return IS_MISMATCHED;
	if (flags & (ASI_SLAVE_PERIPHERAL_FAULT | ASI_SLAVE_CTT_ERROR))
		return IS_FAULTY;
	if (flags & ASI_SLAVE_ACTIVE && asi_in(list[ASI_LIST_TRIPPED], address))
		return IS_TRIPPED;
	if (flags & ASI_SLAVE_ACTIVE && asi_in(list[ASI_LIST_HELD], address))
		return IS_HELD;
	/* While nothing is projected in configuration mode, no slave is shown as surplus. */
	if (asi_in(list[ASI_LIST_SURPLUS], address) &&
	    (list[ASI_LIST_LPS] || listing->status.mode == ASI_MODE_PROTECTED))
		return IS_SURPLUS;
	return flags & ASI_SLAVE_ACTIVE ? IS_OK : IS_INACTIVE;
}

const char *listed_name(const struct listing *listing, unsigned int address)
{
	return labelled_text(address, listing->info[address].config.name);
}
