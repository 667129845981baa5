// SPDX-License-Identifier: GPL-2.0-only
/* Tests the three slaves of the desk bitstream, by calling them through its card. */
#include "card-test.h"

#define UNPLUG		BIT(3)
#define GOOD(nibble)	(ASI_RESULT_GOOD | (nibble))

static u8 call(struct host *host, bool command, unsigned int number, u8 information)
{
	host_post(host, 0, 0, command << 10 | number << 5 | information);
	host_send_requests(host, 0);
	return host_next_report(host, 0)->reply[0];
}

static void activate_all(struct host *host)
{
	host_begin_session(host, 0, SESSION);
	for (unsigned int number = 1; number <= 3; number++)
		call(host, false, number, 0x1f);
}

CARD_TEST(three_slaves_give_their_codes)
{
	static const u8 io_codes[] = { [1] = 0x0, [2] = 0x8, [3] = 0x7 };
	struct asi_card_header header;

	host_read(host, ASI_CARD_HEADER, &header, sizeof(header));
	EXPECT_STREQ("desk", header.serial);
	EXPECT_EQ(1, header.lines);

	host_begin_session(host, 0, SESSION);
	for (unsigned int number = 1; number <= 3; number++) {
		EXPECT_EQ(GOOD(io_codes[number]), call(host, true, number, 0x10));
		EXPECT_EQ(GOOD(0x0), call(host, true, number, 0x11));
		EXPECT_EQ(GOOD(0xf), call(host, true, number, 0x12));
		EXPECT_EQ(GOOD(0xf), call(host, true, number, 0x13));
		EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, true, number, 0x19));
		EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, false, number, 0x00));
	}
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, true, 0, 0x10));
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, true, 4, 0x10));
	EXPECT_EQ(0, host->bench.out.leds);
}

/* Outputs are inverted on the wire. */
CARD_TEST(buttons_are_inputs_and_leds_are_outputs)
{
	const struct asi_card_report *report = &host->line[0].report;

	activate_all(host);
	for (u8 bits = 1; bits < 16; bits <<= 1) {
		host->bench.in.buttons = bits & 7;
		host_run_table(host, 0, 0xe, (~bits & 0xf) * 0x11);
		host_serve(host, 0);
		EXPECT_EQ(GOOD(bits & 7), report->result[1]);
		EXPECT_EQ(GOOD(bits), report->result[3]);
		EXPECT_EQ(bits | (bits & 1) << 4, host->bench.out.leds);
	}
}

CARD_TEST(an_unplugged_or_reset_slave_goes_dark_and_stays_so)
{
	activate_all(host);
	call(host, false, 2, 0x0);
	call(host, false, 3, 0x0);
	ASSERT_EQ(0x1f, host->bench.out.leds);

	host->bench.in.buttons = UNPLUG;
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, true, 3, 0x10));
	host->bench.in.buttons = 0;
	EXPECT_EQ(GOOD(0x6), call(host, true, 2, 0x1c));
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, false, 2, 0x0));
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, false, 3, 0x0));
	EXPECT_EQ(0, host->bench.out.leds);
}

CARD_TEST(a_slave_can_be_given_another_address)
{
	host_begin_session(host, 0, SESSION);
	EXPECT_EQ(GOOD(0x0), call(host, true, 2, 0x00));
	EXPECT_EQ(GOOD(0x1), call(host, true, 0, 0x1e));
	EXPECT_EQ(GOOD(0x0), call(host, true, 0, 0x05));
	EXPECT_EQ(GOOD(0x6), call(host, false, 0, 20));
	EXPECT_EQ(ASI_RESULT_NO_REPLY, call(host, true, 31, 0x15));
	EXPECT_EQ(GOOD(0x8), call(host, true, 20, 0x10));
	EXPECT_EQ(GOOD(0x5), call(host, true, 20, 0x12));
	EXPECT_EQ(GOOD(0x0), call(host, true, 20, 0x1e));
}

TEST_HARNESS_MAIN
