// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests the SPI front end. Whatever happens to a burst, the host must never get a mix of two
 * reports, and the wire must never get a mix of two tables.
 */
#include "card-test.h"

#define REPORT		(ASI_CARD_LINE(0) + ASI_CARD_REPORT)
#define TABLE		(ASI_CARD_LINE(0) + ASI_CARD_TABLE)
/* These include the first and last numbers, so that both ends of a table show on the wire. */
#define NUMBERS		(BIT(1) | BIT(16) | BIT(31))
#define CALLS		3

/* All slaves answer with the low bits of the cycle's number, so that a mixed report shows. */
static void answer_with_the_cycle(struct bench *bench, unsigned int line)
{
	host_log_and_respond(bench, line);
	cable_respond(&bench->cable[line],
		      response_frame((host_of(bench)->line[line].calls + CALLS - 1) / CALLS & 0xf),
		      USUAL_PAUSE);
}

static void begin(struct host *host)
{
	host_begin_session(host, 0, SESSION);
	host->bench.on_request = answer_with_the_cycle;
	host_run_table(host, 0, NUMBERS, 0);
}

/* The sequence number is the cycle plus 1, since the session's first report preceded all cycles. */
static bool is_of_one_cycle(const struct asi_card_report *report)
{
	u8 result = ASI_RESULT_GOOD | (report->cycle & 0xf);

	return report->sequence == report->sequence_end && report->sequence == report->cycle + 1 &&
	       report->result[1] == result && report->result[16] == result &&
	       report->result[31] == result;
}

static void prepare_table(struct host *host, struct spi_burst *burst, u8 nibble)
{
	struct asi_card_table table = host->line[0].table;

	table.tag = nibble;
	table.tag_end = nibble;
	memset(table.data, nibble * 0x11, sizeof(table.data));
	spi_prepare_write(burst, TABLE, &table, sizeof(table));
}

/* Returns the nibble that all slaves get in the next cycle, or -1 if they get different ones. */
static int nibble_on_the_wire(struct host *host)
{
	const struct host_line *line = &host->line[0];
	int nibble;

	host_next_report(host, 0);
	host_serve(host, 0);
	nibble = line->log[(line->calls - 1) % LOGGED_CALLS].call & 0xf;
	for (unsigned int i = 2; i <= CALLS; i++) {
		if ((line->log[(line->calls - i) % LOGGED_CALLS].call & 0xf) != nibble)
			return -1;
	}
	return nibble;
}

/*
 * Sends a burst with a table for @nibble. Returns 1 if the new table runs afterwards, 0 if the old
 * one does, and -1 for anything else.
 */
static int is_taken(struct host *host, struct spi_burst *burst, int *running, u8 nibble)
{
	int before = *running;

	bench_burst(&host->bench, burst);
	*running = nibble_on_the_wire(host);
	return *running == nibble ? 1 : *running == before ? 0 : -1;
}

static u8 other_nibble(int running)
{
	return running % 15 + 1;
}

/* Loops over all @count places in a full run, and over evenly spaced ones in a short run. */
#define for_places(place, count) \
	for (unsigned int place = 0; place < (count); place += max(1U, 100 / test_rounds(100)))

CARD_TEST(the_crc_is_that_of_ccitt)
{
	/* The last two bytes come from Python's binascii.crc_hqx(). */
	static const u8 expected[] = { 0, 0, 0, 0, 0, 'A', 'S', 'I', 'C', 0xbe, 0xd2 };
	struct spi_burst burst;

	spi_prepare_read(&burst, ASI_CARD_HEADER, 4);
	bench_burst(&host->bench, &burst);
	EXPECT_EQ(0, memcmp(expected, burst.in, sizeof(expected)));
}

CARD_TEST(a_cut_write_is_taken_whole_or_not_at_all)
{
	const unsigned int with_crc = 8 * (ASI_SPI_HEAD + sizeof(struct asi_card_table) + 2);
	struct spi_burst burst;
	int running = 0;

	begin(host);
	for_places(lost, with_crc + 16) {
		u8 nibble = other_nibble(running);

		prepare_table(host, &burst, nibble);
		burst.bits -= lost + 1;
		ASSERT_EQ(burst.bits > with_crc, is_taken(host, &burst, &running, nibble))
			TH_LOG("with %u bits", burst.bits);
	}
}

CARD_TEST(a_write_with_any_bit_flipped_is_refused)
{
	struct spi_burst burst;
	int running = 0;

	begin(host);
	for_places(bit, 8 * (ASI_SPI_HEAD + sizeof(struct asi_card_table) + 2)) {
		prepare_table(host, &burst, 5);
		burst.out[bit / 8] ^= BIT(bit % 8);
		ASSERT_EQ(0, is_taken(host, &burst, &running, 5));
		ASSERT_NE(ASI_SPI_ACK, burst.in[burst.bits / 8 - 1]);
	}
}

