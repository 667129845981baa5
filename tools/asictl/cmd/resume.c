// SPDX-License-Identifier: GPL-2.0-only
/* asictl resume: end a pause. */
#include <asi/netlink.h>

#include "cli/command.h"

#include "commands.h"
#include "helpers/control.h"

static void resume(char **words)
{
	control(ASI_CMD_RESUME);
}

const struct command resume_command = {
	"resume", resume, 0, 0, NULL, "",
	"send the parameters again, and end a pause",
	"The outputs of running programs return at once, without an acknowledgment. A\n"
	"slave keeps its fail-safe values only if its claim has tripped, or if it is\n"
	"held because it was away and its program has not yet acknowledged that.",
};
