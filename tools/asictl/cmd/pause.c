// SPDX-License-Identifier: GPL-2.0-only
/* asictl pause: pause data exchange. */
#include <asi/netlink.h>

#include "cli/command.h"

#include "commands.h"
#include "helpers/control.h"

static void pause_exchange(char **words)
{
	control(ASI_CMD_PAUSE);
}

const struct command pause_command = {
	"pause", pause_exchange, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and pause data exchange",
	"The master keeps detecting which slaves are connected. 'asictl resume' ends the\n"
	"pause. If a program has claimed an active slave, this needs --force.",
};
