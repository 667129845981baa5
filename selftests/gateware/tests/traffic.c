// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays a random host, which also makes mistakes, and a random line against the gateware, and
 * records the history.
 *
 * The host acts only just after a report or the start of a request. The card's next decision is
 * then far off, so there is no doubt that the host's action came before it.
 */
#include <err.h>
#include <stdlib.h>

#include "history.h"

#define MOST_EVENTS	100000
#define ACT_WITHIN	(40 * US)
/* An idle line decides nothing by itself until its shortest cycle has passed. */
#define IDLE_ACT_WITHIN	(230 * US)
/* The card has taken a block this long after its doorbell. */
#define INTAKE_TIME	(3 * US)
#define POWER_FILTER	(10 * US)
/* An interrupt that starts this soon after another was delayed by it; its report is older. */
#define QUEUED_PULSE	(9 * US)

static struct traffic {
	struct host *host;
	struct history *history;
	unsigned int line;
	u32 seed;
	struct host_blocks blocks;
	u16 session, tag, sequence;
	unsigned int fault_percent;
	bool idle;
	bool sulking;		/* the host serves no reports, so the watchdog expires */
	struct event *last_report;
	u16 reports;
	s64 rested;
} traffic;

static u32 below(u32 limit)
{
	return random_below(&traffic.seed, limit);
}

static bool percent(u32 chance)
{
	return below(100) < chance;
}

static struct event *add_event(enum event_kind kind, s64 time)
{
	struct event *event = &traffic.history->event[traffic.history->events];

	if (++traffic.history->events == MOST_EVENTS)
		errx(1, "the history is full");
	event->kind = kind;
	event->time = time;
	return event;
}

static void note_report(struct bench *bench)
{
	const struct event *last = traffic.last_report;
	bool queued = last && bench->now - last->time < QUEUED_PULSE;

	traffic.last_report = add_event(EVENT_REPORT, queued ? last->time + 1 : bench->now);
	traffic.reports++;
}

static void respond(struct cable *cable, struct event *event, bool faulty)
{
	u8 nibble = below(16), flip = faulty ? BIT(below(RESPONSE_BITS)) : 0;
	s64 pause = percent(80) ? USUAL_PAUSE : 12 * US + below(48 * US);

	cable_respond(cable, response_frame(nibble) ^ flip, pause);
	event->result = flip & 0x41 ? ASI_RESULT_FRAMING :
			flip ? ASI_RESULT_PARITY : ASI_RESULT_GOOD | nibble;
	/* Half an end bit and the pause of two bit times follow the last edge. */
	event->end = max(event->end, event->time + REQUEST_TIME + cable->loop_delay +
			 cable->response.at[cable->response.edges - 1] + 5 * HALF_BIT);
}

static void note_call(struct bench *bench, unsigned int line)
{
	struct cable *cable = &bench->cable[line];
	struct event *event = add_event(EVENT_CALL, cable->request_start);
	bool faulty = percent(traffic.fault_percent);

	if (line != traffic.line)
		errx(1, "the line that has no session has sent a request");
	event->call = call_in(cable->request);
	event->result = ASI_RESULT_NO_REPLY;
	event->end = event->time + CALL_TIME;
	if (!faulty || percent(50))
		respond(cable, event, faulty);
}

static void read_report(void)
{
	struct event *event = traffic.last_report;
	u16 expected = traffic.reports;

	host_read_report(traffic.host, traffic.line, &event->report);
	traffic.sequence = event->report.sequence;
	traffic.idle = !(event->report.result[0] & ASI_STATUS_MODE);
	/* Follow the card's session, since it may have refused the one that we started. */
	if (traffic.idle || percent(10))
		traffic.session = event->report.session;
	/* If a newer report has come meanwhile, that one is read next. */
	event->was_read = traffic.sequence == event->report.sequence_end &&
			  traffic.sequence != (u16)(expected + 1);
}

static u16 some_session(void)
{
	return percent(93) ? traffic.session : below(4);
}

static u16 closing_tag(void)
{
	return percent(93) ? traffic.tag : traffic.tag ^ BIT(below(16));
}

static void write_setup(bool new_session)
{
	struct asi_card_setup *setup = &traffic.blocks.setup;

	if (new_session)
		traffic.session = percent(50) ? below(4) : 1 + below(0xffff);
	random_fill(&traffic.seed, setup, sizeof(*setup));
	setup->tag = ++traffic.tag;
	setup->session = some_session();
	setup->min_cycle_us = 320 + below(percent(90) ? 400 : 3000);
	/* These times are shorter than the driver's, so that a short run has many expiries. */
	setup->watchdog_ms = 2 + below(10);
	setup->flags = (setup->flags & ~ASI_SETUP_START) | percent(new_session ? 90 : 30);
	/* Half of the setups do not wait for the host, as those of version 1.0. */
	if (percent(50))
		setup->flags &= ASI_SETUP_START;
	setup->tag_end = closing_tag();
	host_write(traffic.host, ASI_CARD_LINE(traffic.line) + ASI_CARD_SETUP, setup,
		   sizeof(*setup));
}

