// SPDX-License-Identifier: GPL-2.0-only
/* asictl online: start the line. */
#include <asi/netlink.h>

#include "cli/command.h"

#include "commands.h"
#include "helpers/control.h"

static void online(char **words)
{
	control(ASI_CMD_ONLINE);
}

const struct command online_command = {
	"online", online, 0, 0, NULL, "", "start the line",
	"Returns when the slaves are active, or none answers, or the line waits for power.\n"
	"Stated fail-safe values go out at once. So do the outputs of a program that started\n"
	"while the line was offline, or that has asked to resume by itself.",
};
