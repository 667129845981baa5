// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each master's timer. Normally the driver's calls of asi_master_update() check the claims'
 * watchdogs. The timer takes over when those calls stop, for example because the driver is waiting
 * for its bus, and it gives the master up when the inputs are too old.
 *
 * Their age is counted in ticks of the timer, and not read from a clock. So if the whole machine
 * stands still for a while, as a virtual one can, the hardware is not blamed for it.
 */
#include <linux/asi/compat/hrtimer.h>
#include <linux/moduleparam.h>

#include "../line/driver.h"
#include "../line/state.h"
#include "timer.h"

#define LEAST_TIMEOUT_MS	100
#define MOST_TIMEOUT_MS		60000

/* The time-out of those masters whose driver has none of its own, such as the open card. */
static unsigned int card_timeout_ms = 200;

static int set_timeout(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, LEAST_TIMEOUT_MS, MOST_TIMEOUT_MS);
}

module_param_call(card_timeout_ms, set_timeout, param_get_uint, &card_timeout_ms, 0644);
MODULE_PARM_DESC(card_timeout_ms, "How long a card may be without interrupts, 100 to 60000 (200)");

/* No driver can queue work here, so no stalled driver can block it. */
static struct workqueue_struct *timer_workqueue;

/**
 * asi_master_tick() - read the clock by which the core measures the age of inputs
 * @master: the master, which need not be locked
 *
 * Return: a number to pass to asi_master_heard().
 */
unsigned int asi_master_tick(const struct asi_master *master)
{
	return READ_ONCE(master->timer.tick);
}
EXPORT_SYMBOL_ASI(asi_master_tick);

/**
 * asi_master_heard() - report that the hardware works, and has delivered new inputs
 * @master: the master, locked
 * @tick: what asi_master_tick() returned before the driver began to fetch those inputs
 *
 * Unless the driver calls this again within &asi_master_desc.timeout_ms of @tick, the core makes
 * the inputs invalid and shows a master fault.
 */
void asi_master_heard(struct asi_master *master, unsigned int tick)
{
	WRITE_ONCE(master->timer.heard, tick);
}
EXPORT_SYMBOL_ASI(asi_master_heard);

/* This becomes true one tick early, which leaves the worker time to act within the time-out. */
static bool inputs_are_too_old(const struct asi_master *master)
{
	const struct asi_timer *timer = &master->timer;
	unsigned int heard = READ_ONCE(timer->heard);

	return !(READ_ONCE(master->line->conditions) & ASI_FLAG_MASTER_FAULT) &&
	       asi_master_tick(master) - heard + 1 >= READ_ONCE(*timer->timeout_ms) / ASI_TICK_MS;
}

/**
 * asi_master_fail() - show a master fault, and end all requests
 * @master: the master, locked, whose line does not show a master fault yet
 *
 * The timer does this when the inputs are too old. A driver can do it as soon as it knows that the
 * hardware is out of reach, and then calls asi_master_update(). Nothing here waits for the driver's
 * thread, which may be stuck.
 */
void asi_master_fail(struct asi_master *master)
{
	asi_master_cancel_requests(master, ASI_REASON_MASTER_FAULT);
	master->ops->abandon(master->priv);
	asi_line_forget(asi_master_line(master), ASI_FLAG_MASTER_FAULT);
}
EXPORT_SYMBOL_ASI(asi_master_fail);

static void update_for_driver(struct work_struct *work)
{
	struct asi_master *master = container_of(work, struct asi_master, timer.work);

	asi_master_lock(master);
	if (master->ops) {
		if (inputs_are_too_old(master))
			asi_master_fail(master);
		asi_master_update(master);
		master->ops->sync(master->priv);
	}
	asi_master_unlock(master);
}

/*
 * This runs in hard interrupt context and starts an unbound worker, so that both still run if a
 * real-time program never leaves this CPU. The worker is not started while the driver keeps up,
 * because it would delay a cycle now and then.
 */
static enum hrtimer_restart on_tick(struct hrtimer *hrtimer)
{
	struct asi_master *master = container_of(hrtimer, struct asi_master, timer.hrtimer);
	struct asi_timer *timer = &master->timer;
	bool updated = READ_ONCE(timer->updated) == timer->tick;

	WRITE_ONCE(timer->tick, timer->tick + 1);
	if (!updated || inputs_are_too_old(master))
		queue_work(timer_workqueue, &timer->work);
	hrtimer_forward_now(hrtimer, ms_to_ktime(ASI_TICK_MS));
	return HRTIMER_RESTART;
}

void asi_timer_init(struct asi_master *master, const unsigned int *timeout_ms)
{
	struct asi_timer *timer = &master->timer;

	timer->timeout_ms = timeout_ms ?: &card_timeout_ms;
	INIT_WORK(&timer->work, update_for_driver);
	hrtimer_setup(&timer->hrtimer, on_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
}

void asi_timer_start(struct asi_master *master)
{
	hrtimer_start(&master->timer.hrtimer, ms_to_ktime(ASI_TICK_MS), HRTIMER_MODE_REL_HARD);
}

void asi_timer_stop(struct asi_master *master)
{
	hrtimer_cancel(&master->timer.hrtimer);
	cancel_work_sync(&master->timer.work);
}

/* WQ_MEM_RECLAIM keeps a thread in reserve, so the work also runs when memory is short. */
int __init asi_timers_init(void)
{
	timer_workqueue = alloc_workqueue("asi-timer", WQ_UNBOUND | WQ_HIGHPRI | WQ_MEM_RECLAIM, 0);
	return timer_workqueue ? 0 : -ENOMEM;
}

void asi_timers_exit(void)
{
	destroy_workqueue(timer_workqueue);
}
