// SPDX-License-Identifier: GPL-2.0-only
/* Who uses a card's bus: its interrupt thread, and a worker for when the interrupts fail. */
#include <linux/asi/compat.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/irq.h>

#include "card.h"

#define START_MS		1000
#define IDLE_TO_BE_STUCK	256
#define TICKS_TO_UNSTICK	12

void asi_card_with_bus(struct asi_card *card, void (*action)(struct asi_card_line *line))
{
	rt_mutex_lock(&card->bus_lock);
	asi_for_each_line(i, card)
		action(card->line[i]);
	rt_mutex_unlock(&card->bus_lock);
}

/* Nested interrupts skip this handler, so they get no timestamp. */
static irqreturn_t time_interrupt(int irq, void *data)
{
	struct asi_card *card = data;

	atomic64_set(&card->interrupt_ns, ktime_get_ns());
	return IRQ_WAKE_THREAD;
}

static void serve_interrupt(struct asi_card *card, u64 time_ns)
{
	bool served = false;

	asi_for_each_line(i, card) {
		enum asi_card_news news = asi_card_line_interrupt(card->line[i], time_ns);

		served |= news != ASI_CARD_NOTHING;
		if (news == ASI_CARD_SERVED)
			set_bit(i, &card->served);
	}
	if (served) {
		card->idle_interrupts -= min(card->idle_interrupts, 2U);
	} else if (++card->idle_interrupts >= IDLE_TO_BE_STUCK) {
		card->idle_interrupts = 0;
		disable_irq_nosync(card->irq);
		asi_for_each_line(i, card)
			asi_card_line_fail(card->line[i]);
		/* If the interrupt was already disabled, undo our second disable. */
		if (test_and_set_bit(0, &card->stuck))
			enable_irq(card->irq);
	}
}

/* Without a timestamp it was asi_card_wake() that woke the thread, and there is no report. */
static irqreturn_t card_interrupt(int irq, void *data)
{
	struct asi_card *card = data;
	u64 time_ns;

	rt_mutex_lock(&card->bus_lock);
	time_ns = atomic64_xchg(&card->interrupt_ns, 0);
	if (time_ns || card->nested)
		serve_interrupt(card, time_ns);
	asi_for_each_line(i, card)
		asi_card_line_errands(card->line[i]);
	rt_mutex_unlock(&card->bus_lock);
	return IRQ_HANDLED;
}

static void run_errands(struct work_struct *work)
{
	asi_card_with_bus(container_of(work, struct asi_card, errands), asi_card_line_errands);
}

static void unstick(struct asi_card *card)
{
	card->stuck_ticks = 0;
	if (test_and_clear_bit(0, &card->stuck))
		enable_irq(card->irq);
}

static void schedule_tick(struct asi_card *card)
{
	hrtimer_start(&card->tick, ms_to_ktime(ASI_CARD_TICK_MS), HRTIMER_MODE_REL_HARD);
}

/*
 * A hard timer and an unbound worker, as a controller may never leave this CPU. While all
 * lines report, the worker would only get in the way of a cycle now and then.
 */
static enum hrtimer_restart on_tick(struct hrtimer *timer)
{
	struct asi_card *card = container_of(timer, struct asi_card, tick);

	if (!READ_ONCE(card->supervised))
		return HRTIMER_NORESTART;
	if (xchg(&card->served, 0) == BIT(card->header.lines) - 1 && !test_bit(0, &card->stuck)) {
		hrtimer_forward_now(timer, ms_to_ktime(ASI_CARD_TICK_MS));
		return HRTIMER_RESTART;
	}
	queue_work(asi_workqueue, &card->supervision);
	return HRTIMER_NORESTART;
}

static void supervise(struct work_struct *work)
{
	struct asi_card *card = container_of(work, struct asi_card, supervision);

	if (test_bit(0, &card->stuck) && ++card->stuck_ticks == TICKS_TO_UNSTICK)
		unstick(card);
	asi_card_with_bus(card, asi_card_line_tick);
	schedule_tick(card);
}

static bool is_running(struct asi_card_line *line)
{
	bool running;

	asi_master_lock(line->master);
	running = line->link.running;
	asi_master_unlock(line->master);
	return running;
}

/* Wait, so that whoever the uevent starts finds a working master. One that is late recovers. */
void asi_card_start(struct asi_card *card)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(START_MS);

	asi_card_with_bus(card, asi_card_line_start);
	unstick(card);
	WRITE_ONCE(card->supervised, true);
	schedule_tick(card);
	asi_for_each_line(i, card) {
		while (!is_running(card->line[i]) && time_before(jiffies, deadline))
			usleep_range(500, 1000);
	}
}

void asi_card_stop(struct asi_card *card)
{
	asi_card_with_bus(card, asi_card_line_sleep);
	cancel_work_sync(&card->errands);
	/* The timer and the work start each other. */
	WRITE_ONCE(card->supervised, false);
	hrtimer_cancel(&card->tick);
	cancel_work_sync(&card->supervision);
	hrtimer_cancel(&card->tick);
}

static void stop_for_good(void *card)
{
	asi_card_stop(card);
}

/* Nothing happens until asi_card_start(). Unbinding stops the card, and frees the interrupt. */
int devm_asi_card_request_interrupt(struct asi_card *card)
{
	hrtimer_setup(&card->tick, on_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	INIT_WORK(&card->supervision, supervise);
	INIT_WORK(&card->errands, run_errands);
	rt_mutex_init(&card->bus_lock);
	card->nested = irq_check_status_bit(card->irq, IRQ_NESTED_THREAD);
	return devm_request_threaded_irq(card->dev, card->irq, time_interrupt, card_interrupt,
					 IRQF_ONESHOT, dev_driver_string(card->dev), card) ?:
	       devm_add_action(card->dev, stop_for_good, card);
}
