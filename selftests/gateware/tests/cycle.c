// SPDX-License-Identifier: GPL-2.0-only
/* Tests the rules of Documentation/driver-api/card.rst, with literal values and real times. */
#include "card-test.h"

#define DATA(number, nibble)	((number) << 5 | (nibble))
#define COMMAND(number, info)	(0x400 | (number) << 5 | (info))

static u8 status_of(const struct asi_card_report *report)
{
	return report->result[0];
}

static bool made_calls(const struct host_line *line, unsigned int first, const u16 *calls,
		       size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (line->log[first + i].call != calls[i])
			return false;
	}
	return line->calls == first + count;
}

#define EXPECT_CALLS(line, first, ...) do { \
	const u16 calls_[] = { __VA_ARGS__ }; \
	EXPECT_TRUE(made_calls(line, first, calls_, ARRAY_SIZE(calls_))); \
} while (0)

static bool is_zero(struct host *host, unsigned int offset, size_t size)
{
	static const u8 zeros[ASI_SPI_MAX_DATA];
	u8 bytes[sizeof(zeros)];

	host_read(host, offset, bytes, size);
	return !memcmp(bytes, zeros, size);
}

CARD_TEST(the_header_says_what_the_card_is)
{
	struct asi_card_header header;
	bool simulated;

	host_read(host, ASI_CARD_HEADER, &header, sizeof(header));
	simulated = header.capabilities & ASI_CARD_SIMULATED;
	EXPECT_EQ(ASI_CARD_MAGIC, header.magic);
	EXPECT_EQ(1, header.major);
	EXPECT_EQ(1, header.minor);
	EXPECT_EQ(host->bench.out.lines, header.lines);
	EXPECT_EQ(0, header.capabilities & ~ASI_CARD_SIMULATED);
	EXPECT_STREQ(simulated ? "bench" : "icebreaker", header.serial);
}

CARD_TEST(session_0_is_silent)
{
	struct host_line *line = &host->line[0];

	line->setup.flags = ASI_SETUP_START;
	host_send_setup(host, 0);
	line->table = (struct asi_card_table){ .mode = ASI_TABLE_DATA, .enabled = { ~0, ~0 } };
	host_send_table(host, 0);
	host_post(host, 0, 0, DATA(1, 0));
	host_send_requests(host, 0);
	bench_run(&host->bench, 11 * MS);
	EXPECT_EQ(0, line->calls);
	EXPECT_EQ(0, host->bench.interrupts);
	EXPECT_TRUE(is_zero(host, ASI_CARD_LINE(0) + ASI_CARD_REPORT, 0x84));
}

CARD_TEST(a_full_cycle_takes_its_wire_time)
{
	const struct host_line *line = &host->line[0];
	const struct asi_card_report *report;
	u32 clock_us;

	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, ALL_NUMBERS, 0x5a);
	clock_us = host_serve(host, 0)->clock_us;
	report = host_serve(host, 0);
	EXPECT_EQ(32 * CALL_TIME, line->log[62].start - line->log[31].start);
	EXPECT_NEAR(32 * 156, report->clock_us - clock_us, 1);
	EXPECT_NEAR(32 * 156, report->cycle_us, 1);
	EXPECT_EQ(3, report->cycle);
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		EXPECT_EQ(DATA(number, 0x5), line->log[number - 1].call);
		EXPECT_EQ(DATA(number, 0xa), line->log[number + 30].call);
		EXPECT_EQ(ASI_RESULT_GOOD | (number & 0xf), report->result[number]);
	}
}

CARD_TEST(a_short_cycle_is_stretched_to_the_shortest)
{
	const struct host_line *line = &host->line[0];

	host->line[0].setup.min_cycle_us = 1000;
	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, BIT(7), 0);
	host_serve(host, 0);
	EXPECT_EQ(1000, host_serve(host, 0)->cycle_us);
	EXPECT_EQ(1000 * US, line->log[2].start - line->log[1].start);
}

CARD_TEST(a_table_written_140_us_after_the_interrupt_runs_in_the_next_cycle)
{
	const s64 write_time = host->bench.out.has_wishbone ? 3 * US : 18 * US;

	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, BIT(30) | BIT(31), 0);
	host_next_report(host, 0);
	bench_run_until(&host->bench, host->bench.interrupt_start + 140 * US - write_time);
	host_send_table(host, 0);
	EXPECT_EQ(host->line[0].table.tag, host_next_report(host, 0)->table_tag);
}

CARD_TEST(an_idle_line_reports_every_10_ms_with_a_short_pulse)
{
	s64 last;

	host_begin_session(host, 0, SESSION);
	last = host->bench.interrupt_start;
	host_next_report(host, 0);
	EXPECT_NEAR(9995 * US, host->bench.interrupt_start - last, 5 * US);
	bench_run(&host->bench, 5 * US);
	EXPECT_NEAR(3500 * NS, host->bench.interrupt_length, 600 * NS);
}

/*
 * Starts a line with every expiry action: slave 1 is not called, 2 keeps its nibble, 3 is sent a 9,
 * and 4 and 5B are reset. Slave 5B never answers.
 */
static void run_with_each_action(struct host *host, u16 watchdog_ms)
{
	static const u8 actions[] = { 0, ASI_EXPIRY_SILENT, ASI_EXPIRY_KEEP, ASI_EXPIRY_SEND | 9,
				      ASI_EXPIRY_RESET | 8, ASI_EXPIRY_RESET };
	struct host_line *line = &host->line[0];

	memcpy(line->setup.expiry[0], actions, sizeof(actions));
	memcpy(line->setup.expiry[1], actions, sizeof(actions));
	line->setup.watchdog_ms = watchdog_ms;
	line->response[5] = NO_RESPONSE;
	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, 0x3e, 0x66);
}

