// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the C model (logic.c) in real time. This file gives it a timer for each line, and simulates
 * the faults of the card's timing and interrupt.
 */
#include <linux/asi/compat/hrtimer.h>

#include "../slaves/wire.h"
#include "logic.h"
#include "model.h"
#include "registers.h"
#include "traffic.h"

/* The fault "stuck-interrupt" raises an interrupt this often. */
#define STUCK_PERIOD_US		100
/* A card with the fault "frozen" checks this often whether the fault has been cleared. */
#define FROZEN_STEP_US		1000
/* See runs_in_batches(): the time on the wire that ends a batch, and a speed that needs batches. */
#define BATCH_US		2000
#define BATCH_SPEED		50
/* See next_step(): the limits of the pause that the host gets between two steps. */
#define LEAST_STEP_NS		(10 * NSEC_PER_USEC)
#define MOST_REST_NS		(2 * NSEC_PER_MSEC)

static void run_now(struct sim_port *port)
{
	hrtimer_start(&port->timer, ktime_get(), HRTIMER_MODE_ABS_HARD);
}

void sim_model_doorbell(struct sim_card *card)
{
	if (!card->running ||
	    card->faults & (SIM_UNREADABLE | BIT(SIM_FROZEN) | BIT(SIM_IGNORES_HOST)))
		return;
	sim_for_each_port(port, card) {
		sim_take_blocks(port);
		if (port->wait_began && !sim_logic_wait_left(&port->line) &&
		    ktime_before(ktime_get(), hrtimer_get_expires(&port->timer)))
			run_now(port);
		if (sim_logic_awaits_host(&port->line))
			continue;
		port->impatient = false;
		if (port->waiting)
			run_now(port);
	}
}

/*
 * Call this when the card's faults have changed. It updates the registers, and ends any patience.
 */
void sim_model_refresh(struct sim_card *card)
{
	sim_put_header(card);
	sim_for_each_port(port, card) {
		if (card->faults & SIM_UNREADABLE)
			sim_put_report(port, &port->line.logic.report);
		if (port->waiting)
			run_now(port);
	}
}

static void reset(struct sim_card *card)
{
	sim_for_each_port(port, card)
		memset(&port->line.logic, 0, sizeof(port->line.logic));
	sim_clear_registers(card);
	sim_model_refresh(card);
}

/*
 * Returns whether the line is to stop its time now, until the host has served the last report or
 * patience_ms have passed. This lets a slow host, such as an emulated one, see every cycle.
 */
static bool waits_for_host(struct sim_port *port)
{
	struct sim_card *card = port->card;
	bool waited = port->waiting;

	port->waiting = false;
	if (!card->patience_ms || card->faults || port->impatient || port->unannounced ||
	    !sim_logic_awaits_host(&port->line))
		return false;
	port->impatient = waited;
	port->waiting = !waited;
	return port->waiting;
}

/*
 * The wait that the setup allows is a step of its own, which the doorbell can cut short. So its
 * time is added to the line's clock only when it is over. Returns how long it may last, or 0 if the
 * line is not to wait now.
 */
static u32 wait_by_setup_ns(struct sim_port *port)
{
	ktime_t now = hrtimer_get_expires(&port->timer);
	u32 speed = port->card->speed, left_us;

	if (port->wait_began)
		sim_logic_wait(&port->line, DIV_ROUND_CLOSEST((u32)(now - port->wait_began) * speed,
							      (u32)NSEC_PER_USEC));
	left_us = port->owed_us ? 0 : sim_logic_wait_left(&port->line);
	port->wait_began = left_us ? now : 0;
	return DIV_ROUND_UP(left_us * (u32)NSEC_PER_USEC, speed);
}

/*
 * Returns whether one timer interrupt is to run several steps. A slow host could not keep up with
 * an interrupt for each call of an idle line, or for each step of a much faster wire.
 */
static bool runs_in_batches(const struct sim_port *port)
{
	return port->card->patience_ms &&
	       (!port->line.logic.in_data_phase || port->card->speed >= BATCH_SPEED);
}

static u32 run_logic(struct sim_port *port, struct asi_card_report *report, bool *reported)
{
	u32 time_us = 0;

	do
		time_us += sim_logic_step(&port->line, report, reported);
	while (runs_in_batches(port) && !*reported && time_us < BATCH_US);
	return time_us;
}

