// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the C model (logic.c) in real time. This file gives it its registers and a timer for each
 * line, and simulates the faults of the card itself.
 */
#include <linux/asi/compat/hrtimer.h>
#include <linux/io.h>

#include "../slaves/wire.h"
#include "logic.h"
#include "model.h"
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
#define UNREADABLE		(BIT(SIM_ALL_ONES) | BIT(SIM_ALL_ZEROS))

#define for_each_port(port, card) \
	for (struct sim_port *port = (card)->port; port < (card)->port + (card)->lines; port++)

/*
 * Writes a block to the registers, from its last word to its first. The host reads in the other
 * direction, so if the two overlap, it finds different tags at the block's ends.
 */
static void put_block(struct sim_card *card, unsigned int offset, const void *data, size_t size)
{
	while (size) {
		u32 word = get_unaligned_le32(data + (size -= sizeof(word)));

		if (card->faults & UNREADABLE)
			word = sim_card_has_fault(card, SIM_ALL_ONES) ? ~0U : 0;
		if (card->window)
			writel(word, card->window + offset + size);
		else if (card->memory)
			put_unaligned_le32(word, card->memory + offset + size);
	}
}

/*
 * Reads one of the host's blocks. The host writes to local memory with the card locked, so a plain
 * copy is safe there. A PCIe window is read from the last word to the first.
 */
static void get_block(struct sim_card *card, unsigned int offset, void *data, size_t size)
{
	if (card->memory) {
		memcpy(data, card->memory + offset, size);
		return;
	}
	while (size) {
		size -= sizeof(u32);
		put_unaligned_le32(card->window ? readl(card->window + offset + size) : 0,
				   data + size);
	}
}

static unsigned int base_of(const struct sim_port *port)
{
	return ASI_CARD_LINE(port - port->card->port);
}

static void put_report(struct sim_port *port, struct asi_card_report *report)
{
	struct asi_card_supply supply = sim_logic_supply(&port->line);
	struct sim_card *card = port->card;
	u8 *byte = (u8 *)report;

	/* The sequence numbers and session stay valid, so the driver must check the contents. */
	if (sim_card_has_fault(card, SIM_NONSENSE)) {
		for (size_t i = offsetof(typeof(*report), cycle);
		     i < offsetof(typeof(*report), sequence_end); i++)
			byte[i] = sim_random(&card->seed);
	}
	if (sim_card_has_fault(card, SIM_TORN))
		report->sequence_end = cpu_to_le16(le16_to_cpu(report->sequence) + 1);
	put_block(card, base_of(port) + ASI_CARD_SUPPLY, &supply, sizeof(supply));
	put_block(card, base_of(port) + ASI_CARD_REPORT, report, sizeof(*report));
}

static void put_header(struct sim_card *card)
{
	struct asi_card_header header = {
		.magic = cpu_to_le32(ASI_CARD_MAGIC),
		.major = ASI_CARD_MAJOR,
		.lines = card->lines,
		.capabilities = cpu_to_le32(card->capabilities | ASI_CARD_SIMULATED),
		.doorbell_value = cpu_to_le32(card->doorbell_value),
	};
	const char *name = config_item_name(&card->group.cg_item);

	memcpy(header.serial, name, strnlen(name, sizeof(header.serial)));
	put_block(card, ASI_CARD_HEADER, &header, sizeof(header));
}

static void stop_waiting(struct sim_port *port)
{
	if (port->waiting)
		hrtimer_start(&port->timer, ktime_get(), HRTIMER_MODE_ABS_HARD);
}

void sim_model_doorbell(struct sim_card *card)
{
	struct asi_card_requests requests;
	struct asi_card_setup setup;
	struct asi_card_table table;

	if (!card->running || card->faults & (UNREADABLE | BIT(SIM_FROZEN) | BIT(SIM_IGNORES_HOST)))
		return;
	for_each_port(port, card) {
		get_block(card, base_of(port) + ASI_CARD_REQUESTS, &requests, sizeof(requests));
		get_block(card, base_of(port) + ASI_CARD_TABLE, &table, sizeof(table));
		get_block(card, base_of(port) + ASI_CARD_SETUP, &setup, sizeof(setup));
		sim_logic_take(&port->line, &setup, &table, &requests);
		if (sim_logic_awaits_host(&port->line))
			continue;
		port->impatient = false;
		stop_waiting(port);
	}
}

/* Call this when the card's faults have changed. It updates the registers, and ends any wait. */
void sim_model_refresh(struct sim_card *card)
{
	put_header(card);
	for_each_port(port, card) {
		struct asi_card_report report = port->line.logic.report;

		if (card->faults & UNREADABLE)
			put_report(port, &report);
		stop_waiting(port);
	}
}

static void reset(struct sim_card *card)
{
	static const u8 zeros[ASI_CARD_SUPPLY];
	u32 faults = card->faults;

	card->faults = 0;
	for_each_port(port, card) {
		memset(&port->line.logic, 0, sizeof(port->line.logic));
		put_block(card, base_of(port), zeros, sizeof(zeros));
	}
	card->faults = faults;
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
			put_report(port, &report);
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

static enum hrtimer_restart run_port(struct hrtimer *timer)
{
	struct sim_port *port = container_of(timer, struct sim_port, timer);
	struct sim_card *card = port->card;
	bool interrupt = false;
	unsigned long flags;
	ktime_t next;
	u32 time_ns;

	raw_spin_lock_irqsave(&card->lock, flags);
	sim_stopwatch_disturb();
	if (waits_for_host(port)) {
		next = ktime_add_ms(ktime_get(), card->patience_ms);
	} else {
		time_ns = step(port, &interrupt) * (u32)NSEC_PER_USEC / card->speed;
		next = next_step(port, time_ns);
	}
	/* The timer is restarted with the card locked, so that this cannot undo stop_waiting(). */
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
	for_each_port(port, card) {
		port->line.capabilities = card->capabilities;
		port->waiting = false;
		hrtimer_start(&port->timer, ktime_get(), HRTIMER_MODE_ABS_HARD);
	}
}

static void stop(struct sim_card *card)
{
	static const struct asi_card_header nothing;

	raw_spin_lock_irq(&card->lock);
	put_block(card, ASI_CARD_HEADER, &nothing, sizeof(nothing));
	raw_spin_unlock_irq(&card->lock);
	for_each_port(port, card)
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
