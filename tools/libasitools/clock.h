/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock for deadlines and intervals. */
#ifndef ASITOOLS_CLOCK_H
#define ASITOOLS_CLOCK_H

#include <time.h>

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

static inline long long clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* Adding this to a time of CLOCK_MONOTONIC, as the kernel's times are, gives the time of day. */
static inline long long unix_offset_ns(void)
{
	return clock_ns(CLOCK_REALTIME) - clock_ns(CLOCK_MONOTONIC);
}

static inline long long now_us(void)
{
	return clock_ns(CLOCK_MONOTONIC) / 1000;
}

static inline long long now_ms(void)
{
	return now_us() / 1000;
}

#endif /* ASITOOLS_CLOCK_H */
