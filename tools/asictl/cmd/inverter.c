// SPDX-License-Identifier: GPL-2.0-only
/* asictl inverter: send four values and a parameter to an S-7.4 inverter. */
#include <asi/netlink.h>
#include <stdint.h>

#include "cli/command.h"
#include "text/number.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/transfer.h"

static void inverter(char **words)
{
	struct asi_inverter set = { .op = op_from_options(), .timeout_ms = transfer_timeout() };

	set.address = slave_argument(words[0]);
	need(parse_bits(words[1], 0xf, &set.parameter));
	for (unsigned int i = 0; words[2 + i]; i++) {
		long long value = 0;

		need(parse_number(words[2 + i], INT16_MIN, UINT16_MAX, &value));
		set.value[i] = (s16)value;
	}
	if (transfer(ASI_CMD_INVERTER, &set, set.address))
		refused(&set.op);
	print_result(NULL, NULL);
}

const struct command inverter_command = {
	"inverter", inverter, 2 + ASI_CHANNELS, 2 + ASI_CHANNELS, TRANSFER_OPTIONS,
	"ADDR PARAMETER VALUE VALUE VALUE VALUE",
	"send four values and a parameter to an S-7.4 inverter",
	"The values are sent once, and the slave then continues with PARAMETER, which is\n"
	"0 to 15. Each VALUE has 16 bits. Unlike outputs, the values need no claim, and\n"
	"the slave keeps them after this command has ended.",
};
