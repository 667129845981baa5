// SPDX-License-Identifier: GPL-2.0-only
/* A slave as JSON. */
#include <libasi.h>

#include "line/listing.h"
#include "line/slave.h"
#include "names/names.h"
#include "names/point.h"
#include "text/format.h"
#include "text/keywords.h"

#include "../master/request.h"
#include "result.h"
#include "slave.h"

static void put_type(json_object *object, const struct asi_codes *codes,
		     const struct asi_identity *identity)
{
	json_object *inner;

	put_text(object, "profile", profile_text(codes));
	put_number(object, "id1", codes->id1);
	if (!identity->known)
		return;
	inner = put_object(object, "identity");
	put_number(inner, "vendor", identity->vendor);
	put_number(inner, "device", identity->device);
	put_number(inner, "layout", identity->layout);
}

static void put_projection(json_object *object, const struct asi_slave_config *config)
{
	put_type(object, &config->codes, &config->identity);
	put_names(object, "waived", check_names, config->waived);
	put_text(object, "failsafe", name_of(failsafe_names, config->failsafe));
	put_number(object, "failsafe_bits", config->failsafe_digital);
	put_channels(object, "failsafe_channels", config->failsafe_channel, ASI_CHANNELS, false);
}

static void put_process_data(json_object *object, const struct listing *listing,
			     const struct asi_slave_info *info)
{
	u8 status = listing->inputs.channel_status[info->address];
	json_object *channels = put_array(object, "input_channels");

	put_number(object, "input_bits", info->input_bits);
	put_number(object, "output_bits", info->output_bits);
	put_number(object, "inputs", info->inputs);
	put_number(object, "outputs", info->outputs);
	for (unsigned int i = 0; i < info->input_channels; i++) {
		json_object *channel = put_object(channels, NULL);

		if (!listing->has_channels)
			continue;
		put_number(channel, "value", channel_value(&listing->inputs, info, i));
		put_flag(channel, "valid", status & ASI_CHANNEL_VALID(i));
		put_flag(channel, "overflow", status & ASI_CHANNEL_OVERFLOW(i));
	}
	put_channels(object, "output_channels", info->channel_outputs, info->output_channels,
		     info->flags & ASI_SLAVE_TRANSPARENT_OUT);
	if (info->flags & ASI_SLAVE_SAFETY)
		put_text(object, "safety", safety_state(info));
}

void put_parameters(json_object *object, const struct asi_slave_info *info)
{
	put_number(object, "projected", info->config.parameter);
	put_number(object, "current", info->parameter);
	put_flag(object, "pending", info->flags & ASI_SLAVE_PARAMETER_PENDING);
	if (info->flags & ASI_SLAVE_PARAMETER_SENT) {
		put_number(object, "sent", info->parameter_sent);
		put_number(object, "echo", info->parameter_echo);
	} else {
		put_text(object, "sent", NULL);
		put_text(object, "echo", NULL);
	}
}

static void put_point_names(json_object *array, unsigned int address)
{
	const struct asi_point_names *names = line_point_names();
	unsigned int number;

	asi_for_each(number, named_points(names, address)) {
		json_object *object = put_object(array, NULL);
		struct point point = point_at(address, number);

		put_text(object, "kind", side_name(is_output(number)));
		put_text(object, "point", point_text(&point));
		put_text(object, "name", names->name[address][number]);
	}
}

void put_slave(json_object *object, const struct listing *listing,
	       const struct asi_slave_info *info)
{
	const u64 *list = listing->status.list;

	put_text(object, "address", address_text(info->address));
	put_text(object, "name", *info->config.name ? info->config.name : NULL);
	put_point_names(put_array(object, "points"), info->address);
	put_text(object, "state", state_of(&listing->status, info));
	put_text(object, "reason", info->inactive ? asi_reason_name(info->inactive) : NULL);
	put_names(object, "flags", slave_flag_names, info->flags);
	put_number(object, "owner", info->owner);
	put_flag(object, "claimed", asi_in(list[ASI_LIST_CLAIMED], info->address));
	put_flag(object, "held", asi_in(list[ASI_LIST_HELD], info->address));
	put_flag(object, "tripped", asi_in(list[ASI_LIST_TRIPPED], info->address));
	put_flag(object, "unstored", asi_in(list[ASI_LIST_UNSTORED], info->address));
	put_parameters(put_object(object, "parameter"), info);
	if (info->config.projected)
		put_projection(put_object(object, "projected"), &info->config);
	else
		put_text(object, "projected", NULL);
	if (info->flags & ASI_SLAVE_DETECTED) {
		put_type(object, &info->codes, &info->identity);
		put_process_data(object, listing, info);
	}
}
