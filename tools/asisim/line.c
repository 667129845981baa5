// SPDX-License-Identifier: GPL-2.0-only
/* Access to the simulated line that the user has chosen. */
#include <errno.h>
#include <libasi.h>
#include <stdlib.h>

#include "cli/command.h"
#include "text/format.h"

#include "line.h"
#include "simfs.h"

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