/* Waits for the watchdog. Returns the log index of the first call of the first expired cycle. */
static unsigned int wait_for_expiry(struct host *host)
{
	unsigned int first;

	do
		first = host->line[0].calls;
	while (!(status_of(host_next_report(host, 0)) & ASI_STATUS_WATCHDOG) && first < 1000);
	return first;
}

CARD_TEST(the_watchdog_counts_real_time_and_runs_each_action)
{
	const struct host_line *line = &host->line[0];
	unsigned int first;
	s64 served;

	run_with_each_action(host, 50);
	served = host->bench.now;
	first = wait_for_expiry(host);
	EXPECT_NEAR(50 * MS + 550 * US, line->log[first].start - served, 550 * US);

	for (unsigned int cycle = 1; cycle <= 17; cycle++) {
		if (cycle <= 2)
			EXPECT_CALLS(line, first, DATA(2, 6), DATA(3, 9), COMMAND(4, 0x1c),
				     COMMAND(5, 0x14), COMMAND(5, 0x14));
		else if (cycle <= 16)
			EXPECT_CALLS(line, first, DATA(2, 6), DATA(3, 9), COMMAND(5, 0x14),
				     COMMAND(5, 0x14));
		else
			EXPECT_CALLS(line, first, DATA(2, 6), DATA(3, 9));
		first = line->calls;
		host_next_report(host, 0);
	}
}

CARD_TEST(only_an_idle_table_ends_an_expiry_and_not_before_four_cycles)
{
	struct host_line *line = &host->line[0];
	u32 first_cycle;

	run_with_each_action(host, 2);
	wait_for_expiry(host);
	first_cycle = line->report.cycle;
	line->table.mode = ASI_TABLE_IDLE;
	host_send_table(host, 0);
	while (status_of(host_serve(host, 0)) && line->report.cycle < first_cycle + 9)
		;
	EXPECT_EQ(first_cycle + 3, line->report.cycle);

	host_run_table(host, 0, BIT(2), 0x11);
	wait_for_expiry(host);
	memset(line->table.data, 0x77, sizeof(line->table.data));
	for (int cycle = 0; cycle < 8; cycle++) {
		host_send_table(host, 0);
		EXPECT_EQ(ASI_STATUS_WATCHDOG | ASI_TABLE_DATA, status_of(host_serve(host, 0)));
		EXPECT_EQ(DATA(2, 1), line->log[line->calls - 1].call);
	}
}

CARD_TEST(a_new_session_first_runs_four_cycles_of_the_old_actions)
{
	struct host_line *line = &host->line[0];
	unsigned int first;

	memset(line->setup.expiry, ASI_EXPIRY_SEND | 0xf, sizeof(line->setup.expiry));
	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, BIT(9), 0);
	first = line->calls;
	memset(line->setup.expiry, ASI_EXPIRY_SEND | 0x3, sizeof(line->setup.expiry));
	host_begin_session(host, 0, SESSION + 1);
	bench_run(&host->bench, MS);
	EXPECT_CALLS(line, first, DATA(9, 0xf), DATA(9, 0xf), DATA(9, 0xf), DATA(9, 0xf));
	EXPECT_EQ(0, line->report.table_tag);
	EXPECT_EQ(0, status_of(&line->report));
}

CARD_TEST(a_dip_between_two_reports_is_counted)
{
	struct cable *cable = &host->bench.cable[0];

	host->line[0].setup.min_cycle_us = 1000;
	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, BIT(1), 0);
	for (int edge = 0; edge < 6; edge++) {
		cable->power_fail = !cable->power_fail;
		bench_run(&host->bench, 10 * US);
	}
	/* Dips as short as a telegram's own pulses, as on a weak supply, must not count. */
	for (int edge = 0; edge < 2 * REQUEST_BITS; edge++) {
		cable->power_fail = !cable->power_fail;
		bench_run(&host->bench, HALF_BIT);
	}
	EXPECT_EQ(ASI_TABLE_DATA, status_of(host_serve(host, 0)));
	EXPECT_EQ(3, host->line[0].report.power_fails);

	cable->power_fail = true;
	EXPECT_EQ(ASI_TABLE_DATA | ASI_STATUS_POWER_FAIL, status_of(host_serve(host, 0)));
	EXPECT_EQ(4, host_serve(host, 0)->power_fails);
}

CARD_TEST(two_reports_at_once_get_two_pulses)
{
	unsigned int interrupts, reports = 0;

	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		/* The cycles differ by 1 us, so the two lines' reports drift past each other. */
		host->line[line].setup.min_cycle_us = 320 + line;
		host_begin_session(host, line, SESSION);
		host_run_table(host, line, 0, 0);
	}
	bench_run(&host->bench, test_rounds(110000) * US);
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		host->line[line].table.mode = ASI_TABLE_IDLE;
		host_send_table(host, line);
	}
	bench_run(&host->bench, MS);

	interrupts = host->bench.interrupts;
	for (unsigned int line = 0; line < ASI_CARD_LINES; line++) {
		struct asi_card_report report;

		host_read(host, ASI_CARD_LINE(line) + ASI_CARD_REPORT, &report, sizeof(report));
		reports += report.sequence;
	}
	EXPECT_EQ(reports, interrupts);
}

TEST_HARNESS_MAIN
