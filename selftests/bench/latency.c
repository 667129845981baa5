// SPDX-License-Identifier: GPL-2.0-only
/* Measures how soon a program runs after an interrupt. */
#include "bench.h"

#define SAMPLES		4000

static void sample_timer(long long *samples)
{
	long long due = now_ns();

	for (int i = 0; i < SAMPLES; i++) {
		due += 5000000;
		sleep_until(due);
		samples[i] = now_ns() - due;
	}
	sort(samples, SAMPLES);
}

/* Samples the time from the card's interrupt until the program runs with the new snapshot. */
static void sample_card(long long *samples)
{
	struct asi_claim *claim = drive(ASI_ALL_SLAVES, 0, 0);
	struct asi_inputs in = {};

	for (int i = -10; i < SAMPLES; i++) {
		long long running;

		change_outputs(claim, i + 10);
		need(!asi_exchange(claim, &in, -1), "no snapshot");
		running = now_ns();
		samples[max(i, 0)] = running - get(sim.card, "interrupt_ns");
	}
	asi_release(claim);
	sort(samples, SAMPLES);
}

void bench_latency(void)
{
	static long long timer[SAMPLES], card[SAMPLES];
	const size_t middle = SAMPLES / 2;

	sample_timer(timer);
	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	sample_card(card);
	report("Interrupt to program running, median", (double)card[middle], (double)timer[middle],
	       3);
	report("Interrupt to program running, worst", (double)card[SAMPLES - 1],
	       (double)timer[SAMPLES - 1], 3);
}
