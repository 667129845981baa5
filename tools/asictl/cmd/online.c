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
	"online", online, 0, 0, NULL, "",
	"start the line",
	"The command returns when the slaves are active, when no slave answers, or when\n"
	"the line is waiting for power. Slaves get their fail-safe values at once. Other\n"
	"outputs can switch on at once too: the outputs of a program that started while\n"
	"the line was offline, and those of a program that has asked to resume\n"
	"automatically.",
};