CARD_TEST(what_follows_a_write_in_its_burst_is_ignored)
{
	struct spi_burst burst, second;
	int running = 0;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(20); round++) {
		u8 nibble = other_nibble(running);

		prepare_table(host, &burst, nibble);
		prepare_table(host, &second, other_nibble(nibble));
		memcpy(burst.out + burst.bits / 8 + round % 8, second.out, second.bits / 8);
		burst.bits = 8 * SPI_MOST_BYTES - round % 8;
		ASSERT_EQ(1, is_taken(host, &burst, &running, nibble));
		ASSERT_TRUE(spi_write_is_acknowledged(&burst));
	}
}

CARD_TEST(a_stalled_write_changes_nothing_until_it_ends)
{
	const struct host_line *line = &host->line[0];
	struct spi_burst burst;
	u32 seed = 1;
	int running = 0;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(30); round++) {
		u8 nibble = other_nibble(running);
		unsigned int first = line->calls;

		prepare_table(host, &burst, nibble);
		burst.stall_bit = random_below(&seed, burst.bits - 16);
		burst.stall = 6 * MS;
		bench_start_burst(&host->bench, &burst);
		bench_run(&host->bench, burst.stall);
		ASSERT_LT(first + 8 * CALLS, line->calls);
		for (unsigned int i = first; i < line->calls; i++)
			ASSERT_EQ(running, line->log[i % LOGGED_CALLS].call & 0xf);

		bench_run(&host->bench, 30 * US);
		ASSERT_TRUE(spi_write_is_acknowledged(&burst));
		running = nibble_on_the_wire(host);
		ASSERT_EQ(nibble, running);
	}
}

CARD_TEST(a_write_goes_on_from_the_table_to_the_requests)
{
	for (unsigned int index = 0; index < host->bench.out.lines; index++) {
		struct host_line *line = &host->line[index];
		u8 both[68];

		host_begin_session(host, index, SESSION);
		host_run_table(host, index, BIT(2), 0);
		line->table.tag_end = ++line->table.tag;
		host_post(host, index, 7, 0x400 | 6 << 5 | 0x10);
		memcpy(both, &line->table, 48);
		memcpy(both + 48, &line->requests, 20);
		host_write(host, ASI_CARD_LINE(index) + ASI_CARD_TABLE, both, sizeof(both));
		host_next_report(host, index);
		EXPECT_EQ(line->table.tag, host_next_report(host, index)->table_tag);
		EXPECT_EQ(1 << 11 | ASI_RESULT_GOOD | 6, line->report.reply[7]);
	}
}

CARD_TEST(a_repeated_write_does_nothing_twice)
{
	struct host_line *line = &host->line[0];

	line->setup.session = SESSION;
	line->setup.flags = ASI_SETUP_START;
	host_send_setup(host, 0);
	host_post(host, 0, 3, 0x4f1);
	for (int i = 0; i < 20; i++) {
		host_send_requests(host, 0);
		host_write(host, ASI_CARD_LINE(0), &line->setup, sizeof(line->setup));
	}
	bench_run(&host->bench, MS);
	EXPECT_EQ(1, line->calls);
}

CARD_TEST(tables_back_to_back_never_mix_in_a_cycle)
{
	const struct host_line *line = &host->line[0];
	struct spi_burst burst;
	unsigned int changes = 0;
	u32 seed = 2;

	begin(host);
	while (line->calls < min(test_rounds(600), (unsigned int)LOGGED_CALLS) + 4 * CALLS) {
		prepare_table(host, &burst, random_below(&seed, 16));
		bench_burst(&host->bench, &burst);
		ASSERT_TRUE(spi_write_is_acknowledged(&burst));
	}
	for (unsigned int i = 1; i < min(line->calls, (unsigned int)LOGGED_CALLS); i++) {
		bool differs = (line->log[i].call ^ line->log[i - 1].call) & 0xf;

		ASSERT_FALSE(differs && i % CALLS);
		changes += differs;
	}
	EXPECT_LT(0, changes);
}

CARD_TEST(a_write_that_cannot_be_kept_is_not_acknowledged)
{
	u8 filler[ASI_SPI_MAX_DATA] = {};
	struct spi_burst burst;

	/* The card takes longer to copy the longest write than the shortest takes to arrive. */
	host_write(host, ASI_CARD_LINE(2), filler, sizeof(filler));
	spi_prepare_write(&burst, ASI_CARD_LINE(2), filler, 4);
	bench_burst(&host->bench, &burst);
	EXPECT_FALSE(spi_write_is_acknowledged(&burst));
	bench_run(&host->bench, 10 * US);
	bench_burst(&host->bench, &burst);
	EXPECT_TRUE(spi_write_is_acknowledged(&burst));
}