static void write_table(void)
{
	static const u8 modes[] = { 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 0x41 };
	struct asi_card_table *table = &traffic.blocks.table;
	u32 thinning;

	random_fill(&traffic.seed, table, sizeof(*table));
	for (unsigned int rounds = percent(3) ? 0 : 2 + below(4); rounds; rounds--) {
		random_fill(&traffic.seed, &thinning, sizeof(thinning));
		table->enabled[0] &= thinning;
		table->enabled[1] &= percent(50) ? thinning : ~thinning;
	}
	table->tag = ++traffic.tag;
	table->mode = modes[below(ARRAY_SIZE(modes))];
	table->session = some_session();
	table->tag_end = closing_tag();
	host_write(traffic.host, ASI_CARD_LINE(traffic.line) + ASI_CARD_TABLE, table,
		   sizeof(*table));
}

static void write_requests(void)
{
	struct asi_card_requests *requests = &traffic.blocks.requests;

	while (percent(35))
		requests->slot[percent(25) ? 0 : below(ASI_CARD_SLOTS)] = below(0x10000);
	if (!traffic.sulking)
		requests->served = traffic.sequence;
	requests->session = some_session();
	host_write(traffic.host, ASI_CARD_LINE(traffic.line) + ASI_CARD_REQUESTS, requests,
		   sizeof(*requests));
}

/* Whether the card is in session 0. In any other, it reports at least every 10 ms. */
static bool is_silent(void)
{
	const struct bench *bench = &traffic.host->bench;

	return !traffic.reports || bench->now > max(bench->cable[traffic.line].request_start,
						    bench->interrupt_start) + 11 * MS;
}

static void write_blocks(void)
{
	/* One doorbell can bring several blocks, but on SPI each write is a doorbell. */
	do {
		u32 choice = below(100);

		if (choice < 1 || is_silent())
			write_setup(true);
		else if (choice < 10)
			write_setup(false);
		else if (choice < (traffic.idle ? 70 : 30))
			write_table();
		else
			write_requests();
	} while (traffic.host->bench.out.has_wishbone && percent(40) &&
		 traffic.host->bench.now < traffic.rested + 10 * US);

	host_ring(traffic.host);
	add_event(EVENT_DOORBELL, traffic.host->bench.now + INTAKE_TIME)->blocks = traffic.blocks;
}

/* Switches the power off or on. After switching it off, it often ends the dip at once. */
static void change_power(void)
{
	struct bench *bench = &traffic.host->bench;
	bool *power_fail = &bench->cable[traffic.line].power_fail;

	do {
		*power_fail = !*power_fail;
		add_event(EVENT_POWER, bench->now + POWER_FILTER)->power_fail = *power_fail;
		bench_run(bench, POWER_FILTER + US);
	} while (*power_fail && percent(70));
}

static void act(void)
{
	traffic.rested = traffic.host->bench.now;
	if (percent(3))
		traffic.sulking = !traffic.sulking;
	if (percent(1))
		traffic.fault_percent = percent(70) ? 10 : 90;
	if (percent(3))
		change_power();
	else
		write_blocks();
	/* Do not act again until the card has had time to react. */
	traffic.rested = traffic.host->bench.now + 30 * US;
}

static int by_time(const void *one, const void *other)
{
	s64 difference = ((const struct event *)one)->time - ((const struct event *)other)->time;

	return (difference > 0) - (difference < 0);
}

/*
 * Runs the traffic until @end. In session 0, the card makes no report or call that the
 * host could wait for, so the host then writes at fixed intervals.
 */
static void play(s64 end)
{
	struct bench *bench = &traffic.host->bench;
	const struct cable *cable = &bench->cable[traffic.line];
	u16 read = 0;

	while (bench->now < end || cable->in_request || read != traffic.reports) {
		s64 latest = max(cable->request_start, bench->interrupt_start);
		bool quiet = traffic.idle && latest > cable->request_start + CALL_TIME;
		bool just_after = bench->now > latest + 15 * US &&
				  bench->now < latest + (quiet ? IDLE_ACT_WITHIN : ACT_WITHIN);

		if (read != traffic.reports) {
			read = traffic.reports;
			read_report();
		} else if (is_silent() && bench->now > traffic.rested) {
			write_blocks();
			traffic.rested = bench->now + 50 * US;
		} else if (just_after && bench->now > traffic.rested && bench->now < end) {
			if (percent(cable->in_request ? 40 : 90))
				act();
			else
				traffic.rested = latest + ACT_WITHIN;
		} else {
			bench_step(bench);
		}
	}
}

void record_random_traffic(struct host *host, unsigned int line, u32 seed, s64 duration,
			   struct history *history)
{
	*history = (struct history){ .event = calloc(MOST_EVENTS, sizeof(struct event)) };
	if (!history->event)
		err(1, "no memory for the history");
	traffic = (struct traffic){
		.host = host, .history = history, .line = line, .seed = seed, .fault_percent = 10,
	};
	host->bench.on_request = note_call;
	host->bench.on_interrupt = note_report;
	play(host->bench.now + duration);
	qsort(history->event, history->events, sizeof(struct event), by_time);
}
