// SPDX-License-Identifier: GPL-2.0-only
/* Measures cycle and start-up times by the host's clock, and the traffic on SPI. */
#include "bench.h"

#define ROUNDS		1000
/* For each slave: four calls for its codes, its parameter and its first data. One for address 0. */
#define STARTING_CALLS	(62 * 6 + 1)

static double cycle_time_us(void)
{
	struct asi_inputs first, last;
	u64 time_us;

	cycles(10);
	first = inputs();
	cycles(ROUNDS);
	last = inputs();
	/* Rounded to a microsecond, since different code paths led to the two timestamps. */
	time_us = ((last.time_ns - first.time_ns) / (last.cycle - first.cycle) + 500) / 1000;
	return (double)time_us;
}

static void bench_spi(void)
{
	long long bytes = 0, messages = 0, bytes_before, messages_before;
	struct asi_inputs in = {};
	struct asi_claim *claim;

	make_line("spi", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	claim = drive(ASI_ALL_SLAVES, 0, 0);
	for (int round = -10; round < ROUNDS; round++) {
		bytes_before = get(sim.card, "spi_bytes");
		messages_before = get(sim.card, "spi_messages");
		change_outputs(claim, round + 10);
		need(!asi_exchange(claim, &in, -1), "no snapshot");
		if (round < 0)
			continue;
		bytes = max(bytes, get(sim.card, "spi_bytes") - bytes_before);
		messages = max(messages, get(sim.card, "spi_messages") - messages_before);
	}
	asi_release(claim);
	report("SPI: most bytes in a cycle", (double)bytes, 0, 160);
	report("SPI: most messages in a cycle", (double)messages, 0, 3);
}

/* The card may wait for the host, but must not if the host is quick enough. */
static double cycle_time_with_program_us(void)
{
	pid_t program = owner(LOW_HALF, 1, LONG_WATCHDOG);
	double time_us = cycle_time_us();

	end(program);
	return time_us;
}

void bench_wire(void)
{
	long long start;

	make_line("virtual", "S-7.0", LOW_HALF, "swing");
	online();
	report("Cycle of 31 slaves, us", cycle_time_us(), CYCLE_US, 1);
	report("Cycle of 31 slaves with a program, us", cycle_time_with_program_us(), CYCLE_US, 1);

	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	start = now_ns();
	online();
	start = now_ns() - start;
	need(inputs().las == ASI_ALL_SLAVES, "not all slaves are active");
	report("Two cycles, for 62 slaves, us", 2 * cycle_time_us(), 2 * CYCLE_US, 1);
	report("Online to 62 slaves active, us", (double)start / 1000, STARTING_CALLS * CALL_US,
	       1.5);
	bench_spi();
}
