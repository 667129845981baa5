// SPDX-License-Identifier: GPL-2.0-only
/* asictl option: show or set the line's options. */
#include <asi/netlink.h>
#include <stdio.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/settings.h"
#include "text/format.h"
#include "text/parse.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

#define LOS	ASI_OPTION_COUNT

static void show(u32 which)
{
	json_object *result = json_object_new_object();
	struct asi_options_op get = {};
	unsigned int index;

	request(ASI_CMD_GET_OPTIONS, &get);
	asi_for_each(index, which) {
		const char *name = index == LOS ? "los" : option_names[index];
		u32 value = get.options.value[index];
		const char *shown = index == LOS ? list_text(get.options.los) :
			option_text(index, value);

		if (index == LOS)
			put_list(result, name, get.options.los);
		else if (option_is_number(index))
			put_number(result, name, value);
		else
			put_flag(result, name, value);
		if (!json_wanted)
			puts(which == BIT(index) ? shown : text("%-21s %s", name, shown));
	}
	print_result(result, NULL);
}

static void run_option(char **words)
{
	struct asi_options_op set = { .op = op_from_options() };
	unsigned int index = LOS;

	if (words[0] && strcasecmp(words[0], "los") != 0 &&
	    parse_choice(words[0], option_names, &index))
		usage("%s, los", parse_choice(words[0], option_names, &index));
	if (!words[0] || !words[1]) {
		show(words[0] ? BIT(index) : BIT(LOS + 1) - 1);
		return;
	}
	set.op.fields = index == LOS ? ASI_FIELD_LOS : ASI_FIELD_OPTION(index);
	need(index == LOS ? parse_list(words[1], names_for(words[1]), &set.options.los) :
			    parse_option(index, words[1], &set.options.value[index]));
	request(ASI_CMD_SET_OPTIONS, &set);
	print_result(NULL, NULL);
}

const struct command option_command = {
	"option", run_option, 0, 2, "force", "[NAME [VALUE]] [--force]",
	"show or set options",
	"auto-address on|off          a new slave gets the one missing slave's address\n"
	"next-free-address on|off     in configuration mode, address each new slave\n"
	"restart-on-protect on|off    restart the line when entering protected mode\n"
	"offline-on-error on|off      go offline on any configuration error\n"
	"los LIST|none                go offline on errors at these addresses, as 2,5B\n"
	"offline-unclaimed on|off     stay offline while no program has a claim\n"
	"measure-voltage, measure-symmetry, detect-earth-fault, detect-duplicates on|off\n"
	"min-cycle-us 320..10000      the shortest cycle time\n"
	"host-wait-us 0..1000         how long a cycle may wait for programs' outputs\n"
	"host-watchdog-ms 50..10000   how long the card waits for a silent host\n"
	"provisional-profiles on|off  activate slaves whose handshake is not confirmed",
};
