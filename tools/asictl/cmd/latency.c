// SPDX-License-Identifier: GPL-2.0-only
/* asictl latency: measure how soon this machine wakes a program after the card's interrupt. */
#include <errno.h>
#include <libasi.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <time.h>

#include "cli/command.h"
#include "clock.h"
#include "text/number.h"
#include "text/text.h"

#include "../master/reach.h"
#include "../output/result.h"
#include "commands.h"

/* The buckets go up to 1, 2, 4, ... microseconds, and the last one counts everything longer. */
#define BUCKETS		18
#define BAR_WIDTH	50
#define PATIENCE_MS	1000

struct record {
	u64 bucket[BUCKETS];
	u64 samples, total_ns, least_ns, most_ns;
	u64 first_cycle, last_cycle;
	u32 missed_by_kernel;
	u64 late_tables;
};

static volatile sig_atomic_t interrupted;

static void on_signal(int number)
{
	interrupted = 1;
}

/* Applies --priority, and returns the priority at which the program now runs. */
static int become_real_time(void)
{
	struct sched_param wanted = {};
	long long priority = 0;

	need(parse_number(option("priority") ?: "40", 0, 99, &priority));
	wanted.sched_priority = (int)priority;
	if (!priority)
		return 0;
	if (!sched_setscheduler(0, SCHED_FIFO, &wanted) && !mlockall(MCL_CURRENT | MCL_FUTURE))
		return wanted.sched_priority;
	fail("permission", "cannot run in real time with locked memory: %s; be root, raise the "
	     "limits rtprio and memlock, or give --priority 0", strerror(errno));
}

static void add_sample(struct record *record, const struct asi_inputs *inputs)
{
	unsigned int bucket = 0;
	struct timespec now;
	u64 ns;

	clock_gettime(CLOCK_MONOTONIC, &now);
	ns = now.tv_sec * 1000000000ULL + now.tv_nsec - inputs->time_ns;
	while (bucket < BUCKETS - 1 && ns > 1000ULL << bucket)
		bucket++;
	record->bucket[bucket]++;
	record->least_ns = record->samples++ ? min(record->least_ns, ns) : ns;
	record->most_ns = max(record->most_ns, ns);
	record->total_ns += ns;
	record->last_cycle = inputs->cycle;
}

static void need_cycles(const struct asi_inputs *inputs)
{
	if (inputs->flags & ASI_FLAG_GONE)
		fail("gone", "the master has been removed");
	if (inputs->phase != ASI_PHASE_NORMAL)
		fail("offline", "the line has no cycles to measure; 'asictl status' says why");
}

static u64 late_tables(struct asi *asi)
{
	struct asi_counters counters;

	if (asi_get_counters(asi, ASI_ADDRESS_NONE, &counters))
		fail("gone", "%s", asi_error());
	return counters.value[ASI_COUNTER_LATE_TABLES];
}

static void measure(struct record *record, long long time_ms)
{
	struct asi *asi = open_device(ASI_READ_ONLY);
	long long end = now_ms() + time_ms;
	u64 late_before = late_tables(asi), late_after;
	struct asi_inputs inputs;

	asi_read(asi, &inputs);
	need_cycles(&inputs);
	record->first_cycle = inputs.cycle;
	record->last_cycle = inputs.cycle;
	record->missed_by_kernel = inputs.missed_cycles;
	while (!record->samples || (!interrupted && now_ms() < end)) {
		asi_wait(asi, &inputs, PATIENCE_MS);
		if (inputs.cycle != record->last_cycle)
			add_sample(record, &inputs);
		need_cycles(&inputs);
	}
	record->missed_by_kernel = inputs.missed_cycles - record->missed_by_kernel;
	late_after = late_tables(asi);
	/* A lower count means that somebody has reset the counters meanwhile. */
	record->late_tables = late_after - (late_after < late_before ? 0 : late_before);
	asi_close(asi);
}

static void put_histogram(json_object *array, char *lines, const struct record *record)
{
	unsigned int first = 0, last = BUCKETS - 1;
	u64 fullest = 1;

	while (!record->bucket[first])
		first++;
	while (!record->bucket[last])
		last--;
	for (unsigned int i = first; i <= last; i++)
		fullest = max(fullest, record->bucket[i]);

	for (unsigned int i = first; i <= last; i++) {
		json_object *bucket = put_object(array, NULL);
		u64 width = (record->bucket[i] * BAR_WIDTH + fullest - 1) / fullest;

		if (i < BUCKETS - 1)
			put_number(bucket, "up_to_us", 1LL << i);
		else
			put_text(bucket, "up_to_us", NULL);
		put_number(bucket, "count", (long long)record->bucket[i]);
		append(lines, "%s %6u us %9llu%s", i < BUCKETS - 1 ? "up to" : "above",
		       1U << min(i, BUCKETS - 2U), record->bucket[i], width ? " " : "");
		while (width--)
			append(lines, "#");
		append(lines, "\n");
	}
}

static void print_record(const struct record *record, int priority)
{
	u64 cycles = record->last_cycle - record->first_cycle;
	u64 missed_here = cycles - record->samples - record->missed_by_kernel;
	u64 mean_ns = record->total_ns / record->samples;
	json_object *result = json_object_new_object();
	char *lines = text("From the interrupt to a program of priority %d:\n", priority);

	put_number(result, "priority", priority);
	put_number(result, "cycles", (long long)cycles);
	put_number(result, "missed_by_kernel", record->missed_by_kernel);
	put_number(result, "missed_by_program", (long long)missed_here);
	put_number(result, "late_tables", (long long)record->late_tables);
	put_number(result, "least_ns", (long long)record->least_ns);
	put_number(result, "mean_ns", (long long)mean_ns);
	put_number(result, "most_ns", (long long)record->most_ns);
	put_histogram(put_array(result, "histogram"), lines, record);
	append(lines, "least %.1f us, mean %.1f us, most %.1f us\n",
	       (double)record->least_ns / 1000, (double)mean_ns / 1000,
	       (double)record->most_ns / 1000);
	append(lines, "%llu cycles, of which the kernel missed %u and the program another %llu\n",
	       cycles, record->missed_by_kernel, missed_here);
	append(lines, "late tables: %llu (cycles that began before the card had their outputs)",
	       record->late_tables);
	print_result(result, lines);
}

static void latency(char **words)
{
	struct sigaction action = { .sa_handler = on_signal };
	struct record record = {};
	long long time_ms = 0;
	int priority;

	need(parse_time_ms(option("for") ?: "10s", &time_ms));
	priority = become_real_time();
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	measure(&record, time_ms);
	print_record(&record, priority);
}

const struct command latency_command = {
	"latency", latency, 0, 0, "for= priority=", "[--for TIME] [--priority 0-99]",
	"measure wake-up latency, missed cycles and late tables",
	"The command waits for each cycle as a control program does, and measures the\n"
	"time from the card's interrupt until it runs. It changes nothing on the line.\n"
	"By default it runs for 10s or until interrupted, with locked memory and at\n"
	"real-time priority 40. With --priority 0 it runs as an ordinary program. Run it\n"
	"while the machine is under its worst load. It also counts late tables: cycles\n"
	"that began before the card had the outputs for them. That count includes your\n"
	"control programs' own delays, so have them running too.",
};
