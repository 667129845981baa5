// SPDX-License-Identifier: GPL-2.0-only
/*
 * The program behind "make bench". It fails if a figure misses its target.
 * Documentation/benchmark.rst has the method of each figure.
 *
 * usage: bench PART...
 * "gateware" needs the guest of "--card rtl". The other parts are those of main().
 */
#include <sys/mman.h>

#include "bench.h"

static unsigned int met, missed;

void report(const char *name, double figure, double baseline, double most)
{
	double ratio = baseline ? figure / baseline : figure;
	bool good = ratio <= most;

	printf("%-49s %9.0f ", name, figure);
	if (baseline)
		printf("%9.0f %7.3f %8.3f", baseline, ratio, most);
	else
		printf("%9s %7s %8.0f", "-", "-", most);
	puts(good ? "" : "  MISSED");
	fflush(stdout);
	met += good;
	missed += !good;
}

void need(bool good, const char *what)
{
	if (good)
		return;
	fprintf(stderr, "bench: %s (%s; %s)\n", what, strerror(errno), asi_error());
	exit(EXIT_FAILURE);
}

/* The priority is below that of the card's interrupt thread, as a controller's should be. */
void be_real_time(bool real_time)
{
	struct sched_param priority = { .sched_priority = real_time ? 40 : 0 };

	need(!sched_setscheduler(0, real_time ? SCHED_FIFO | SCHED_RESET_ON_FORK : SCHED_OTHER,
				 &priority), "cannot set the priority");
}

void sleep_until(long long time_ns)
{
	struct timespec time = { time_ns / 1000000000, time_ns % 1000000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static int compare(const void *a, const void *b)
{
	return (*(const long long *)a > *(const long long *)b) -
	       (*(const long long *)a < *(const long long *)b);
}

void sort(long long *samples, size_t count)
{
	qsort(samples, count, sizeof(*samples), compare);
}

void *shared_memory(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	need(memory != MAP_FAILED, "no memory");
	return memory;
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} parts[] = {
		{ "cost", bench_cost }, { "worst", bench_worst }, { "latency", bench_latency },
		{ "reaction", bench_reaction }, { "wire", bench_wire }, { "scale", bench_scale },
		{ "bridge", bench_bridge }, { "modbus", bench_modbus }, { "python", bench_python },
		{ "trace", bench_trace }, { "web", bench_web }, { "gateware", bench_gateware },
	};

	need(!mlockall(MCL_CURRENT | MCL_FUTURE), "cannot lock the memory");
	printf("%-49s %9s %9s %7s %8s\n", "", "figure", "baseline", "ratio", "at most");
	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++) {
		bool wanted = false;

		for (int n = 1; n < argc; n++)
			wanted |= !strcmp(argv[n], parts[i].name);
		rig_teardown();
		be_real_time(true);
		if (wanted)
			parts[i].run();
	}
	return missed || !met;
}
