// SPDX-License-Identifier: GPL-2.0-only
/* The simulated lines on which the benchmarks run. */
#include "bench.h"

void make_card(const char *card, const char *link, unsigned int lines)
{
	setenv("ASI_TEST_CARD", card, 1);
	rig_teardown();
	need(!sim_make_card(&sim, "bench", card), "cannot make a card");
	set(sim.card, "link", "%s", link);
	set(sim.card, "lines", "%u", lines);
	need(!sim_start_card(&sim), "cannot start the card");
	rig_open();
}

void add_slaves(const char *profile, u64 addresses, const char *behaviour)
{
	unsigned int address;

	asi_for_each(address, addresses)
		set(plug(address, profile), behaviour, "1");
}

void make_line(const char *card, const char *profile, u64 addresses, const char *behaviour)
{
	make_card(card, "free", 1);
	add_slaves(profile, addresses, behaviour);
}

void add_full_line(u64 without)
{
	u64 analog = ANALOG_IN | ANALOG_OUT, taken = analog | analog << ASI_ADDRESS_B;

	add_slaves("S-7.3.E", ANALOG_IN, "swing");
	add_slaves("S-7.3.6", ANALOG_OUT, "swing");
	add_slaves("S-7.A.0", ASI_ALL_SLAVES & ~taken & ~without, "loopback");
}

/*
 * The value has a period of three cycles, and a twin is called in every second cycle. So every
 * slave's outputs change in every call.
 */
void change_outputs(struct asi_claim *claim, unsigned int round)
{
	memset(asi_outputs(claim), (int)(1 + round % 3), sizeof(struct asi_outputs));
}
