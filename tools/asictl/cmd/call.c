// SPDX-License-Identifier: GPL-2.0-only
/* asictl call: send a single master call. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "names/names.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void call(char **words)
{
	struct asi_call single = { .op = op_from_options() };
	unsigned int type = 0;
	json_object *result;
	bool broadcast;

	/* Other commands take the address first, so "call 7 reset" is accepted too. */
	if (words[1] && name_index(call_names, words[0]) < 0 &&
	    name_index(call_names, words[1]) >= 0) {
		char *address = words[0];

		words[0] = words[1];
		words[1] = address;
	}
	need(parse_choice(words[0], call_names, &type));
	broadcast = type == ASI_CALL_BROADCAST_RESET;
	if (type > ASI_CALL_WRITE_ID1 || type == ASI_CALL_WRITE_PARAMETER) {
		int needed = broadcast ? 1 : type == ASI_CALL_WRITE_PARAMETER ? 3 : 2;

		if (count_words(words) != needed)
			usage("%s takes %d arguments", call_names[type], needed - 1);
	}
	single.call = type;
	single.address = words[1] ? slave_argument(words[1]) : 0;
	if (type == ASI_CALL_WRITE_PARAMETER)
		need(parse_bits(words[2], 0xf, &single.value));
	request(ASI_CMD_CALL, &single);

	result = json_object_new_object();
	if (!broadcast)
		put_number(result, "reply", single.reply);
	print_result(result, broadcast ? NULL : text("%u", single.reply));
}

const struct command call_command = {
	"call", call, 1, 3, "force", "CALL [ADDR [VALUE]] [--force]",
	"send one master call, and print the reply",
	"CALL is read-io, read-id, read-id1, read-id2, read-status, write-parameter,\n"
	"reset, delete-address or broadcast-reset. Calls also work while the line is\n"
	"offline. The other master calls have commands of their own: 'set' sends output\n"
	"data, and 'address' and 'id1' change a slave and verify the result.",
};
