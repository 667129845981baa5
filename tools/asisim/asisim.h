/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ASISIM_H
#define ASISIM_H

#include "command.h"
#include "settings.h"

extern const struct command create_command, destroy_command, load_command, add_command,
	del_command, input_command, output_command, power_command, fault_command, set_command,
	show_command;

/* These end the program if they fail. */
const struct sim *chosen_line(void);
const char *slave_at(unsigned int address);
const char *get(const char *directory, const char *name);
void put(const char *directory, const char *name, const char *value);
bool is_transparent_slave(const char *slave, bool output);
void must(const char *wrong);

#endif /* ASISIM_H */
