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
	"resume", resume, 0, 0, NULL, "", "send the parameters again, and end a pause",
	"The outputs of running programs return at once, without an acknowledgment. Only a\n"
	"slave that is held, or whose claim has tripped, keeps its fail-safe values.",
};
