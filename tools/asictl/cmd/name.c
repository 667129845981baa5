// SPDX-License-Identifier: GPL-2.0-only
/* asictl name: show or set a slave's name. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "names/settings.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void name(char **words)
{
	struct asi_slave_op set = { .op.fields = ASI_FIELD_NAME };
	json_object *result = json_object_new_object();

	set.address = slave_argument(words[0]);
	need(parse_name(words[1] ?: line_config()->slave[set.address].name, set.config.name));
	if (words[1] && has_namesake(line_config(), set.address, words[1]))
		refused(&(struct asi_op){ .reason = ASI_REASON_NAME_TAKEN,
					  .culprit = set.address });
	if (words[1])
		request(ASI_CMD_SET_SLAVE, &set);
	put_text(result, "name", set.config.name);
	print_result(result, words[1] ? NULL : set.config.name);
}

const struct command name_command = {
	"name", name, 1, 2, NULL, "ADDR [NAME]",
	"show or set a slave's name",
	"Other commands then accept the name in place of the address, in upper or lower\n"
	"case. An empty NAME (\"\") removes the name.",
};
