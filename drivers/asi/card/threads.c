// SPDX-License-Identifier: GPL-2.0-only
/*
 * The threads that serve a card. The interrupt thread does so normally. A worker, the supervision,
 * takes over when a line's interrupts stop.
 */
#include <linux/asi/compat.h>
#include <linux/asi/compat/hrtimer.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/irq.h>

#include "line.h"
#include "receive.h"
#include "threads.h"

/* How long asi_card_start() waits for the first report. */
#define START_MS		1000
/*
 * An interrupt that keeps coming without a report is disabled when the count of such interrupts
 * reaches this, and is enabled again some ticks later. Each useful interrupt takes two off the
 * count.
 */
#define IDLE_TO_BE_STUCK	256
#define TICKS_TO_UNSTICK	12

/* Lock the bus, and call @action for each line. */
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
	unsigned long lines = card->header.lines > 1 ? asi_card_lines_with_news(card) : BIT(0);
	bool served = false;
	unsigned int i;

	asi_for_each(i, lines) {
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
		asi_for_each_line(line, card)
			asi_card_line_fail(card->line[line]);
		/* If the interrupt was already disabled, undo our second disable. */
		if (test_and_set_bit(0, &card->stuck))
			enable_irq(card->irq);
	}
}

/* Unless the interrupt is nested, having no timestamp means that asi_card_wake() has woken us. */
static irqreturn_t card_interrupt(int irq, void *data)
{
	struct asi_card *card = data;
	u64 time_ns;

	rt_mutex_lock(&card->bus_lock);
	time_ns = atomic64_xchg(&card->interrupt_ns, 0);
	if (time_ns || card->nested)
		serve_interrupt(card, time_ns);
	asi_for_each_line(i, card)
		asi_card_line_run_wanted(card->line[i]);
	rt_mutex_unlock(&card->bus_lock);
	return IRQ_HANDLED;
}

static void run_wanted(struct work_struct *work)
{
	asi_card_with_bus(container_of(work, struct asi_card, wanted), asi_card_line_run_wanted);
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
 * This runs in hard interrupt context and starts an unbound worker, so that both still run if a
 * real-time program never leaves this CPU. The worker is not started while all lines report,
 * because it would delay a cycle now and then.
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
	queue_work(asi_card_workqueue, &card->supervision);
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

/*
 * Begin a session on each line, and wait until the card has confirmed it, so that a program started
 * by the uevent finds a working master. If the card takes longer, its masters show a fault until
 * then.
 */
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

/* If the card is still @reachable, it is told to fall silent. */
void asi_card_stop(struct asi_card *card, bool reachable)
{
	asi_card_with_bus(card, reachable ? asi_card_line_close : asi_card_line_sleep);
	cancel_work_sync(&card->wanted);
	/* The timer and the work start each other, so the timer is cancelled before and after. */
	WRITE_ONCE(card->supervised, false);
	hrtimer_cancel(&card->tick);
	cancel_work_sync(&card->supervision);
	hrtimer_cancel(&card->tick);
}

static void stop_for_good(void *card)
{
	asi_card_stop(card, true);
}

/*
 * Either flag keeps time_interrupt() in hard interrupt context on PREEMPT_RT. The card sends
 * pulses, so its interrupt need not be masked while the thread runs, unless it is set to trigger on
 * a level. serve_interrupt() looks for a stuck interrupt itself, so the kernel's check is switched
 * off.
 */
static unsigned long interrupt_flags(const struct asi_card *card)
{
	bool level = irq_get_trigger_type(card->irq) & IRQ_TYPE_LEVEL_MASK;

	return (level ? IRQF_ONESHOT : IRQF_NO_THREAD) | IRQF_NO_DEBUG;
}

/* The card is not served before asi_card_start(). Unbinding stops it, and frees the interrupt. */
int devm_asi_card_request_interrupt(struct asi_card *card)
{
	hrtimer_setup(&card->tick, on_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	INIT_WORK(&card->supervision, supervise);
	INIT_WORK(&card->wanted, run_wanted);
	rt_mutex_init(&card->bus_lock);
	card->nested = irq_check_status_bit(card->irq, IRQ_NESTED_THREAD);
	return devm_request_threaded_irq(card->dev, card->irq, time_interrupt, card_interrupt,
					 interrupt_flags(card), dev_driver_string(card->dev),
					 card) ?:
	       devm_add_action(card->dev, stop_for_good, card);
}
