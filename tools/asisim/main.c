// SPDX-License-Identifier: GPL-2.0-only
/* asisim: build simulated AS-i lines, and act as the machine around their slaves. */
#include "cli/command.h"

#include "commands.h"

int main(int argc, char **argv)
{
	static const struct command * const commands[] = {
		&create_command, &destroy_command, &load_command, &add_command, &del_command,
		&input_command, &output_command, &power_command, &fault_command, &set_command,
		&show_command, NULL
	};
	static const struct program asisim = {
		.name = "asisim",
		.synopsis = "[-d asiN] COMMAND",
		.footer =
		"An ADDR is 7, 7A or 7B. A PROFILE is written as S-7.A.E. A POINT is all of a\n"
		"slave's bits (7B), one bit (7B.2) or a channel (12:0). Without -d, the line is\n"
		"$ASISIM_DEVICE, or else the one that asictl would use.",
		.commands = commands,
	};

	return run_program(&asisim, argc, argv);
}
