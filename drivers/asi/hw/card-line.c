// SPDX-License-Identifier: GPL-2.0-only
/* Serving one line of a card, and giving up on it and starting again. */
#include <linux/moduleparam.h>
#include <linux/random.h>

#include "card.h"

#define TRIES		3
/* In ticks, after the one in which it last reported: within 50 and 200 ms. */
#define QUIET_TO_POLL	2
#define QUIET_TO_RETRY	11
#define LEAST_TIMEOUT	100
#define MOST_TIMEOUT	60000

static unsigned int card_timeout_ms = 200;

static int set_timeout(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, LEAST_TIMEOUT, MOST_TIMEOUT);
}

module_param_call(card_timeout_ms, set_timeout, param_get_uint, &card_timeout_ms, 0644);
MODULE_PARM_DESC(card_timeout_ms, "How long a card may be without interrupts, 100 to 60000 (200)");

static void count_link_error(struct asi_card_line *line)
{
	line->engine.line->counter[ASI_COUNTER_LINK_ERRORS]++;
}

static int read_block(struct asi_card_line *line, unsigned int offset, void *data, size_t size)
{
	return line->card->bus->read(line->card->context, offset, data, size);
}

static bool write_block(struct asi_card_line *line, unsigned int block, const void *data,
			size_t size)
{
	for (unsigned int try = 0; try < TRIES; try++) {
		if (!line->card->bus->write(line->card->context, line->base + block, data, size))
			return true;
		count_link_error(line);
	}
	return false;
}

static void ring(struct asi_card *card)
{
	if (card->bus->doorbell)
		card->bus->doorbell(card->context, le32_to_cpu(card->header.doorbell_value));
}

static void publish(struct asi_card_line *line)
{
	asi_engine_advance(&line->engine);
	asi_master_update(line->master);
}

/* No longer served, the card's watchdog takes the outputs to safety. */
static void stop_serving(struct asi_card_line *line)
{
	line->link.running = false;
	line->link.setup.session = 0;
	line->quiet_ticks = 0;
	asi_engine_card_lost(&line->engine);
	publish(line);
}

static void give_up(struct asi_card_line *line)
{
	if (!line->link.running)
		return;
	line->engine.line->counter[ASI_COUNTER_MASTER_FAULTS]++;
	asi_line_fault(line->engine.line, ASI_FAULT_MASTER, ASI_ADDRESS_B);
	stop_serving(line);
}

/* The order matters: no call may run before the card knows how to make it safe. */
static void flush(void *priv)
{
	struct asi_card_line *line = priv;
	struct asi_card_link *link = &line->link;
	bool setup, table, requests;

	if (!link->running)
		return;
	asi_engine_plan(&line->engine);
	setup = asi_card_update_setup(link, &line->engine);
	table = asi_card_update_table(link, &line->engine);
	requests = asi_card_update_requests(link, &line->engine);
	if (table)
		line->traced[line->engine.plan.tag % ASI_TAG_HISTORY] = link->table;

	if ((setup && !write_block(line, ASI_CARD_SETUP, &link->setup, sizeof(link->setup))) ||
	    (table && !write_block(line, ASI_CARD_TABLE, &link->table, sizeof(link->table))) ||
	    (requests &&
	     !write_block(line, ASI_CARD_REQUESTS, &link->requests, sizeof(link->requests))))
		give_up(line);
	else if (setup || table || requests)
		ring(line->card);
}

static void sync(void *priv)
{
	publish(priv);
	flush(priv);
}

/*
 * Reading again mends a flipped bit, or a report that the card was just replacing. However
 * long that takes, it is no fault: a card that never finishes counts as silent.
 */
static enum asi_report_verdict read_report(struct asi_card_line *line,
					   struct asi_card_report *report)
{
	enum asi_report_verdict verdict;

	for (unsigned int try = 0; try < TRIES; try++) {
		int error = read_block(line, line->base + ASI_CARD_REPORT, report, sizeof(*report));

		if (!error)
			line->sequence = report->sequence;
		verdict = error ? ASI_REPORT_BAD : asi_card_judge(&line->link, report);
		if (verdict == ASI_REPORT_BAD)
			count_link_error(line);
		else if (verdict != ASI_REPORT_TORN)
			break;
	}
	return verdict;
}

