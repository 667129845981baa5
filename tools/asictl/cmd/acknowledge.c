// SPDX-License-Identifier: GPL-2.0-only
/* asictl acknowledge: restart the line after an LOS trip. */
#include <asi/netlink.h>

#include "cli/command.h"
#include "text/format.h"

#include "../master/request.h"
#include "commands.h"
#include "helpers/control.h"

static void acknowledge(char **words)
{
	struct asi_status status;
	u64 waiting;

	control(ASI_CMD_ACKNOWLEDGE);
	status = line_status();
	waiting = status.list[ASI_LIST_HELD] | status.list[ASI_LIST_TRIPPED];
	if (waiting && !json_wanted)
		note("fail-safe values apply to %s until the program that has claimed them "
		     "acknowledges too", list_text(waiting));
}

const struct command acknowledge_command = {
	"acknowledge", acknowledge, 0, 0, NULL, "",
	"restart a line that a configuration error took offline",
	"This fails if the configuration error is still there. Slaves get their\n"
	"fail-safe values as soon as the line runs. A program's outputs return when that\n"
	"program also acknowledges its claim, or at once if it has asked to resume\n"
	"automatically (ASI_OP_AUTO_RESUME).",
};
