// SPDX-License-Identifier: GPL-2.0-only
/*
 * Serving one line of a card: taking its reports, giving it up when it fails, and starting again.
 *
 * The master is never locked while the bus is in use. So after each read or write, the core may
 * have abandoned the line or unregistered the master.
 */
#include <linux/random.h>

#include "line.h"
#include "reaction.h"
#include "receive.h"
#include "send.h"
#include "trace.h"

/*
 * After this many ticks without an interrupt, a running line is polled (within 50 ms), and a line
 * that was given up gets a new session (within 200 ms).
 */
#define QUIET_TO_POLL	2
#define QUIET_TO_RETRY	11
/* Once its watchdog has expired, the card takes up to 16 cycles to make the outputs safe. */
#define EXPIRY_MS	(16 * ASI_CARD_TICK_MS)
/*
 * The most tables to write between two reports. A report names a table from its own cycle or from
 * the one before, and the core and the trace remember only the last ASI_BATCHES tables. The limit
 * still allows one table for each of the 62 claims that there can be.
 */
#define TABLES_IN_A_CYCLE	(ASI_BATCHES / 2 - 2)

/* @sampled_ns is the time of the interrupt that has brought new inputs, or 0. */
static void publish(struct asi_card_line *line, u64 sampled_ns)
{
	asi_engine_advance(&line->engine);
	asi_master_update_at(line->master, sampled_ns);
}

/* Stop serving the line. The card's watchdog then expires, and sends the fail-safe values. */
static void abandon(void *priv)
{
	struct asi_card_line *line = priv;

	if (line->link.running && line->link.table.mode != ASI_TABLE_IDLE)
		line->safe_at = ktime_add_ms(ktime_get(),
					     le16_to_cpu(line->link.setup.watchdog_ms) + EXPIRY_MS);
	line->link.running = false;
	WRITE_ONCE(line->link.session, 0);
	line->quiet_ticks = 0;
	asi_card_reaction_end(line);
	asi_engine_card_lost(&line->engine);
}

static void give_up(struct asi_card_line *line)
{
	if (!line->link.running)
		return;
	line->engine.line->counter[ASI_COUNTER_MASTER_FAULTS]++;
	asi_line_fault(line->engine.line, ASI_FAULT_MASTER, ASI_WHOLE_LINE);
	abandon(line);
	publish(line, 0);
}

static void send(struct asi_card_line *line)
{
	if (asi_card_send_plan(line))
		give_up(line);
}

/* After TABLES_IN_A_CYCLE tables, commits wait for the next report. Fail-safe values never wait. */
static bool may_send(const struct asi_card_line *line)
{
	const struct asi_engine *engine = &line->engine;

	return line->link.running &&
	       ((s16)(engine->plan.tag - line->tag_at_report) < TABLES_IN_A_CYCLE ||
		engine->line->derived->undriven);
}

static void want_send(struct asi_card_line *line)
{
	if (!may_send(line))
		return;
	WRITE_ONCE(line->send_wanted, true);
	asi_card_wake(line->card);
}

static void sync(void *priv)
{
	struct asi_card_line *line = priv;

	publish(line, 0);
	line->unplanned = true;
	want_send(line);
}

/*
 * This runs in the task of a program, which must never block on the bus. So it writes the table
 * itself only if the bus is free and has posted writes. Otherwise it leaves that to a thread. While
 * other programs are still expected to commit, it leaves the table to the last of them.
 */
static void flush(void *priv, bool urgent)
{
	struct asi_card_line *line = priv;
	struct asi_card *card = line->card;

	if (!urgent && asi_card_reaction_waits(line) && !asi_engine_is_making_safe(&line->engine))
		return;
	if (card->bus->post && may_send(line) && rt_mutex_trylock(&card->bus_lock)) {
		send(line);
		rt_mutex_unlock(&card->bus_lock);
	} else {
		want_send(line);
	}
}

/*
 * The engine takes a reply as confirming a slave's outputs, unless it has planned newer ones. If a
 * report arrives before the thread has planned a change of the demands, the engine must plan first.
 * Otherwise it would take a reply to the old outputs as confirming the fail-safe values.
 */
static void catch_up(struct asi_card_line *line)
{
	if (!line->unplanned || !line->link.running)
		return;
	asi_engine_plan(&line->engine);
	asi_engine_plan_failed(&line->engine);
}

/*
 * The plan can wait for the programs' commits, unless it has fail-safe values. Those go out at
 * once, while the card still waits for the rest.
 */
static void take_report(struct asi_card_line *line, u64 time_ns)
{
	const struct asi_card_report *report = &line->incoming->report;

	catch_up(line);
	asi_card_trace(line, report, time_ns);
	asi_card_reaction_judge(line, report);
	asi_card_take(&line->link, &line->engine, report);
	publish(line, time_ns);
	if (asi_card_reaction_begin(line) && !asi_engine_is_making_safe(&line->engine)) {
		line->tag_at_report = line->engine.plan.tag + 1;
		return;
	}
	send(line);
	line->tag_at_report = line->engine.plan.tag;
}

/*
 * The engine must plan after each report. If this thread was kept from running, the next report can
 * be there while the last one still waits for its plan.
 */
static void serve_last_report(struct asi_card_line *line)
{
	if (!READ_ONCE(line->reaction.pending) || !asi_card_lock_line(line))
		return;
	if (asi_card_reaction_end(line)) {
		publish(line, 0);
		send(line);
	}
	asi_master_unlock(line->master);
}

