/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of asisim, which main.c lists. */
#ifndef ASISIM_COMMANDS_H
#define ASISIM_COMMANDS_H

#include "cli/command.h"

extern const struct command create_command, destroy_command, load_command, add_command,
	del_command, input_command, output_command, power_command, fault_command, set_command,
	show_command;

#endif /* ASISIM_COMMANDS_H */