/* Returns whether there was a new report. */
static bool serve(struct asi_card_line *line, u64 time_ns)
{
	struct asi_card_report report;
	enum asi_report_verdict verdict = read_report(line, &report);

	if (verdict == ASI_REPORT_BAD)
		give_up(line);
	if (verdict != ASI_REPORT_NEW)
		return false;

	asi_card_trace(line, &report);
	asi_card_take(&line->link, &line->engine, &report);
	line->engine.line->sampled_ns = time_ns;
	sync(line);
	return true;
}

static bool lock_line(struct asi_card_line *line)
{
	asi_master_lock(line->master);
	if (asi_master_line(line->master) && !line->asleep)
		return true;
	asi_master_unlock(line->master);
	return false;
}

enum asi_card_news asi_card_line_interrupt(struct asi_card_line *line, u64 time_ns)
{
	enum asi_card_news news = ASI_CARD_SERVED;
	__le16 before;

	if (!lock_line(line))
		return ASI_CARD_NOTHING;
	before = line->sequence;
	if (serve(line, time_ns))
		line->quiet_ticks = 0;
	else
		news = line->sequence != before ? ASI_CARD_UNUSABLE : ASI_CARD_NOTHING;
	asi_master_unlock(line->master);
	return news;
}

/* Nothing is written to what is not our card: after a reset it may be anything. */
static void begin_session(struct asi_card_line *line)
{
	struct asi_card *card = line->card;
	struct asi_card_header header;
	struct asi_card_report report;
	u16 session;

	line->quiet_ticks = 0;
	if (read_block(line, ASI_CARD_HEADER, &header, sizeof(header)) ||
	    memcmp(&header, &card->header, sizeof(header)) ||
	    read_block(line, line->base + ASI_CARD_REPORT, &report, sizeof(report)))
		return;

	do
		session = get_random_u32();
	while (!session || session == U16_MAX || session == le16_to_cpu(report.session));
	asi_card_begin_session(&line->link, &line->engine, session);
	if (write_block(line, ASI_CARD_SETUP, &line->link.setup, sizeof(line->link.setup)))
		ring(card);
}

/* Counting ticks, rather than time, keeps a stall of the host from being blamed on the card. */
void asi_card_line_tick(struct asi_card_line *line)
{
	if (!lock_line(line))
		return;

	line->quiet_ticks++;
	if (!line->link.running) {
		if (line->quiet_ticks >= QUIET_TO_RETRY)
			begin_session(line);
	} else if (line->quiet_ticks + 1 >= READ_ONCE(card_timeout_ms) / ASI_CARD_TICK_MS) {
		give_up(line);
	} else if (line->quiet_ticks >= QUIET_TO_POLL && serve(line, 0)) {
		count_link_error(line);
	}
	if (line->quiet_ticks)
		sync(line);
	asi_master_unlock(line->master);
}

void asi_card_line_start(struct asi_card_line *line)
{
	asi_master_lock(line->master);
	line->asleep = false;
	publish(line);
	begin_session(line);
	asi_master_unlock(line->master);
}

void asi_card_line_sleep(struct asi_card_line *line)
{
	if (!lock_line(line))
		return;
	stop_serving(line);
	line->asleep = true;
	asi_master_unlock(line->master);
}

void asi_card_line_stuck(struct asi_card_line *line)
{
	if (!lock_line(line))
		return;
	count_link_error(line);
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

static int read_supply(void *priv, struct asi_supply *supply)
{
	struct asi_card_line *line = priv;
	struct asi_card_supply block;

	for (unsigned int try = 0; try < TRIES; try++) {
		if (!read_block(line, line->base + ASI_CARD_SUPPLY, &block, sizeof(block)) &&
		    le16_to_cpu(block.voltage_mv) != U16_MAX) {
			supply->voltage_mv = le16_to_cpu(block.voltage_mv);
			supply->earth_mv = le16_to_cpu(block.earth_mv);
			return 0;
		}
		count_link_error(line);
	}
	return -EIO;
}

const struct asi_master_ops asi_card_master_ops = {
	.sync		= sync,
	.flush		= flush,
	.submit		= submit,
	.cancel		= cancel,
	.read_supply	= read_supply,
};
