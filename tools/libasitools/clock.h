/* SPDX-License-Identifier: GPL-2.0-only */
/* The clock for deadlines and intervals. */
#ifndef ASITOOLS_CLOCK_H
#define ASITOOLS_CLOCK_H

#include <time.h>

static inline long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static inline long long now_ms(void)
{
	return now_us() / 1000;
}

#endif /* ASITOOLS_CLOCK_H */
