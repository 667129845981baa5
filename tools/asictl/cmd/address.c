// SPDX-License-Identifier: GPL-2.0-only
/* asictl address: give a slave another address. */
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
	"address", address, 2, 2, "force", "OLD NEW|next [--force]",
	"give a slave another address",
	"Every step is verified. If one fails, the slave is moved back to its old\n"
	"address where that is possible. With 'next', the slave gets the lowest free\n"
	"address, which is printed. The projection does not move with the slave: it gets\n"
	"the parameter and the fail-safe values of its new address.",
};
