/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmarks. They run where an instruction takes a nanosecond, so times are counts. */
#ifndef SELFTESTS_BENCH_H
#define SELFTESTS_BENCH_H

#include <sched.h>
#include <stdio.h>
#include <time.h>

#include "../kselftest/rig.h"

#define LOW_HALF	0xfffffffeULL
#define CALL_US		156
/* 31 data calls and an inclusion call. */
#define CYCLE_US	(32LL * CALL_US)

static inline long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* main.c */
/* The target is met if @figure is at most @most times @baseline; without one, at most @most. */
void report(const char *name, double figure, double baseline, double most);
void need(bool good, const char *what);
void be_real_time(bool real_time);
void sleep_until(long long time_ns);
/* A fresh line whose inputs change in every cycle, not yet online. */
void make_line(const char *card, const char *profile, u64 addresses, const char *behaviour);
void add_slaves(const char *profile, u64 addresses, const char *behaviour);
void change_outputs(struct asi_claim *claim, unsigned int round);

void bench_cost(void);
void bench_latency(void);
void bench_reaction(void);
void bench_wire(void);
void bench_scale(void);

#endif /* SELFTESTS_BENCH_H */
