// SPDX-License-Identifier: GPL-2.0-only
/* project, name and failsafe: what is expected of each address. */
#include "asictl.h"

static void parse_checks(const char *words, struct asi_slave_op *set)
{
	u32 waived = 0;

	need(parse_choices(words, check_names, &waived));
	set->config.waived = waived;
	set->op.fields |= ASI_FIELD_WAIVED;
}

static void parse_addition(const char *profile, struct asi_slave_op *set)
{
	need(parse_profile(profile, &set->config.codes));
	if (option("id1"))
		need(parse_id1(option("id1"), &set->config.codes));
	if (option("identity"))
		need(parse_identity(option("identity"), &set->config.identity));
	parse_checks(option("waive") ?: "none", set);
	set->config.projected = 1;
	set->op.fields |= ASI_FIELD_CODES | ASI_FIELD_PROJECTED | ASI_FIELD_IDENTITY;
}

static void project(char **words)
{
	static const char * const verbs[] = { "add", "del", "waive", "lps", NULL };
	static const int arguments[] = { 2, 1, 2, 1 };
	enum { ADD, DEL, WAIVE, LPS, ADOPT };
	struct asi_slave_op set = { .op = op_from_options() };
	struct asi_list_op lps = { .op = set.op };
	unsigned int verb = ADOPT;

	if (words[0])
		need(parse_choice(words[0], verbs, &verb));
	if (verb != ADOPT && count_words(words + 1) != arguments[verb])
		usage("project %s takes %d arguments", verbs[verb], arguments[verb]);
	if (verb != ADD && (option("id1") || option("identity") || option("waive")))
		usage("--id1, --identity and --waive go with 'project add'");

	if (verb == ADOPT) {
		request(ASI_CMD_ADOPT, &set.op);
	} else if (verb == LPS) {
		need(parse_list(words[1], parse_slave, &lps.slaves));
		request(ASI_CMD_SET_LPS, &lps);
	} else {
		set.address = slave_argument(words[1]);
		if (verb == ADD)
			parse_addition(words[2], &set);
		else if (verb == WAIVE)
			parse_checks(words[2], &set);
		else
			set.op.fields = ASI_FIELD_PROJECTED;
		request(ASI_CMD_SET_SLAVE, &set);
	}
	print_result(NULL, NULL);
}

const struct command project_command = {
	"project", project, 0, 3, "force id1= identity= waive=",
	"[add ADDR PROFILE | del ADDR | waive ADDR CHECKS | lps LIST]",
	"adopt what is connected, or say what is expected",
	"Configuration mode only. add takes --id1 VALUE, --identity VENDOR:DEVICE:LAYOUT and\n"
	"--waive CHECKS. CHECKS are none, or some of io,id,id1,id2,identity. lps writes the\n"
	"whole list, such as 1-4,7B, from addresses that have been given a profile.",
};

static void name(char **words)
{
	struct asi_slave_op set = { .op.fields = ASI_FIELD_NAME };
	json_object *result = json_object_new_object();

	set.address = slave_argument(words[0]);
	need(parse_name(words[1] ?: line_config()->slave[set.address].name, set.config.name));
	if (words[1])
		request(ASI_CMD_SET_SLAVE, &set);
	put_text(result, "name", set.config.name);
	print_result(result, words[1] ? NULL : set.config.name);
}

const struct command name_command = {
	"name", name, 1, 2, NULL, "ADDR [NAME]", "show or set a slave's name",
	"A name can then stand for its address, in any letter case. \"\" removes it.",
};

static void parse_failsafe(char **words, struct asi_slave_config *config)
{
	int kind = words[0] ? name_index(failsafe_names, words[0]) : -1;

	config->failsafe = kind < 0 ? ASI_FAILSAFE_VALUE : kind;
	if (kind < 0 && words[0])
		need(parse_byte(words[0], 0xff, &config->failsafe_digital));
	if (option("channels"))
		need(parse_channels(option("channels"), config->failsafe_channel));
}

static void failsafe(char **words)
{
	struct asi_slave_op set = { .op = op_from_options() };
	const struct asi_slave_config *config = &set.config;
	json_object *result = json_object_new_object();
	bool setting = words[1] || option("channels");
	const char *line;

	set.address = slave_argument(words[0]);
	set.op.fields = ASI_FIELD_FAILSAFE;
	if (setting) {
		parse_failsafe(words + 1, &set.config);
		request(ASI_CMD_SET_SLAVE, &set);
	} else {
		config = &line_config()->slave[set.address];
	}
	line = name_of(failsafe_names, config->failsafe);
	put_text(result, "failsafe", line);
	put_number(result, "failsafe_bits", config->failsafe_digital);
	put_channels(result, "failsafe_channels", config->failsafe_channel, ASI_CHANNELS, false);
	if (config->failsafe == ASI_FAILSAFE_VALUE)
		line = text("bits %u, channels %s", config->failsafe_digital,
			    channels_text(config->failsafe_channel, ASI_CHANNELS, false));
	print_result(result, setting ? NULL : line);
}

const struct command failsafe_command = {
	"failsafe", failsafe, 1, 2, "force channels=", "ADDR [off|hold|BITS] [--channels V,V,V,V]",
	"show or set what a slave outputs while no program drives it",
	"Anything but off needs a projected slave. A stated value goes out at once.",
};
