// SPDX-License-Identifier: GPL-2.0-only
/* asisim: build simulated AS-i lines, and play the machine. */
#include <errno.h>
#include <libasi.h>
#include <stdlib.h>

#include "asisim.h"

void must(const char *wrong)
{
	if (wrong)
		fail("failed", "%s", wrong);
}

const struct sim *chosen_line(void)
{
	static struct sim sim;
	int number;

	if (*sim.card)
		return &sim;
	number = asi_find(chosen_device ?: getenv("ASISIM_DEVICE"));
	if (number < 0)
		fail_as_libasi();
	must(sim_of_master(&sim, number));
	return &sim;
}

const char *slave_at(unsigned int address)
{
	const char *slave = sim_find_slave(chosen_line(), address);

	if (!slave)
		fail("no-slave", "there is no simulated slave at %s", address_text(address));
	return slave;
}

const char *get(const char *directory, const char *name)
{
	const char *value = sim_read(directory, name);

	if (!value)
		fail("failed", "cannot read %s: %s", name, sim_explain(errno));
	return value;
}

void put(const char *directory, const char *name, const char *value)
{
	int error = sim_write(directory, name, value);

	if (error)
		fail("failed", "cannot set %s: %s", name, sim_explain(error));
}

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
		.footer = "An ADDR is 7, 7A or 7B. A PROFILE is S-7.A.E. A POINT is a slave's\n"
			  "bits (7B), one bit (7B.2) or a channel (12:0). The line is\n"
			  "$ASISIM_DEVICE, or else that of asictl.",
		.commands = commands,
	};

	return run_program(&asisim, argc, argv);
}
