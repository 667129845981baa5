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
	"give the slaves their fail-safe values, and silence the line",
	"A slave with a watchdog then switches off; one without keeps those values. 'asictl\n"
	"online' starts it again. If a program has claimed an active slave, this needs --force.",
};
