/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the benchmarks share. They run in a guest where each instruction takes one nanosecond, so
 * every time that they measure is also a count of instructions.
 */
#ifndef SELFTESTS_BENCH_H
#define SELFTESTS_BENCH_H

#include <sched.h>
#include <stdio.h>
#include <time.h>

#include "../kselftest/rig.h"

#define LOW_HALF	0xfffffffeULL
/* The analog slaves of add_full_line(). */
#define ANALOG_IN	(ASI_BIT(4) | ASI_BIT(13))
#define ANALOG_OUT	(ASI_BIT(22) | ASI_BIT(31))
#define CALL_US		156
/* A cycle of 31 data calls and one inclusion call. */
#define CYCLE_US	(32LL * CALL_US)

static inline long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* main.c */
/*
 * Prints one result. Its target is met if @figure is at most @most times @baseline, or with a
 * @baseline of 0 if it is at most @most.
 */
void report(const char *name, double figure, double baseline, double most);
/* Ends the benchmark with the message @what, unless @good is true. */
void need(bool good, const char *what);
void be_real_time(bool real_time);
void sleep_until(long long time_ns);
void sort(long long *samples, size_t count);
/* Returns zeroed memory that is shared with the children that are forked later. */
void *shared_memory(size_t size);

/* lines.c */
/* Replaces all simulated cards by one with this link model, and opens its first line. */
void make_card(const char *card, const char *link, unsigned int lines);
/*
 * Builds a fresh line, not yet online. @behaviour is the attribute to switch on in each slave,
 * "swing" or "loopback", so that its inputs can change in every cycle.
 */
void make_line(const char *card, const char *profile, u64 addresses, const char *behaviour);
void add_slaves(const char *profile, u64 addresses, const char *behaviour);
/*
 * Adds four analog slaves with four channels each, and at the other numbers twins that loop back.
 */
void add_full_line(u64 without);
void change_outputs(struct asi_claim *claim, unsigned int round);

/* load.c */
struct load {
	pid_t hog, dumper;
	unsigned int *dumps;
};

struct load start_load(void);
/* Ends the benchmark unless the load has run all the time. */
void end_load(const struct load *load);

/* cost.c */
/* The mean time of the driver's whole cycle, since "time_whole_cycles" was last switched on. */
double whole_cycle_ns(void);
/* A program that sleeps until each snapshot, so that the driver's cost includes waking it. */
void control_by_commit(struct asi_claim *claim, unsigned int rounds);
/* The mean time of the driver's cycle: up to the doorbell beside that program, or all of it. */
double cost_of_driver(struct asi_claim *claim);
double whole_cost_of_driver(struct asi_claim *claim,
			    void (*program)(struct asi_claim *claim, unsigned int rounds));

void bench_cost(void);
void bench_latency(void);
void bench_reaction(void);
void bench_gateware(void);
void bench_worst(void);
void bench_wire(void);
void bench_scale(void);
void bench_bridge(void);
void bench_modbus(void);
void bench_python(void);
void bench_trace(void);
void bench_web(void);

#endif /* SELFTESTS_BENCH_H */
