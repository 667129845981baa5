// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random runs. They compare the gateware with the C model, and check that one line does not
 * disturb the other.
 */
#include "card-test.h"
#include "history.h"

#define RUN_TIME	(250 * MS)

static void print_events(const struct history *history, size_t last)
{
	static const char * const kinds[] = { "doorbell", "power", "call", "report" };

	for (size_t i = last - min(last, (size_t)12); i <= last && i < history->events; i++) {
		const struct event *event = &history->event[i];

		printf("# %zu: %lld us, %s", i, event->time / US, kinds[event->kind]);
		if (event->kind == EVENT_CALL)
			printf(" %#x with result %#x", event->call, event->result);
		else if (event->kind == EVENT_REPORT && event->was_read)
			printf(" with status %#x", event->report.result[0]);
		putchar('\n');
	}
}

/* $ASI_SEED gives the first seed, to repeat a failure or to try new seeds. */
CARD_TEST(the_c_model_makes_the_same_calls_and_reports)
{
	const u32 first = strtoul(getenv("ASI_SEED") ?: "1", NULL, 10), seeds = test_rounds(40);
	struct history_cases cases = {};

	for (u32 seed = first; seed < first + seeds; seed++) {
		struct history history;
		const char *difference;

		host_close(host);
		host_open(host, seed);
		record_random_traffic(host, seed % host->bench.out.lines, seed, RUN_TIME, &history);
		difference = replay(&history, &cases);
		if (difference)
			print_events(&history, strtoul(difference + strlen("event "), NULL, 10));
		ASSERT_EQ(NULL, difference)
			TH_LOG("seed %u, %s", seed, difference);
		free(history.event);
	}

	TH_LOG("%u calls, %u reports, %u expiries, %u sessions ended while cycling", cases.calls,
	       cases.reports, cases.expired, cases.ended_sessions);
	EXPECT_TRUE(cases.calls && cases.reports && cases.retries && cases.slot_calls);
	if (seeds >= 4)
		EXPECT_TRUE(cases.identified && cases.expired && cases.resets && cases.recoveries &&
			    cases.ended_sessions && cases.power_fails && cases.waits);
	if (seeds >= 40)
		EXPECT_LT(0, cases.closed_sessions);
}

/* Does something random to a line: to its supply, to a slave, and to one of the host's blocks. */
static void torment(struct host *host, unsigned int line, u32 *seed)
{
	struct host_line *own = &host->line[line];

	host->bench.cable[line].power_fail = random_below(seed, 2);
	own->response[random_below(seed, ASI_CARD_NUMBERS)] = (int)random_below(seed, 129) - 1;
	switch (random_below(seed, 8)) {
	case 0:
		own->setup.session = 1 + (random_below(seed, 8) == 0);
		own->setup.flags = ASI_SETUP_START;
		own->setup.watchdog_ms = 1 + random_below(seed, 4);
		host_send_setup(host, line);
		break;
	case 1 ... 3:
		random_fill(seed, &own->table, sizeof(own->table));
		own->table.mode = random_below(seed, 3);
		host_send_table(host, line);
		break;
	default:
		host_post(host, line, random_below(seed, ASI_CARD_SLOTS),
			  random_below(seed, 0x800));
		host_send_requests(host, line);
	}
}

/*
 * Runs @line until after its watchdog has expired, and records its calls and its last report. With
 * @busy, the other line gets random traffic meanwhile.
 */
static void run_beside(struct host *host, unsigned int line, bool busy, struct host_line *outcome)
{
	const s64 end = 4 * MS + test_rounds(30) * MS;
	u32 seed = 1;

	host_close(host);
	host_open(host, 1);
	host->line[line].setup.watchdog_ms = test_rounds(15) + 1;
	memset(host->line[line].setup.expiry, ASI_EXPIRY_SEND | 0xf,
	       sizeof(host->line[line].setup.expiry));
	host_begin_session(host, line, SESSION);
	host_run_table(host, line, 0x80010102, 0x69);
	while (busy && host->bench.now < end - 100 * US)
		torment(host, !line, &seed);
	bench_run_until(&host->bench, end);
	*outcome = host->line[line];
	host_read(host, ASI_CARD_LINE(line) + ASI_CARD_REPORT, &outcome->report,
		  sizeof(outcome->report));
}

CARD_TEST(a_line_does_the_same_to_the_clock_whatever_the_other_does)
{
	static struct host_line alone, beside;

	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		run_beside(host, line, false, &alone);
		run_beside(host, line, true, &beside);
		ASSERT_LT(0, host->line[!line].calls);
		ASSERT_TRUE(alone.report.result[0] & ASI_STATUS_WATCHDOG);
		ASSERT_EQ(alone.calls, beside.calls);
		for (unsigned int i = 0; i < alone.calls; i++) {
			ASSERT_EQ(alone.log[i].start, beside.log[i].start);
			ASSERT_EQ(alone.log[i].call, beside.log[i].call);
		}
		EXPECT_EQ(0, memcmp(&alone.report, &beside.report, sizeof(alone.report)));
	}
}

TEST_HARNESS_MAIN
