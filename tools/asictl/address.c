// SPDX-License-Identifier: GPL-2.0-only
/* address and id1: what a slave stores about itself. */
#include "asictl.h"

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
	"id1", id1, 2, 2, "force", "ADDR VALUE [--force]", "write a slave's extended ID code 1",
	"The slave visits address 0 for it. An A/B slave takes 0 to 7.",
};
