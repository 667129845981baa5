/* SPDX-License-Identifier: GPL-2.0-only */
/* Measures how long the card driver takes for a cycle, for the benchmarks. */
#ifndef ASI_SIM_CARD_STOPWATCH_H
#define ASI_SIM_CARD_STOPWATCH_H

#include <linux/types.h>

/**
 * struct sim_stopwatch - the host's time from a card's interrupt to its doorbell
 * @interrupt_ns: the time of the last interrupt, by CLOCK_MONOTONIC
 * @timed_cycles: the number of cycles that were measured without a disturbance
 * @timed_ns: the sum of their times
 * @activity: the count of all cards' activity at the last interrupt
 */
struct sim_stopwatch {
	u64 interrupt_ns;
	u64 timed_cycles;
	u64 timed_ns;
	int activity;
};

/* Call these with the card locked. */
void sim_stopwatch_disturb(void);
void sim_stopwatch_start(struct sim_stopwatch *watch);
void sim_stopwatch_stop(struct sim_stopwatch *watch, u64 now_ns);

#endif /* ASI_SIM_CARD_STOPWATCH_H */
