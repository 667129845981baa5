// SPDX-License-Identifier: GPL-2.0-only
/* Tests the Wishbone port, where a host moves one word at a time and may pause after any word. */
#include "card-test.h"

#define TABLE		(ASI_CARD_LINE(0) + ASI_CARD_TABLE)
#define REPORT		(ASI_CARD_LINE(0) + ASI_CARD_REPORT)
#define NUMBERS		(BIT(1) | BIT(31))

static void begin(struct host *host)
{
	host_begin_session(host, 0, SESSION);
	host_run_table(host, 0, NUMBERS, 0);
}

static void next_table(struct asi_card_table *table)
{
	table->tag_end = ++table->tag;
	memset(table->data, (table->tag & 0xf) * 0x11, sizeof(table->data));
}

CARD_TEST(a_table_counts_only_when_it_is_whole_and_rung)
{
	struct asi_card_table *table = &host->line[0].table;
	u16 running;

	begin(host);
	running = table->tag;
	next_table(table);
	for (size_t size = sizeof(u32); size <= sizeof(*table); size += sizeof(u32)) {
		host_write(host, TABLE, table, size);
		if (size < sizeof(*table))
			host_ring(host);
		host_next_report(host, 0);
		ASSERT_EQ(running, host_next_report(host, 0)->table_tag);
	}
	host_ring(host);
	EXPECT_EQ(table->tag, host_next_report(host, 0)->table_tag);
}

/* The delay varies, so that the host overwrites the table at each moment of the card's copying. */
CARD_TEST(a_table_that_is_overwritten_while_it_is_copied_never_mixes)
{
	struct host_line *line = &host->line[0];

	begin(host);
	for (s64 delay = 0; delay < 4 * US; delay += 83 * NS) {
		for (size_t size = 4; size < sizeof(line->table); size += 20) {
			u16 whole = line->table.tag + 1, tag;

			next_table(&line->table);
			host_write(host, TABLE, &line->table, sizeof(line->table));
			host_ring(host);
			bench_run(&host->bench, delay);
			next_table(&line->table);
			host_write(host, TABLE, &line->table, size);

			tag = host_next_report(host, 0)->table_tag;
			ASSERT_GE(whole, tag);
			if (tag == 1)
				continue;
			ASSERT_EQ(tag & 0xf, line->log[line->calls - 2].call & 0xf);
			ASSERT_EQ(tag & 0xf, line->log[line->calls - 1].call & 0xf);
		}
	}
	EXPECT_LT(1, line->report.table_tag);
}

CARD_TEST(a_report_that_is_read_across_a_new_one_shows_it)
{
	struct asi_card_report report;

	begin(host);
	for (size_t size = sizeof(u32); size < sizeof(report); size += sizeof(u32)) {
		host_read(host, REPORT, &report, size);
		for (size_t reports = 0; reports < size / sizeof(u32); reports++)
			host_next_report(host, 0);
		host_read(host, REPORT + size, (u8 *)&report + size, sizeof(report) - size);
		EXPECT_NE(report.sequence, report.sequence_end);
	}
}

CARD_TEST(after_a_reset_no_doorbell_brings_the_old_session_back)
{
	struct asi_card_report report, zeros = {};
	unsigned int calls, interrupts;

	/* The reset must erase the setup with its start bit, and the table, that begin() writes. */
	begin(host);
	bench_reset(&host->bench);
	calls = host->line[0].calls;
	interrupts = host->bench.interrupts;
	host_ring(host);
	bench_run(&host->bench, 11 * MS);
	host_read(host, REPORT, &report, sizeof(report));
	EXPECT_EQ(0, memcmp(&zeros, &report, sizeof(report)));
	EXPECT_EQ(calls, host->line[0].calls);
	EXPECT_EQ(interrupts, host->bench.interrupts);
}

static bool is_in(unsigned int offset, unsigned int block, size_t size)
{
	return offset - block < size;
}

CARD_TEST(words_outside_the_blocks_store_nothing_and_do_nothing)
{
	begin(host);
	for (unsigned int offset = 0; offset < ASI_CARD_SIZE; offset += sizeof(u32)) {
		if (!is_in(offset, ASI_CARD_LINE(0), sizeof(struct asi_card_setup)) &&
		    !is_in(offset, TABLE, sizeof(struct asi_card_table)) &&
		    !is_in(offset, ASI_CARD_LINE(0) + ASI_CARD_REQUESTS,
			   sizeof(struct asi_card_requests)))
			bench_wishbone(&host->bench, true, offset, 0x00030003);
		if (!is_in(offset, ASI_CARD_HEADER, sizeof(struct asi_card_header)) &&
		    offset != ASI_CARD_CAUSE &&
		    !is_in(offset, REPORT, sizeof(struct asi_card_checked_report)))
			ASSERT_EQ(0, bench_wishbone(&host->bench, false, offset, 0));
	}
	host_ring(host);
	host_next_report(host, 0);
	EXPECT_EQ(SESSION, host_next_report(host, 0)->session);
	EXPECT_EQ(1, host->line[0].report.table_tag);
	EXPECT_EQ(ASI_RESULT_GOOD | 0xf, host->line[0].report.result[31]);
}

TEST_HARNESS_MAIN
