// SPDX-License-Identifier: GPL-2.0-only
/* Measures the host's time from a virtual card's interrupt to its doorbell. */
#include <linux/atomic.h>
#include <linux/ktime.h>

#include "stopwatch.h"

/*
 * Counts the timer interrupts and doorbells of all cards. If it changes during a measurement, the
 * time includes work for something else, and the measurement is dropped.
 */
static atomic_t activity;

void sim_stopwatch_disturb(void)
{
	atomic_inc(&activity);
}

void sim_stopwatch_start(struct sim_stopwatch *watch)
{
	watch->activity = atomic_read(&activity);
	watch->interrupt_ns = ktime_get_ns();
}

void sim_stopwatch_stop(struct sim_stopwatch *watch, u64 now_ns)
{
	if (atomic_fetch_inc(&activity) != watch->activity)
		return;
	watch->timed_cycles++;
	watch->timed_ns += now_ns - watch->interrupt_ns;
}
