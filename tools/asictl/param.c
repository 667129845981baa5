// SPDX-License-Identifier: GPL-2.0-only
#include "asictl.h"

/* A single master call can have sent another than the current one. */
u8 parameter_in_force(const struct asi_slave_info *info)
{
	u32 state = info->flags & (ASI_SLAVE_ACTIVE | ASI_SLAVE_PARAMETER_SENT |
				   ASI_SLAVE_PARAMETER_PENDING);
	u8 bits = info->codes.id == ASI_ID_AB ? 0x7 : 0xf;

	if (state == (ASI_SLAVE_ACTIVE | ASI_SLAVE_PARAMETER_SENT) &&
	    (info->parameter ^ info->parameter_sent) & bits &&
	    !(info->codes.io == 0x7 && info->codes.id == 0x4))
		return info->parameter_sent;
	return info->parameter;
}

void put_parameters(json_object *object, const struct asi_slave_info *info)
{
	put_number(object, "projected", info->config.parameter);
	put_number(object, "current", info->parameter);
	put_flag(object, "pending", info->flags & ASI_SLAVE_PARAMETER_PENDING);
	if (info->flags & ASI_SLAVE_PARAMETER_SENT) {
		put_number(object, "sent", info->parameter_sent);
		put_number(object, "echo", info->parameter_echo);
	} else {
		put_text(object, "sent", NULL);
		put_text(object, "echo", NULL);
	}
}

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
		append(line, ", pending %u (it is sent when the slave becomes active)",
		       info.parameter);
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
	"--store makes it the projected one; alone, it does so for all slaves. The parameter\n"
	"for a slave that is not active is kept until it is. One that is not stored lasts until\n"
	"the next boot or 'config load'.",
};
