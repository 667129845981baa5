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
		&wait_command, &commission_command, &latency_command, &attach_command,
		&detach_command, NULL
	};
	static const struct program asictl = {
		.name = "asictl",
		.synopsis = "[-d asiN] [-j] COMMAND",
		.footer = "An ADDR is 7, 7A, 7B or a slave's name. A PROFILE is S-7.A.E. A POINT\n"
			  "is a slave's bits (7B), one bit (7B.2) or a channel (12:0). Numbers\n"
			  "are 10, 0xA or 16#A; bits and parameters also 1010, from D3 to D0. A\n"
			  "word with two meanings is refused; then give the address for a name,\n"
			  "or a colon before a keyword (:normal). -j prints JSON. The master is\n"
			  "$ASI_DEVICE, or the only one. What would disturb slaves that a\n"
			  "program has claimed needs --force.",
		.commands = commands,
		.print_json_error = print_json_error,
	};

	return run_program(&asictl, argc, argv);
}
