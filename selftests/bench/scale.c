// SPDX-License-Identifier: GPL-2.0-only
/* Measures the cost of many lines on one CPU, and the kernel memory that each takes. */
#include <glob.h>

#include "bench.h"

#define LINES		128
#define ROUNDS		400
#define PLATFORM	"/sys/bus/platform"

static struct {
	struct sim sim;
	struct asi *asi;
	struct asi_claim *claim;
} lines[LINES];

static long long sum_of(const char *path, const char *label)
{
	FILE *file = fopen(path, "re");
	long long sum = 0;
	char row[256];

	need(file, path);
	while (fgets(row, sizeof(row), file)) {
		if (strstr(row, label))
			sum += strtoll(strstr(row, label) + strlen(label), NULL, 10);
	}
	fclose(file);
	return sum;
}

/* Free memory, including the pages on the per-CPU lists, which MemFree leaves out. */
static long long free_kib(void)
{
	return sum_of("/proc/meminfo", "MemFree:") + 4 * sum_of("/proc/zoneinfo", " count:");
}

/*
 * Returns the KiB that each line takes. The simulated cards are made first, so that only what the
 * driver allocates when it binds is counted.
 */
static double bind_all(void)
{
	long long before;
	glob_t devices;

	set(PLATFORM, "drivers_autoprobe", "0");
	for (int i = 0; i < LINES; i++) {
		need(!sim_make_card(&lines[i].sim, NULL, "virtual"), "cannot make a card");
		set(lines[i].sim.card, "live", "1");
	}
	set(PLATFORM, "drivers_autoprobe", "1");
	need(!glob(PLATFORM "/devices/asi-virtual.*", 0, NULL, &devices) &&
	     devices.gl_pathc == LINES, "the cards are not there");

	before = free_kib();
	for (int i = 0; i < LINES; i++)
		bind_driver(PLATFORM "/drivers/asi-virtual", "bind", devices.gl_pathv[i]);
	before -= free_kib();
	globfree(&devices);
	return (double)before / LINES;
}

static void start_line(int i)
{
	sim = lines[i].sim;
	rig_open();
	protect();
	lines[i].asi = asi;
	lines[i].claim = drive(ASI_ALL_SLAVES, 0, 0);
}

static long long total(int count, const char *name)
{
	long long sum = 0;

	for (int i = 0; i < count; i++)
		sum += get(lines[i].sim.card, name);
	return sum;
}

/*
 * How many cycles of line @i the host has seen. The caller compares this with the time that has
 * passed, and so also finds the cycles that a starved simulator has not even run.
 */
static long long cycles_seen(int i, long long *time_ns)
{
	struct asi_inputs in;

	asi_read(lines[i].asi, &in);
	*time_ns = (long long)in.time_ns;
	return (long long)in.cycle - in.missed_cycles;
}

/*
 * Serves @count lines from this one program, by a timer. Adds their missed cycles to *@missed, and
 * returns the driver's cost of one cycle.
 */
static double control(int count, long long *missed)
{
	long long timed = -total(count, "timed_cycles"), time = -total(count, "timed_ns");
	long long seen[LINES], since[LINES], due = now_ns(), until;

	for (int i = 0; i < count; i++)
		seen[i] = cycles_seen(i, &since[i]);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < count; i++) {
			change_outputs(lines[i].claim, round);
			asi_commit(lines[i].claim);
		}
		due += CYCLE_US * 1000LL;
		sleep_until(due);
	}
	for (int i = 0; i < count; i++) {
		seen[i] = cycles_seen(i, &until) - seen[i];
		*missed += ((until - since[i]) / 1000 + CYCLE_US / 2) / CYCLE_US - seen[i];
	}
	timed += total(count, "timed_cycles");
	need(timed > ROUNDS / 2, "too few cycles were timed");
	return (double)(time + total(count, "timed_ns")) / (double)timed;
}

void bench_scale(void)
{
	long long missed = 0;
	double one, many;

	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	lines[0].sim = sim;
	start_line(0);
	one = control(1, &missed);
	rig_teardown();

	be_real_time(false);
	report("Kernel memory for each line, KiB", bind_all(), 0, 70);
	for (int i = 0; i < LINES; i++) {
		sim = lines[i].sim;
		add_slaves("S-7.A.0", ASI_ALL_SLAVES, "swing");
	}
	be_real_time(true);
	for (int i = 0; i < LINES; i++)
		start_line(i);
	many = control(LINES, &missed);
	report("128 lines: missed cycles", (double)missed, 0, 0);
	report("128 lines: the driver's cycle of each", many, one, 1.2);
}
