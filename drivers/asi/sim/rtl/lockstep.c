// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the gateware in step with the guest's clock, and passes its requests to the slaves. */
#include <linux/asi/compat/hrtimer.h>

#include "../slaves/wire.h"
#include "lockstep.h"

/* How often the slaves are brought up to date, for their watchdogs and other timers. */
#define TICK_US		500
/* Events are handled with interrupts off, so one run takes only this many. The rest wait. */
#define EVENTS_AT_ONCE	64
/* The timer's period if the gateware does not say when to run next, as when its device has gone. */
#define FALLBACK_US	1000

/* Brings the slaves up to their line's time, and sets the gateware's power-fail pins. */
static void tick_lines(struct sim_card *card)
{
	struct sim_rtl *rtl = card->rtl;
	u32 power_fail = 0;

	for (unsigned int i = 0; i < card->lines; i++) {
		sim_line_tick(&card->port[i].line);
		power_fail |= card->port[i].line.powered ? 0 : BIT(i);
	}
	if (power_fail != rtl->power_fail)
		sim_rtl_write(rtl, SIM_RTL_POWER_FAIL, power_fail);
	rtl->power_fail = power_fail;
	rtl->ticked_us = rtl->age_us;
}

static void count_cycles(struct sim_card *card, unsigned int index, u8 low_byte)
{
	card->port[index].line.cycle += (u8)(low_byte - card->rtl->cycle[index]);
	card->rtl->cycle[index] = low_byte;
}

static void answer(struct sim_card *card, u32 event)
{
	unsigned int index = event >> SIM_RTL_LINE_SHIFT & 1, responders;
	int response;

	count_cycles(card, index, event >> SIM_RTL_CYCLE_SHIFT);
	response = sim_line_exchange(&card->port[index].line, event & SIM_RTL_FRAME, &responders);
	if (response != SIM_NO_REPLY)
		sim_rtl_write(card->rtl, SIM_RTL_RESPONSE, response);
}

/* Even if missed_ppm drops the interrupt, the report is there for a host that polls. */
static void note_report(struct sim_card *card)
{
	if (card->rtl->on_report)
		card->rtl->on_report(card);
	card->rtl->interrupt |= !sim_chance(&card->seed, card->missed_ppm);
}

/* Handles the gateware's events. Returns the microseconds after which it should run again. */
static u32 take_events(struct sim_card *card)
{
	for (unsigned int taken = 0; taken < EVENTS_AT_ONCE; taken++) {
		u32 event = sim_rtl_read(card->rtl, SIM_RTL_EVENT);

		switch (event >> SIM_RTL_KIND_SHIFT) {
		case SIM_RTL_REQUEST:
			answer(card, event);
			break;
		case SIM_RTL_INTERRUPT:
			note_report(card);
			break;
		case SIM_RTL_BURST_OVER:
			card->rtl->in_burst = false;
			break;
		case SIM_RTL_CAUGHT_UP:
			for (unsigned int i = 0; i < card->lines; i++)
				count_cycles(card, i, event >> (SIM_RTL_CYCLES_SHIFT + 8 * i));
			return event & SIM_RTL_SLEEP_US ?: FALLBACK_US;
		default:
			card->rtl->in_burst = false;
			return FALLBACK_US;
		}
	}
	return FALLBACK_US;
}

static u32 run_until(struct sim_card *card, ktime_t now)
{
	struct sim_rtl *rtl = card->rtl;
	ktime_t age = ktime_sub(now, rtl->created);
	u64 age_us = ktime_to_us(age);
	u32 sleep_us;

	for (unsigned int i = 0; i < card->lines; i++)
		card->port[i].line.now_us += age_us - rtl->age_us;
	rtl->age_us = age_us;
	sim_rtl_write(rtl, SIM_RTL_TIME, ktime_to_ns(age));
	sleep_us = take_events(card);
	if (age_us - rtl->ticked_us >= TICK_US)
		tick_lines(card);
	return sleep_us;
}

/*
 * Runs the gateware up to the present time. Call this before any access to it. If it raises an
 * interrupt, the timer passes that on, because the host must be interrupted with the card unlocked.
 */
void sim_rtl_catch_up(struct sim_card *card)
{
	ktime_t now = ktime_get();

	run_until(card, now);
	if (card->rtl->interrupt)
		hrtimer_start(&card->rtl->timer, now, HRTIMER_MODE_ABS_HARD);
}

static enum hrtimer_restart run_gateware(struct hrtimer *timer)
{
	struct sim_rtl *rtl = container_of(timer, struct sim_rtl, timer);
	struct sim_card *card = rtl->card;
	bool interrupt = false;
	unsigned long flags;
	ktime_t now;

	raw_spin_lock_irqsave(&card->lock, flags);
	sim_stopwatch_disturb();
	if (card->running) {
		now = ktime_get();
		hrtimer_start(timer, ktime_add_us(now, run_until(card, now)),
			      HRTIMER_MODE_ABS_HARD);
		swap(interrupt, rtl->interrupt);
	}
	raw_spin_unlock_irqrestore(&card->lock, flags);

	if (interrupt)
		card->transport->interrupt(card);
	return HRTIMER_NORESTART;
}

void sim_rtl_init(struct sim_rtl *rtl)
{
	hrtimer_setup(&rtl->timer, run_gateware, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}

/* Creates the gateware, with its Wishbone port or with its SPI front end, and starts its timer. */
void sim_rtl_create(struct sim_card *card, bool wishbone, void (*on_report)(struct sim_card *card))
{
	char serial[sizeof_field(struct asi_card_header, serial)] = {};
	const char *name = config_item_name(&card->group.cg_item);
	struct sim_rtl *rtl = card->rtl;

	memcpy(serial, name, strnlen(name, sizeof(serial)));
	for (size_t i = 0; i < sizeof(serial); i += sizeof(u32))
		sim_rtl_write(rtl, SIM_RTL_BUFFER + i, get_unaligned_le32(serial + i));
	sim_rtl_write(rtl, SIM_RTL_CREATE, card->lines | (wishbone ? SIM_RTL_CREATE_WISHBONE : 0));

	rtl->created = ktime_get();
	rtl->age_us = 0;
	rtl->ticked_us = 0;
	rtl->power_fail = 0;
	rtl->on_report = on_report;
	rtl->interrupt = false;
	memset(rtl->cycle, 0, sizeof(rtl->cycle));
	hrtimer_start(&rtl->timer, rtl->created, HRTIMER_MODE_ABS_HARD);
}

void sim_rtl_reset(struct sim_card *card)
{
	sim_rtl_catch_up(card);
	sim_rtl_write(card->rtl, SIM_RTL_RESET, 1);
	memset(card->rtl->cycle, 0, sizeof(card->rtl->cycle));
}

void sim_rtl_sense(struct sim_port *port)
{
	sim_rtl_catch_up(port->card);
	tick_lines(port->card);
}

void sim_rtl_stop(struct sim_card *card)
{
	hrtimer_cancel(&card->rtl->timer);
}
