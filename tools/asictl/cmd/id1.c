// SPDX-License-Identifier: GPL-2.0-only
/* asictl id1: write a slave's extended ID code 1. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "text/parse.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void id1(char **words)
{
	struct asi_id1 write = { .op = op_from_options() };
	struct asi_codes codes = {};

	write.address = slave_argument(words[0]);
	need(parse_id1(words[1], &codes));
	write.value = codes.id1;
	request(ASI_CMD_WRITE_ID1, &write);
	print_result(NULL, NULL);
}

const struct command id1_command = {
	"id1", id1, 2, 2, "force", "ADDR VALUE [--force]",
	"write a slave's extended ID code 1",
	"The slave is moved to address 0 for the write, and then back. For an A/B slave,\n"
	"VALUE is 0 to 7.",
};
