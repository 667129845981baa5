// SPDX-License-Identifier: GPL-2.0-only
/* Tests what version 1.1 adds to Documentation/driver-api/card.rst, with literal values. */
#include "card-test.h"

#define LATE		0x80
#define WAIT_400_US	(50 << 1)
/* The cycle has one data call and one inclusion call. */
#define CYCLE_US	320

/* Starts a line that calls slave 9, may wait 400 us and shows late cycles. */
static void begin(struct host *host, unsigned int line)
{
	struct asi_card_setup *setup = &host->line[line].setup;

	memset(setup->expiry, ASI_EXPIRY_SEND | 0xf, sizeof(setup->expiry));
	host_begin_session(host, line, SESSION);
	setup->flags = WAIT_400_US;
	setup->detect = 0x80;
	host_send_setup(host, line);
	host_run_table(host, line, BIT(9), 0);
	host_serve(host, line);
}

static s64 last_period(const struct host_line *line)
{
	return line->log[line->calls - 1].start - line->log[line->calls - 2].start;
}

CARD_TEST(a_quick_host_makes_no_cycle_longer)
{
	const struct asi_card_report *report;

	begin(host, 0);
	report = host_serve(host, 0);
	EXPECT_EQ(CYCLE_US * US, last_period(&host->line[0]));
	EXPECT_EQ(CYCLE_US, report->cycle_us);
	EXPECT_EQ(ASI_TABLE_DATA, report->result[0]);
}

CARD_TEST(a_cycle_begins_when_the_host_has_served_and_runs_its_table)
{
	struct host_line *line = &host->line[0];
	const struct asi_card_report *report;

	begin(host, 0);
	for (s64 delay = 180 * US; delay < 520 * US; delay += 37 * US + 83 * NS) {
		s64 served;

		line->requests.served = host_next_report(host, 0)->sequence;
		bench_run_until(&host->bench, host->bench.interrupt_start + delay);
		line->table.data[9] ^= 0x33;
		host_send_table(host, 0);
		host_send_requests(host, 0);
		served = host->bench.now;

		report = host_serve(host, 0);
		EXPECT_NEAR(served + 4 * US, line->log[line->calls - 1].start, 4 * US);
		EXPECT_EQ(line->table.data[9] & 0xf, line->log[line->calls - 1].call & 0xf);
		EXPECT_EQ(ASI_TABLE_DATA, report->result[0]);
		EXPECT_NEAR(last_period(line) / US, report->cycle_us, 1);
	}
}

CARD_TEST(a_dead_host_delays_each_cycle_until_the_watchdog_expires)
{
	struct host_line *line = &host->line[0];
	const struct asi_card_report *report;

	line->setup.watchdog_ms = 3;
	begin(host, 0);
	host_next_report(host, 0);
	for (int cycle = 0; cycle < 3; cycle++) {
		report = host_next_report(host, 0);
		EXPECT_NEAR((CYCLE_US + 400) * US, last_period(line), US);
		EXPECT_EQ(CYCLE_US + 400, report->cycle_us);
		EXPECT_EQ(LATE | ASI_TABLE_DATA, report->result[0]);
	}
	host_next_report(host, 0);
	host_next_report(host, 0);
	report = host_next_report(host, 0);
	EXPECT_EQ(LATE | ASI_STATUS_WATCHDOG | ASI_TABLE_DATA, report->result[0]);
	EXPECT_EQ(CYCLE_US * US, last_period(line));
}

CARD_TEST(a_setup_of_version_1_0_gets_no_wait_and_no_late_flag)
{
	const struct asi_card_report *report;

	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, BIT(9), 0);
	host_next_report(host, 0);
	report = host_next_report(host, 0);
	EXPECT_EQ(CYCLE_US * US, last_period(&host->line[0]));
	EXPECT_EQ(ASI_TABLE_DATA, report->result[0]);
}

CARD_TEST(the_cause_has_each_lines_newest_sequence_number)
{
	u8 cause[4];

	host_read(host, 0x20, cause, sizeof(cause));
	EXPECT_EQ(0, cause[0] | cause[1] | cause[2] | cause[3]);
	host_begin_session(host, 1, SESSION);
	begin(host, 0);
	for (int cycle = 0; cycle < 3; cycle++) {
		u16 sequence = host_serve(host, 0)->sequence;

		host_read(host, 0x20, cause, sizeof(cause));
		EXPECT_EQ(sequence, cause[0]);
		EXPECT_EQ(1, cause[1]);
	}
}

CARD_TEST(session_0_ends_a_session_after_four_safe_cycles)
{
	struct host_line *line = &host->line[0];
	unsigned int calls, interrupts;

	begin(host, 0);
	calls = line->calls;
	interrupts = host->bench.interrupts;
	line->setup.session = 0;
	line->setup.flags = ASI_SETUP_START;
	host_send_setup(host, 0);
	bench_run(&host->bench, 2 * MS);
	/* The doorbell makes the card read that setup again. */
	host_send_requests(host, 1);
	bench_run(&host->bench, 11 * MS);
	EXPECT_EQ(interrupts + 4, host->bench.interrupts);
	ASSERT_EQ(calls + 4, line->calls);
	for (; calls < line->calls; calls++)
		EXPECT_EQ(9 << 5 | 0xf, line->log[calls].call);

	begin(host, 0);
	EXPECT_EQ(9 << 5, line->log[line->calls - 1].call);
}

CARD_TEST(an_idle_line_falls_silent_at_once)
{
	unsigned int interrupts;

	host_begin_session(host, 0, SESSION);
	interrupts = host->bench.interrupts;
	host->line[0].setup.session = 0;
	host->line[0].setup.flags = ASI_SETUP_START;
	host_send_setup(host, 0);
	bench_run(&host->bench, 11 * MS);
	EXPECT_EQ(interrupts, host->bench.interrupts);
}

TEST_HARNESS_MAIN
