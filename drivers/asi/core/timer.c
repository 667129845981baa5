// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each master's timer. It judges the claims' watchdogs and the age of the inputs when the driver
 * does not get round to it, for example because it is waiting for its bus.
 *
 * Age is counted in ticks rather than measured, so that a pause of the whole machine, as in a
 * virtual one, is not blamed on the hardware.
 */
#include "core.h"

/* Drivers never get to use it, so none of them can hold it up. */
static struct workqueue_struct *judges;

/**
 * asi_master_tick() - read the clock by which the core judges the age of inputs
 * @master: the master, which need not be locked
 *
 * Return: a number for asi_master_heard().
 */
unsigned int asi_master_tick(const struct asi_master *master)
{
	return READ_ONCE(master->timer.tick);
}
EXPORT_SYMBOL_ASI(asi_master_tick);

/**
 * asi_master_heard() - say that the hardware works, and that the line has its inputs
 * @master: the master, locked
 * @tick: from asi_master_tick(), before the driver began to fetch those inputs
 *
 * Unless it is called again within &asi_master_desc.timeout_ms of @tick, the core makes the
 * inputs invalid and shows a master fault.
 */
void asi_master_heard(struct asi_master *master, unsigned int tick)
{
	WRITE_ONCE(master->timer.heard, tick);
}
EXPORT_SYMBOL_ASI(asi_master_heard);

/* One tick is left for the worker to start. */
static bool inputs_are_too_old(const struct asi_master *master)
{
	const struct asi_timer *timer = &master->timer;
	unsigned int heard = READ_ONCE(timer->heard);

	return !(READ_ONCE(master->line.conditions) & ASI_FLAG_MASTER_FAULT) &&
	       asi_master_tick(master) - heard + 1 >= READ_ONCE(*timer->timeout_ms) / ASI_TICK_MS;
}

static void judge(struct work_struct *work)
{
	struct asi_master *master = container_of(work, struct asi_master, timer.work);

	asi_master_lock(master);
	if (master->ops) {
		if (inputs_are_too_old(master))
			asi_master_give_up(master);
		asi_master_update(master);
		master->ops->sync(master->priv);
	}
	asi_master_unlock(master);
}

/*
 * A hard timer and an unbound worker, as a controller may never leave this CPU. While the driver
 * keeps up, the worker would only get in the way of a cycle now and then.
 */
static enum hrtimer_restart on_tick(struct hrtimer *hrtimer)
{
	struct asi_master *master = container_of(hrtimer, struct asi_master, timer.hrtimer);
	struct asi_timer *timer = &master->timer;
	bool updated = READ_ONCE(timer->updated) == timer->tick;

	WRITE_ONCE(timer->tick, timer->tick + 1);
	if (!updated || inputs_are_too_old(master))
		queue_work(judges, &timer->work);
	hrtimer_forward_now(hrtimer, ms_to_ktime(ASI_TICK_MS));
	return HRTIMER_RESTART;
}

void asi_timer_start(struct asi_master *master)
{
	struct asi_timer *timer = &master->timer;

	INIT_WORK(&timer->work, judge);
	hrtimer_setup(&timer->hrtimer, on_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	hrtimer_start(&timer->hrtimer, ms_to_ktime(ASI_TICK_MS), HRTIMER_MODE_REL_HARD);
}

void asi_timer_stop(struct asi_master *master)
{
	hrtimer_cancel(&master->timer.hrtimer);
	cancel_work_sync(&master->timer.work);
}

/* With a thread in reserve, it also runs when there is no memory for another. */
int __init asi_timers_init(void)
{
	judges = alloc_workqueue("asi-timer", WQ_UNBOUND | WQ_HIGHPRI | WQ_MEM_RECLAIM, 0);
	return judges ? 0 : -ENOMEM;
}

void asi_timers_exit(void)
{
	destroy_workqueue(judges);
}
