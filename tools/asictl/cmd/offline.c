// SPDX-License-Identifier: GPL-2.0-only
/* asictl offline: stop the line. */
#include <asi/netlink.h>

#include "cli/command.h"

#include "commands.h"
#include "helpers/control.h"

static void offline(char **words)
{
	control(ASI_CMD_OFFLINE);
}

const struct command offline_command = {
	"offline", offline, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and stop the line",
	"The master then sends nothing more. A slave with a watchdog switches its\n"
	"outputs off, and one without keeps its fail-safe values. 'asictl online' starts\n"
	"the line again. If a program has claimed an active slave, this needs --force.",
};
