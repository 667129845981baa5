// SPDX-License-Identifier: GPL-2.0-only
/* asictl project: change the projection. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/settings.h"
#include "text/parse.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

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
		need(parse_list(words[1], names_for(words[1]), &lps.slaves));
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
	"set which slaves are expected at which addresses",
	"Without arguments, this projects exactly the slaves that are connected. All\n"
	"forms work in configuration mode only.\n"
	"\n"
	"add projects one slave, and also takes --id1 VALUE,\n"
	"--identity VENDOR:DEVICE:LAYOUT and --waive CHECKS. del removes one slave from\n"
	"the projection.\n"
	"\n"
	"waive sets which codes of a slave need not match its projection. CHECKS is\n"
	"none, or some of io,id,id1,id2,identity.\n"
	"\n"
	"lps sets the whole list of projected slaves, such as 1-4,7B. Each of those\n"
	"addresses must have been given a profile before.",
};