CARD_TEST(a_head_that_makes_no_sense_gets_no_answer)
{
	static const struct {
		unsigned int offset, size;
	} heads[] = { { TABLE + 1, 4 }, { TABLE + 2, 4 }, { ASI_CARD_SIZE + TABLE, 4 },
		      { TABLE, 0 }, { TABLE, 253 } };
	u8 bytes[256] = {};
	struct spi_burst burst;

	for (unsigned int i = 0; i < ARRAY_SIZE(heads); i++) {
		spi_prepare_write(&burst, heads[i].offset, bytes, heads[i].size);
		bench_burst(&host->bench, &burst);
		EXPECT_FALSE(spi_write_is_acknowledged(&burst));
		spi_prepare_read(&burst, heads[i].offset, heads[i].size);
		bench_burst(&host->bench, &burst);
		EXPECT_FALSE(spi_read_is_good(&burst, bytes));
	}
	spi_prepare_write(&burst, TABLE, bytes, 6);
	bench_burst(&host->bench, &burst);
	EXPECT_FALSE(spi_write_is_acknowledged(&burst));
}

/* Each round starts its read a little later, relative to the moment of the next report. */
CARD_TEST(a_read_across_a_new_report_is_whole)
{
	const unsigned int rounds = test_rounds(300);
	struct asi_card_report report;
	unsigned int old = 0, new = 0;

	begin(host);
	for (unsigned int round = 0; round <= rounds; round++) {
		u16 last = host_serve(host, 0)->sequence;
		s64 cycle_end = host->bench.interrupt_start + (CALLS + 1) * CALL_TIME;

		bench_run_until(&host->bench, cycle_end - 8 * US + 10 * US * round / rounds);
		host_read(host, REPORT, &report, sizeof(report));
		ASSERT_TRUE(is_of_one_cycle(&report));
		*(report.sequence == last ? &old : &new) += 1;
	}
	EXPECT_LT(0, old);
	EXPECT_LT(0, new);
}

CARD_TEST(a_read_that_stalls_for_many_cycles_is_whole)
{
	struct asi_card_report report;
	struct spi_burst burst;
	u32 seed = 3;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(40); round++) {
		spi_prepare_read(&burst, REPORT, sizeof(report));
		burst.stall_bit = random_below(&seed, burst.bits);
		burst.stall = MS + random_below(&seed, 10000) * US;
		bench_burst(&host->bench, &burst);
		ASSERT_TRUE(spi_read_is_good(&burst, &report));
		ASSERT_TRUE(is_of_one_cycle(&report));
	}
}

CARD_TEST(a_read_whose_head_was_misheard_fails_its_crc)
{
	struct asi_card_report report;
	struct spi_burst burst;

	begin(host);
	for (unsigned int bit = 0; bit < 8 * ASI_SPI_HEAD; bit++) {
		spi_prepare_read(&burst, REPORT, sizeof(report));
		burst.out[bit / 8] ^= BIT(bit % 8);
		bench_burst(&host->bench, &burst);
		burst.out[bit / 8] ^= BIT(bit % 8);
		ASSERT_FALSE(spi_read_is_good(&burst, &report));
	}
}

/* The worst case for a read's first word is a card that is still busy with the burst before. */
CARD_TEST(a_read_is_right_after_any_other_burst_at_any_speed)
{
	static const s64 periods[] = { 40 * NS, 40 * NS, 40 * NS, 50 * NS, 125 * NS, US };
	u8 filler[sizeof(struct asi_card_setup)] = {};
	struct asi_card_report report;
	struct spi_burst burst;
	u32 seed = 4;

	begin(host);
	for (unsigned int round = 0; round < test_rounds(1500); round++) {
		host->bench.sck_period = periods[random_below(&seed, ARRAY_SIZE(periods))];
		bench_run(&host->bench, random_below(&seed, 84 * NS));
		if (round % 2)
			spi_prepare_write(&burst, ASI_CARD_LINE(2), filler, sizeof(filler));
		else
			spi_prepare_read(&burst, ASI_CARD_HEADER, 1 + random_below(&seed, 8));
		burst.bits += 8 - random_below(&seed, 64);
		bench_burst(&host->bench, &burst);
		host_read(host, REPORT, &report, sizeof(report));
		ASSERT_TRUE(is_of_one_cycle(&report));
	}
}

CARD_TEST(traffic_for_another_device_is_ignored)
{
	struct spi_burst burst;

	begin(host);
	prepare_table(host, &burst, 5);
	for (unsigned int step = 0; step < 2 * burst.bits; step++) {
		host->bench.in.mosi = burst.out[step / 16] >> (7 - step / 2 % 8) & 1;
		host->bench.in.sck = step % 2;
		bench_step(&host->bench);
		ASSERT_EQ(0, host->bench.out.miso);
	}
	host->bench.in.sck = false;
	EXPECT_EQ(0, nibble_on_the_wire(host));
}

TEST_HARNESS_MAIN
