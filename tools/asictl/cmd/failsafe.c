// SPDX-License-Identifier: GPL-2.0-only
/* asictl failsafe: show or set a slave's fail-safe values. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "line/shape.h"
#include "names/names.h"
#include "text/channels.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

/*
 * Fail-safe values belong to the projected type. If the active slave matches the projection, its
 * own shape is used, because that is more exact than what the projection alone implies.
 */
static struct asi_shape projected_shape(const struct asi_slave_info *info)
{
	if (asi_in(line_status().list[ASI_LIST_MISMATCHED], info->address))
		return asi_shape_of_projection(&info->config);
	return shape_of_address(info);
}

static void check_values(const struct asi_slave_info *info, u8 bits,
			 const struct channels *channels)
{
	struct asi_shape shape = projected_shape(info);
	const char *lacking;

	need(judge_grouping(channels, largest_value(&shape.out)));
	lacking = lacking_bits(&shape, true, bits) ?: lacking_channels(&shape, channels->value);
	if (lacking)
		fail("wrong-profile", "%s, an %s, %s", slave_text(info->address),
		     profile_text(&info->config.codes), lacking);
	if (shape.out.may_be_signed && judge_signed(channels->largest))
		fail("bad-value", "%s: %s", slave_text(info->address),
		     judge_signed(channels->largest));
}

static void set_failsafe(const char *word, struct asi_slave_op *set)
{
	struct asi_slave_config *config = &set->config;
	unsigned int kind = ASI_FAILSAFE_VALUE;
	struct channels channels = {};
	struct asi_slave_info info;

	if (word && parse_choice(word, failsafe_names, &kind))
		need(parse_bits(word, 0xff, &config->failsafe_digital));
	if (option("channels"))
		need(parse_channels(option("channels"), &channels));
	config->failsafe = kind;
	memcpy(config->failsafe_channel, channels.value, sizeof(channels.value));

	/* If the slave is not projected, leave it to the kernel to refuse with the reason. */
	info = slave_info(set->address);
	if (info.config.projected)
		check_values(&info, config->failsafe_digital, &channels);
	request(ASI_CMD_SET_SLAVE, set);
}

static const char *values_text(unsigned int address, const struct asi_slave_config *config)
{
	struct asi_slave_info info = slave_info(address);
	struct asi_shape shape = projected_shape(&info);

	return text("bits %u, channels %s", config->failsafe_digital,
		    channels_text(config->failsafe_channel, ASI_CHANNELS,
				  asi_is_transparent(&shape.out)));
}

static void failsafe(char **words)
{
	struct asi_slave_op set = { .op = op_from_options() };
	const struct asi_slave_config *config = &set.config;
	json_object *result = json_object_new_object();
	bool setting = words[1] || option("channels");
	const char *kind;

	set.address = slave_argument(words[0]);
	set.op.fields = ASI_FIELD_FAILSAFE;
	if (setting)
		set_failsafe(words[1], &set);
	else
		config = &line_config()->slave[set.address];
	kind = name_of(failsafe_names, config->failsafe);
	put_text(result, "failsafe", kind);
	put_number(result, "failsafe_bits", config->failsafe_digital);
	put_channels(result, "failsafe_channels", config->failsafe_channel, ASI_CHANNELS, false);
	print_result(result, setting ? NULL : config->failsafe == ASI_FAILSAFE_VALUE ?
			     values_text(set.address, config) : kind);
}

const struct command failsafe_command = {
	"failsafe", failsafe, 1, 2, "force channels=", "ADDR [off|hold|BITS] [--channels V,V,V,V]",
	"show or set what a slave outputs while no program drives it",
	"With off, all outputs are off. With BITS or --channels, the slave outputs those\n"
	"values, and gets them at once if no program is driving it. With hold, the slave\n"
	"keeps its last outputs, so they stay on after their program has ended. Every\n"
	"setting but off needs a projected slave.",
};
