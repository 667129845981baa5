// SPDX-License-Identifier: GPL-2.0-only
#include "asictl.h"
#include "netlink.h"

struct listing {
	struct asi_status status;
	struct asi_inputs inputs;
	struct asi_slave_info info[ASI_ADDRESSES];
	bool has_channels;	/* they are in the mapping, which not everyone may open */
};

static const char *state_of(const struct asi_status *status, const struct asi_slave_info *info)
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

const char *safety_state(const struct asi_slave_info *info)
{
	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return "unknown";
	return info->inputs == 0xf ? "released" : info->inputs == 0xc ? "channel-1-open" :
	       info->inputs == 0x3 ? "channel-2-open" : "tripped";
}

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

static void put_slave(json_object *object, const struct listing *listing,
		      const struct asi_slave_info *info)
{
	put_text(object, "address", address_text(info->address));
	put_text(object, "name", *info->config.name ? info->config.name : NULL);
	put_text(object, "state", state_of(&listing->status, info));
	put_text(object, "reason", info->inactive ? asi_reason_name(info->inactive) : NULL);
	put_names(object, "flags", slave_flag_names, info->flags);
	put_number(object, "owner", info->owner);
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

static const char *bits_text(u8 value, u8 present)
{
	char *bits = text("%s", present ? "" : "-");

	for (int bit = present > 0xf ? 7 : 3; present && bit >= 0; bit--)
		append(bits, "%c", !(present & BIT(bit)) ? '.' : value & BIT(bit) ? '1' : '0');
	return bits;
}

static const char *inputs_text(const struct listing *listing, const struct asi_slave_info *info)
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

static const char *outputs_text(const struct asi_slave_info *info)
{
	const char *channels = channels_text(info->channel_outputs, info->output_channels,
					     info->flags & ASI_SLAVE_TRANSPARENT_OUT);

	if (*channels && !info->output_bits)
		return channels;
	return text("%s%s%s", bits_text(info->outputs, info->output_bits), *channels ? " " : "",
		    channels);
}

static const char *notes_of(const struct asi_status *status, const struct asi_slave_info *info)
{
	u32 notable = ASI_SLAVE_PERIPHERAL_FAULT | ASI_SLAVE_PARAMETER_PENDING |
		      ASI_SLAVE_PROVISIONAL | ASI_SLAVE_CTT_ERROR;
	char *notes = text("%s", names_of(slave_flag_names, info->flags & notable, " "));

	if (info->flags & ASI_SLAVE_DETECTED && info->inactive && info->address)
		append(notes, " %s", asi_reason_name(info->inactive));
	if (asi_in(status->list[ASI_LIST_MISMATCHED], info->address))
		append(notes, " expected:%s", profile_text(&info->config.codes));
	if (info->owner)
		append(notes, " claimed:%u", info->owner);
	notes = trim(notes);
	return text("%s%s", info->config.name, *notes ? text(" [%s]", notes) : "");
}

static void print_slave(const struct listing *listing, const struct asi_slave_info *info)
{
	const struct asi_codes *codes = info->flags & ASI_SLAVE_DETECTED ? &info->codes :
					info->config.projected ? &info->config.codes : NULL;

	puts(trim(text("%-4s %-8s %-3s %-9s %-3X %-14s %-10s %s", address_text(info->address),
		       codes ? profile_text(codes) : "-", codes ? text("%X", codes->id1) : "-",
		       state_of(&listing->status, info), info->parameter,
		       inputs_text(listing, info),
		       outputs_text(info), trim(text("%s", notes_of(&listing->status, info))))));
}

static void keep(int number, void *argument, void *context)
{
	const struct asi_slave_info *info = argument;

	((struct listing *)context)->info[info->address % ASI_ADDRESSES] = *info;
}

static void slaves(char **words)
{
	static struct listing listing;
	json_object *array = json_object_new_array();
	const u64 *list = listing.status.list;
	struct asi_slave_info info;
	unsigned int address;
	struct asi *asi;
	u64 chosen = 0;

	for (; *words; words++)
		chosen |= ASI_BIT(slave_argument(*words));
	listing.status = line_status();
	if (netlink_dump(connection(), (int)master(), ASI_CMD_GET_SLAVE, &info, sizeof(info), keep,
			 &listing))
		fail("gone", "%s", asi_reason_message(ASI_REASON_GONE));
	asi = asi_open(chosen_device, ASI_READ_ONLY);
	listing.has_channels = asi;
	if (asi)
		asi_read(asi, &listing.inputs);
	asi_close(asi);

	if (!json_wanted)
		puts("ADDR PROFILE  ID1 STATE     PAR INPUTS         OUTPUTS    NAME");
	asi_for_each(address, chosen ?: list[ASI_LIST_LPS] | list[ASI_LIST_LDS] |
					list[ASI_LIST_DUPLICATE] | list[ASI_LIST_PENDING]) {
		if (json_wanted)
			put_slave(put_object(array, NULL), &listing, &listing.info[address]);
		else
			print_slave(&listing, &listing.info[address]);
	}
	print_result(array, NULL);
}

const struct command slaves_command = {
	"slaves", slaves, 0, ANY_NUMBER, NULL, "[ADDR...]",
	"list the detected and projected slaves",
	"Bits run from D3 down to D0, with a dot where there is none. A channel shows ? when\n"
	"it is invalid and ! when it has overflowed.",
};
