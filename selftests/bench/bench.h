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
/*
 * Builds a fresh line, not yet online. @behaviour is the attribute to switch on in each slave,
 * "swing" or "loopback", so that its inputs can change in every cycle.
 */
void make_line(const char *card, const char *profile, u64 addresses, const char *behaviour);
void add_slaves(const char *profile, u64 addresses, const char *behaviour);
void change_outputs(struct asi_claim *claim, unsigned int round);

void bench_cost(void);
void bench_latency(void);
void bench_reaction(void);
void bench_wire(void);
void bench_scale(void);

#endif /* SELFTESTS_BENCH_H */
