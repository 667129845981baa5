// SPDX-License-Identifier: GPL-2.0-only
/* asictl param: show, write or store a slave's parameter. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "text/format.h"
#include "text/number.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "../output/slave.h"
#include "commands.h"

static void show(unsigned int address)
{
	struct asi_slave_info info = slave_info(address);
	json_object *result = json_object_new_object();
	char *line = text("projected %u", info.config.parameter);

	put_text(result, "address", address_text(address));
	put_parameters(result, &info);
	if (info.flags & ASI_SLAVE_PARAMETER_SENT)
		append(line, ", sent %u, echo %u", info.parameter_sent, info.parameter_echo);
	if (info.flags & ASI_SLAVE_PARAMETER_PENDING)
		append(line, ", pending %u (it is sent when the slave %s active)", info.parameter,
		       info.flags & ASI_SLAVE_ACTIVE ? "next becomes" : "becomes");
	print_result(result, line);
}

static void param(char **words)
{
	struct asi_parameter write = { .op = op_from_options() };
	struct asi_slave_op store = { .op.fields = ASI_FIELD_PARAMETER };

	if (!words[0]) {
		if (!option("store"))
			usage("too few arguments");
		store.op.fields = 0;
		request(ASI_CMD_STORE_PARAMETERS, &store.op);
		print_result(NULL, NULL);
		return;
	}
	write.address = slave_argument(words[0]);
	if (words[1]) {
		need(parse_bits(words[1], 0xf, &write.value));
		request(ASI_CMD_WRITE_PARAMETER, &write);
	} else if (option("store")) {
		store.address = write.address;
		store.config.parameter = slave_info(write.address).parameter;
		request(ASI_CMD_SET_SLAVE, &store);
	}
	show(write.address);
}

const struct command param_command = {
	"param", param, 0, 2, "force store", "ADDR [VALUE] [--store] [--force] | --store",
	"show or write a slave's parameter",
	"The parameter of a slave that is not active is sent when the slave becomes\n"
	"active. A parameter that you write lasts until the next boot or 'config load',\n"
	"unless you store it. --store makes the slave's current parameter its projected\n"
	"one. Without an ADDR, it does that for all slaves.",
};
