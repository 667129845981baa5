// SPDX-License-Identifier: GPL-2.0-only
/* asictl mode: show or set the mode. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "names/names.h"
#include "text/keywords.h"
#include "text/parse.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void mode(char **words)
{
	struct asi_mode_op set = { .op = op_from_options() };
	unsigned int index = 0;
	json_object *result;

	if (words[0]) {
		need(parse_choice(words[0], mode_names, &index));
		set.mode = index;
		request(ASI_CMD_SET_MODE, &set);
	} else {
		index = line_status().mode;
	}
	result = json_object_new_object();
	put_text(result, "mode", name_of(mode_names, index));
	print_result(result, words[0] ? NULL : name_of(mode_names, index));
}

const struct command mode_command = {
	"mode", mode, 0, 1, "force restart no-restart",
	"[protected|configuration] [--restart|--no-restart] [--force]",
	"show or set the mode",
	"Configuration mode activates every slave that is connected. Protected mode\n"
	"activates only projected slaves of the right type.\n"
	"\n"
	"Entering protected mode restarts the line, unless the option restart-on-protect\n"
	"is off. --restart and --no-restart override that option. After a restart,\n"
	"claimed slaves are held at their fail-safe values until their program\n"
	"acknowledges, unless that program has asked to resume automatically.",
};
