// SPDX-License-Identifier: GPL-2.0-only
/* asictl: commission, watch and repair AS-i lines. */
#include "cli/command.h"

#include "cmd/commands.h"
#include "output/result.h"

int main(int argc, char **argv)
{
	static const struct command * const commands[] = {
		&list_command, &status_command, &slaves_command, &counters_command, &start_command,
		&online_command, &offline_command, &pause_command, &resume_command,
		&acknowledge_command, &mode_command, &project_command, &name_command,
		&failsafe_command, &address_command, &id1_command, &param_command, &option_command,
		&config_command, &get_command, &set_command, &string_command, &inverter_command,
		&ctt2_command, &safety_command, &call_command, &monitor_command, &top_command,
		&trace_command, &wait_command, &commission_command, &latency_command,
		&attach_command, &detach_command, NULL
	};
	static const struct program asictl = {
		.name = "asictl",
		.synopsis = "[-d asiN] [-j] COMMAND",
		.footer =
		"An ADDR is 7, 7A, 7B or a slave's name. A PROFILE is written as S-7.A.E. A\n"
		"POINT is all of a slave's bits (7B), one bit (7B.2) or a channel (12:0).\n"
		"Numbers are written as 10, 0xA or 16#A. Bits and parameters can also be written\n"
		"as 1010, from D3 to D0. A word that could be both a slave's name and something\n"
		"else is refused: then write the slave's address, or put a colon before the\n"
		"keyword (:normal).\n"
		"\n"
		"-j prints JSON. Without -d, the master is $ASI_DEVICE, or the only one there\n"
		"is. A command that would disturb slaves that a program has claimed needs\n"
		"--force.",
		.commands = commands,
		.print_json_error = print_json_error,
	};

	return run_program(&asictl, argc, argv);
}