/*
 * Runs one step, with the card's faults. Returns the time until the next one, in microseconds on
 * the wire, and sets @interrupt if the host is to be interrupted.
 */
static u32 step(struct sim_port *port, bool *interrupt)
{
	struct sim_card *card = port->card;
	struct asi_card_report report;
	u32 time_us;

	if (sim_card_has_fault(card, SIM_FROZEN))
		return FROZEN_STEP_US;
	if (port->owed_us) {
		time_us = port->owed_us;
	} else {
		time_us = run_logic(port, &report, interrupt);
		if (*interrupt) {
			sim_put_report(port, &report);
			sim_traffic_next_cycle(port);
			port->unannounced = sim_chance(&card->seed, card->missed_ppm);
		}
	}
	*interrupt &= !port->unannounced && !sim_card_has_fault(card, SIM_NO_INTERRUPT);

	port->owed_us = 0;
	if (sim_card_has_fault(card, SIM_STUCK_INTERRUPT)) {
		*interrupt = true;
		port->owed_us = time_us - min_t(u32, time_us, STUCK_PERIOD_US);
	}
	return time_us - port->owed_us;
}

/*
 * Returns when the next step is to run. A timer that is late does not catch up at once, since that
 * would starve the host: at least half the step's time is left free. If the card has patience but
 * will not wait at the next step, the pause grows with the timer's lateness.
 */
static ktime_t next_step(const struct sim_port *port, u32 time_ns)
{
	ktime_t due = hrtimer_get_expires(&port->timer), now = ktime_get();
	s64 rest = max_t(s64, time_ns / 2, LEAST_STEP_NS);

	if (port->card->patience_ms && !port->line.logic.in_data_phase &&
	    (port->card->faults || !sim_logic_awaits_host(&port->line)))
		rest = clamp_t(s64, 2 * ktime_sub(now, due), rest, max_t(s64, rest, MOST_REST_NS));
	return max(ktime_add_ns(due, time_ns), ktime_add_ns(now, rest));
}

/* Does what is due now, and returns when the timer is to run next. */
static ktime_t advance(struct sim_port *port, bool *interrupt)
{
	struct sim_card *card = port->card;
	u32 wait_ns;

	if (!port->wait_began && waits_for_host(port))
		return ktime_add_ms(ktime_get(), card->patience_ms);
	wait_ns = wait_by_setup_ns(port);
	if (wait_ns)
		return ktime_add_ns(port->wait_began, wait_ns);
	return next_step(port, step(port, interrupt) * (u32)NSEC_PER_USEC / card->speed);
}

static enum hrtimer_restart run_port(struct hrtimer *timer)
{
	struct sim_port *port = container_of(timer, struct sim_port, timer);
	struct sim_card *card = port->card;
	bool interrupt = false;
	unsigned long flags;
	ktime_t next;

	raw_spin_lock_irqsave(&card->lock, flags);
	sim_stopwatch_disturb();
	next = advance(port, &interrupt);
	/* The timer is restarted with the card locked, so that this cannot undo run_now(). */
	if (card->running)
		hrtimer_start(timer, next, HRTIMER_MODE_ABS_HARD);
	raw_spin_unlock_irqrestore(&card->lock, flags);

	if (interrupt)
		card->transport->interrupt(card);
	return HRTIMER_NORESTART;
}

void sim_model_init(struct sim_port *port)
{
	hrtimer_setup(&port->timer, run_port, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}

static void power_on(struct sim_card *card)
{
	reset(card);
	sim_for_each_port(port, card) {
		port->line.capabilities = card->capabilities;
		port->line.minor_version = card->minor_version;
		port->waiting = false;
		port->wait_began = 0;
		run_now(port);
	}
}

static void stop(struct sim_card *card)
{
	raw_spin_lock_irq(&card->lock);
	sim_clear_header(card);
	raw_spin_unlock_irq(&card->lock);
	sim_for_each_port(port, card)
		hrtimer_cancel(&port->timer);
}

static void sense(struct sim_port *port)
{
	sim_logic_sense(&port->line);
}

const struct sim_logic_ops sim_model = {
	.power_on	= power_on,
	.stop		= stop,
	.reset		= reset,
	.sense		= sense,
	.doorbell	= sim_model_doorbell,
};
