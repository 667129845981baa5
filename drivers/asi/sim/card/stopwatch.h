/* SPDX-License-Identifier: GPL-2.0-only */
/* Measures how long the card driver takes for a cycle, for the benchmarks. */
#ifndef ASI_SIM_CARD_STOPWATCH_H
#define ASI_SIM_CARD_STOPWATCH_H

#include <linux/sched.h>

/**
 * struct sim_whole_cycles - the host's time from a card's interrupt until its thread sleeps again
 * @on: this is being measured. It needs a probe in the scheduler, so it is off by default.
 * @open: an interrupt has begun a measurement, which has not ended yet
 * @thread: the task that has read the card since that interrupt, or NULL
 * @began_ns: the time of that interrupt, plus the time that the simulator itself has used since
 * @count: the number of cycles that were measured
 * @sum_ns: the sum of their times
 * @most_ns: the longest of their times
 */
struct sim_whole_cycles {
	bool on;
	bool open;
	struct task_struct *thread;
	u64 began_ns;
	u64 count;
	u64 sum_ns;
	u64 most_ns;
};

/**
 * struct sim_stopwatch - the host's time from a card's interrupt to its doorbell
 * @interrupt_ns: the time of the last interrupt, by CLOCK_MONOTONIC
 * @timed_cycles: the number of cycles that were measured without a disturbance
 * @timed_ns: the sum of their times
 * @activity: the count of all cards' activity at the last interrupt
 * @whole: the longer measurement, which does not end at the doorbell
 */
struct sim_stopwatch {
	u64 interrupt_ns;
	u64 timed_cycles;
	u64 timed_ns;
	int activity;
	struct sim_whole_cycles whole;
};

struct sim_card;

/* Call these with the card locked. */
void sim_stopwatch_disturb(void);
void sim_stopwatch_start(struct sim_stopwatch *watch);
void sim_stopwatch_stop(struct sim_stopwatch *watch, u64 now_ns);

/* The first task that reads the card after an interrupt is the driver's interrupt thread. */
static inline void sim_stopwatch_note_reader(struct sim_stopwatch *watch)
{
	if (watch->whole.open && !watch->whole.thread)
		WRITE_ONCE(watch->whole.thread, current);
}

void sim_stopwatch_leave_out(struct sim_stopwatch *watch, u64 since_ns);
/* Call this with the card's life_lock locked. */
int sim_stopwatch_time_whole_cycles(struct sim_card *card, bool on);

#endif /* ASI_SIM_CARD_STOPWATCH_H */
