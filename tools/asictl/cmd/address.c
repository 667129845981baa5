// SPDX-License-Identifier: GPL-2.0-only
/* address and id1: what a slave stores about itself. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "text/format.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void address(char **words)
{
	struct asi_readdress move = { .op = op_from_options() };
	bool next_free = !strcasecmp(without_colon(words[1]), "next");
	json_object *result;

	move.address = slave_argument(words[0]);
	if (next_free)
		need(judge_keyword(words[1], line_config(), "the next free address"));
	move.new_address = next_free ? ASI_ADDRESS_NONE : slave_argument(words[1]);
	request(ASI_CMD_SET_ADDRESS, &move);
	result = json_object_new_object();
	put_text(result, "address", address_text(move.new_address));
	print_result(result, next_free ? address_text(move.new_address) : NULL);
}

const struct command address_command = {
	"address", address, 2, 2, "force", "OLD NEW|next [--force]", "give a slave another address",
	"Every step is verified, and a failure puts the slave back where it can. 'next' takes\n"
	"the lowest free address, and prints it. The projection does not move with the slave,\n"
	"so it gets the parameter and the fail-safe values of its new address.",
};
