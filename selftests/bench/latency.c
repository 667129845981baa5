// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures how soon a program runs after an interrupt, and whether its reaction makes the next
 * cycle.
 */
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "bench.h"

#define SAMPLES		4000
#define REACTIONS	100000

static int compare(const void *a, const void *b)
{
	return (*(const long long *)a > *(const long long *)b) -
	       (*(const long long *)a < *(const long long *)b);
}

static void sample_timer(long long *samples)
{
	long long due = now_ns();

	for (int i = 0; i < SAMPLES; i++) {
		due += 5000000;
		sleep_until(due);
		samples[i] = now_ns() - due;
	}
	qsort(samples, SAMPLES, sizeof(*samples), compare);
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
	qsort(samples, SAMPLES, sizeof(*samples), compare);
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

/* Starts a CPU hog. An emulator counts its NOPs at no cost, so its time passes quickly. */
static pid_t start_hog(void)
{
	pid_t pid = child();

	if (pid)
		return pid;
	setpriority(PRIO_PROCESS, 0, -20);
	for (;;)
		__asm__ volatile(".fill 2000, 1, 0x90");
}

static pid_t start_dumps(volatile unsigned int *count)
{
	pid_t pid = child();

	if (pid)
		return pid;
	dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
	for (;; *count += 3) {
		run("asictl -j slaves");
		run("asictl -j counters");
		run("asictl config save -");
	}
}

/*
 * Returns how many reactions missed the next cycle. The slaves answer each call with the outputs of
 * that call, so the next inputs show what was on the wire.
 */
static unsigned int late_reactions(unsigned int rounds)
{
	struct asi_claim *claim = drive(LOW_HALF, 0, 0);
	u8 *outputs = asi_outputs(claim)->digital;
	struct asi_inputs in = inputs();
	unsigned int late = 0;

	for (int i = 0; i < 3; i++)
		asi_wait(asi, &in, -1);
	for (unsigned int round = 0; round < rounds; round++) {
		u64 seen = in.cycle;

		for (unsigned int address = 1; address < ASI_ADDRESS_B; address++)
			outputs[address] = (in.digital[address] + 1 + address % 15) & 0xf;
		need(!asi_exchange(claim, &in, -1), "no snapshot");
		late += in.cycle != seen + 1 ||
			memcmp(in.digital + 1, outputs + 1, ASI_ADDRESS_B - 1) != 0;
	}
	asi_release(claim);
	return late;
}

void bench_reaction(void)
{
	volatile unsigned int *dumps = mmap(NULL, sizeof(*dumps), PROT_READ | PROT_WRITE,
					    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	unsigned int late;
	pid_t hog, dumper;

	make_line("virtual", "S-7.0", LOW_HALF, "loopback");
	protect();
	hog = start_hog();
	dumper = start_dumps(dumps);
	late = late_reactions(REACTIONS);
	need(*dumps && !waitpid(hog, NULL, WNOHANG) && !waitpid(dumper, NULL, WNOHANG),
	     "the load has not run");
	end(hog);
	end(dumper);
	report(text("Late of %d reactions, beside %u dumps", REACTIONS, *dumps), late, 0, 0);
}
