// SPDX-License-Identifier: GPL-2.0-only
/* Measures what 'asictl trace' costs the driver's cycle, and whether it keeps up. */
#include <sys/resource.h>
#include <sys/stat.h>

#include "bench.h"

#define CAPTURE	"/tmp/capture"
/* The queue alone would hold the cycles of 41 seconds. */
#define SECONDS	100

/* Returns once the trace is running. */
static pid_t start_capture(void)
{
	double since = now_s();
	struct stat file;
	pid_t pid;

	unlink(CAPTURE);
	pid = child();
	if (!pid) {
		freopen("/dev/null", "w", stdout);
		execlp("asictl", "asictl", "trace", "-w", CAPTURE, NULL);
		_exit(1);
	}
	while (stat(CAPTURE, &file) || !file.st_size)
		need(keep_waiting(since), "the capture has not started");
	return pid;
}

/* This goes by the cycles' numbers, and so does not trust the trace to report its own losses. */
static double cycles_lost_by(const char *command)
{
	long long first = -1, last = -1, seen = 0;
	/* NOLINTNEXTLINE(cert-env33-c) */
	FILE *printed = popen(command, "r");
	char row[512];

	while (printed && fgets(row, sizeof(row), printed)) {
		const char *number = strstr(row, "\"cycle\":");
		long long cycle = number ? strtoll(strchr(number, ':') + 1, NULL, 10) : last;

		if (!strstr(row, "\"cyclic\"") || cycle == last)
			continue;
		first = seen++ ? first : cycle;
		last = cycle;
	}
	need(printed && !pclose(printed) && seen > SECONDS * 1000000LL / CYCLE_US * 9 / 10,
	     "too few cycles were traced");
	return (double)(last - first + 1 - seen);
}

void bench_trace(void)
{
	double alone, whole_alone;
	struct asi_claim *claim;
	struct load load;
	pid_t tracer;

	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	claim = drive(ASI_ALL_SLAVES, 0, 0);
	alone = cost_of_driver(claim);
	whole_alone = whole_cost_of_driver(claim, control_by_commit);
	tracer = start_capture();
	report("Driver: one cycle, traced", cost_of_driver(claim), alone, 1.15);
	report("Driver: whole cycle, traced", whole_cost_of_driver(claim, control_by_commit),
	       whole_alone, 1.15);
	end(tracer);

	be_real_time(false);
	load = start_load();
	/* The trace gets the priority of the CPU hog. */
	setpriority(PRIO_PROCESS, 0, -20);
	report("Cycles lost by trace -w, under load",
	       cycles_lost_by(text("asictl trace --for %d -w " CAPTURE " >/dev/null && "
				   "asictl -j trace -r " CAPTURE " 1 1B", SECONDS)), 0, 0);
	setpriority(PRIO_PROCESS, 0, 0);
	end_load(&load);
	unlink(CAPTURE);
	asi_release(claim);
}
