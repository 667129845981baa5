// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures the host's time for each cycle of a virtual card: from the interrupt to the doorbell,
 * and from the interrupt until the driver's thread sleeps again.
 */
#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/sched.h>

#include "card.h"
#include "probes.h"
#include "stopwatch.h"

/*
 * Counts the timers, interrupts and doorbells of all cards. If it changes during a measurement, the
 * time includes work for something else, and the measurement is dropped. Counting the timers alone
 * would not do: when several expire together, they all run before the first of their interrupts.
 */
static atomic_t activity;

void sim_stopwatch_disturb(void)
{
	atomic_inc(&activity);
}

void sim_stopwatch_start(struct sim_stopwatch *watch)
{
	watch->activity = atomic_inc_return(&activity);
	watch->interrupt_ns = ktime_get_ns();
	if (watch->whole.on && !watch->whole.open) {
		watch->whole.open = true;
		watch->whole.began_ns = watch->interrupt_ns;
	}
}

void sim_stopwatch_stop(struct sim_stopwatch *watch, u64 now_ns)
{
	if (atomic_fetch_inc(&activity) != watch->activity)
		return;
	watch->timed_cycles++;
	watch->timed_ns += now_ns - watch->interrupt_ns;
}

/* The time from @since_ns until now was the card's own work, and does not count for the host. */
void sim_stopwatch_leave_out(struct sim_stopwatch *watch, u64 since_ns)
{
	if (READ_ONCE(watch->whole.thread) == current)
		watch->whole.began_ns += ktime_get_ns() - since_ns;
}

/*
 * A thread that waits for a lock sleeps too, but uninterruptibly, so its cycle goes on. The card's
 * lock must not be taken here, because starting a timer with it locked can wake a task. So the
 * results are exact only on one CPU, where the benchmarks run.
 */
static void on_switch(void *data, bool preempt, struct task_struct *previous,
		      struct task_struct *next, unsigned int previous_state)
{
	struct sim_whole_cycles *whole = data;
	u64 time_ns;

	if (previous != READ_ONCE(whole->thread) || preempt ||
	    !(previous_state & TASK_INTERRUPTIBLE))
		return;
	time_ns = ktime_get_ns() - whole->began_ns;
	whole->count++;
	whole->sum_ns += time_ns;
	whole->most_ns = max(whole->most_ns, time_ns);
	whole->open = false;
	WRITE_ONCE(whole->thread, NULL);
}

/*
 * Switching it on starts from zero, even if it was on before. Switching it off keeps the results.
 */
int sim_stopwatch_time_whole_cycles(struct sim_card *card, bool on)
{
	struct sim_whole_cycles *whole = &card->stopwatch.whole;
	int error = on && !whole->on ? sim_probe_add("sched_switch", on_switch, whole) : 0;

	if (error)
		return error;
	if (whole->on && !on)
		sim_probe_remove("sched_switch", on_switch, whole);
	raw_spin_lock_irq(&card->lock);
	if (on)
		*whole = (struct sim_whole_cycles){};
	whole->on = on;
	whole->open = false;
	raw_spin_unlock_irq(&card->lock);
	return 0;
}