enum asi_card_news asi_card_line_interrupt(struct asi_card_line *line, u64 time_ns)
{
	enum asi_report_verdict verdict;
	__le16 before = line->sequence;
	unsigned int tick;

	serve_last_report(line);
	tick = asi_master_tick(line->master);
	if (!asi_card_read_report(line, &verdict))
		return ASI_CARD_NOTHING;
	if (verdict == ASI_REPORT_NEW) {
		asi_master_heard(line->master, tick);
		line->quiet_ticks = 0;
		take_report(line, time_ns);
	} else if (verdict == ASI_REPORT_BAD) {
		give_up(line);
	}
	asi_master_unlock(line->master);
	if (verdict == ASI_REPORT_NEW)
		return ASI_CARD_SERVED;
	return line->sequence != before ? ASI_CARD_UNUSABLE : ASI_CARD_NOTHING;
}

/*
 * Fetch a report whose interrupt has not come. That keeps the line going if one interrupt was lost.
 * It does not call asi_master_heard(), so a card that has lost them all ends in a master fault.
 */
static void poll(struct asi_card_line *line)
{
	enum asi_report_verdict verdict;

	serve_last_report(line);
	if (!asi_card_read_report(line, &verdict))
		return;
	if (verdict == ASI_REPORT_NEW) {
		asi_card_count_link_errors(line, 1);
		take_report(line, 0);
	} else if (verdict == ASI_REPORT_BAD) {
		give_up(line);
	}
	asi_master_unlock(line->master);
}

/* Do what the core has asked for and could not do itself, because it needs the bus. */
void asi_card_line_run_wanted(struct asi_card_line *line)
{
	if (READ_ONCE(line->send_wanted) && asi_card_lock_line(line)) {
		line->send_wanted = false;
		publish(line, 0);
		if (may_send(line))
			send(line);
		asi_master_unlock(line->master);
	}
	if (READ_ONCE(line->supply_wanted) && !line->asleep)
		asi_card_read_supply(line);
}

/* The new session must differ from the card's present one, and from what a dead bus reads as. */
static void begin_session(struct asi_card_line *line)
{
	int present = asi_card_is_unchanged(line->card) ? asi_card_read_session(line) : -ENODEV;
	u16 session;

	if (present < 0 || !asi_card_lock_line(line))
		return;

	do
		session = get_random_u32();
	while (!session || session == U16_MAX || session == present);
	asi_card_begin_session(&line->link, &line->engine, session);
	asi_card_send_setup(line);
	asi_master_unlock(line->master);
}

/* The supervision calls this when some line of the card has not reported during a tick. */
void asi_card_line_tick(struct asi_card_line *line)
{
	bool running, due;

	if (!asi_card_lock_line(line))
		return;
	running = line->link.running;
	due = ++line->quiet_ticks >= (running ? QUIET_TO_POLL : QUIET_TO_RETRY);
	if (due && !running)
		line->quiet_ticks = 0;
	asi_master_unlock(line->master);

	if (due && running)
		poll(line);
	else if (due)
		begin_session(line);
}

void asi_card_line_start(struct asi_card_line *line)
{
	asi_master_lock(line->master);
	line->asleep = false;
	line->quiet_ticks = 0;
	publish(line, 0);
	asi_master_unlock(line->master);
	begin_session(line);
}

void asi_card_line_sleep(struct asi_card_line *line)
{
	asi_master_lock(line->master);
	if (asi_master_line(line->master)) {
		abandon(line);
		publish(line, 0);
	}
	line->asleep = true;
	asi_master_unlock(line->master);
	asi_card_reaction_stop(line);
}

/*
 * Put the line to sleep, and end its session, so that the card stops interrupting. That is left
 * undone while the card's watchdog may still be at work, because it would cut that work short.
 */
void asi_card_line_close(struct asi_card_line *line)
{
	bool cycling = line->link.running && line->link.table.mode != ASI_TABLE_IDLE;
	bool was_awake = !line->asleep;

	asi_card_line_sleep(line);
	if (was_awake && line->link.extended && !cycling &&
	    ktime_after(ktime_get(), line->safe_at) && asi_card_is_unchanged(line->card))
		asi_card_send_closing_setup(line);
}

/* The link to the card has failed. Show a master fault until a new session has begun. */
void asi_card_line_fail(struct asi_card_line *line)
{
	if (!asi_card_lock_line(line))
		return;
	asi_card_count_link_errors(line, 1);
	give_up(line);
	asi_master_unlock(line->master);
}

static void submit(void *priv, struct asi_request *request)
{
	asi_engine_submit(&((struct asi_card_line *)priv)->engine, request);
}

static void cancel(void *priv, struct asi_request *request, enum asi_reason reason)
{
	asi_engine_cancel(&((struct asi_card_line *)priv)->engine, request, reason);
}

static void measure_supply(void *priv)
{
	struct asi_card_line *line = priv;

	WRITE_ONCE(line->supply_wanted, true);
	asi_card_wake(line->card);
}

const struct asi_master_ops asi_card_master_ops = {
	.sync		= sync,
	.flush		= flush,
	.submit		= submit,
	.cancel		= cancel,
	.abandon	= abandon,
	.measure_supply	= measure_supply,
};
