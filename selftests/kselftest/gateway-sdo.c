// SPDX-License-Identifier: GPL-2.0-only
/* Tests of SDO transfers and mailbox commands that fail, either once or persistently. */
#include <limits.h>

#include "gateway-line.h"

#define SLAVE_ADDR	0x0d
/* Shorter than usual, so that the tests wait less for answers that never come */
#define TIMEOUT_MS	500

struct mishap {
	enum sdo_step step;
	enum spoil how;
	u32 abort_code;
	const char *logged;
};

static void spoil(const struct mishap *mishap, int count)
{
	panel->spoiled_step = mishap->step;
	panel->spoil = mishap->how;
	panel->abort_code = (int)mishap->abort_code;
	panel->spoils = count;
}

LINE_TEST(a_transfer_that_is_disturbed_once_is_repeated_and_counted)
{
	static const struct mishap mishaps[] = {
		{ READ_BEGUN, LOST },		{ READ_SEGMENT, LOST },
		{ READ_DONE, SHORT_FRAME },	{ WRITE_BEGUN, LOST },
		{ WRITE_SEGMENT, LOST },	{ WRITE_DONE, LOST },
		{ READ_SEGMENT, WRONG_TOGGLE },	{ WRITE_SEGMENT, WRONG_TOGGLE },
		{ READ_BEGUN, WRONG_OBJECT },	{ WRITE_BEGUN, WRONG_OBJECT },
		{ READ_BEGUN, WRONG_SIZE },	{ READ_SEGMENT, ENDED_EARLY },
		{ READ_SEGMENT, EMPTY },	{ WRITE_DONE, WRONG_SPECIFIER },
		{ READ_SEGMENT, DOUBLED },	{ WRITE_DONE, DOUBLED },
		{ READ_SEGMENT, ABORTED, 0x05030000 }, { WRITE_SEGMENT, ABORTED, 0x05040000 },
	};

	gateway_attach_with("timeout_ms", TIMEOUT_MS);
	drive_a_line(_metadata);
	for (unsigned int i = 0; i < ARRAY_SIZE(mishaps); i++) {
		u64 errors = counter(LINE, ASI_COUNTER_LINK_ERRORS);

		spoil(&mishaps[i], 1);
		expect_no_fault(_metadata);
		UNTIL(!panel->spoils && counter(LINE, ASI_COUNTER_LINK_ERRORS) > errors);
	}
	expect_no_fault(_metadata);
	ASSERT_EQ(77, inputs().channel[3][0]);
}

LINE_TEST(a_command_whose_confirmation_is_lost_is_carried_out_once)
{
	const char *moved = plug(1, "S-7.0");

	gateway_attach_with("timeout_ms", TIMEOUT_MS);
	online();
	panel->spoiled_opcode = SLAVE_ADDR;
	spoil(&(struct mishap){ WRITE_DONE, LOST }, 1);
	DONE(asi_set_address(asi, 1, 2, 0));
	ASSERT_EQ(0, (int)panel->spoils);
	ASSERT_EQ(2, get(moved, "address"));
	ASSERT_EQ(1, panel->commands[SLAVE_ADDR]);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(attaching_survives_a_lost_answer)
{
	static const struct mishap mishaps[] = { { READ_BEGUN, LOST }, { WRITE_DONE, LOST } };

	for (unsigned int i = 0; i < ARRAY_SIZE(mishaps); i++) {
		spoil(&mishaps[i], 0);
		ASSERT_EQ(0, gateway_detach(master_number(), 0));
		panel->spoils = 1;
		ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
		ASSERT_EQ(0, (int)panel->spoils);
	}
}

static void expect_another_fault(struct __test_metadata *_metadata, const char *logged)
{
	UNTIL(flag(ASI_FLAG_MASTER_FAULT) && was_logged(logged));
	ASSERT_EQ(0, inputs().valid);
	/* The PDOs still work, and carry zeros. */
	UNTIL(get(slave, "outputs") == 0);
	forget_log();
}

LINE_TEST(a_transfer_that_keeps_failing_is_a_fault_and_the_log_has_its_abort_code)
{
	static const struct mishap mishaps[] = {
		{ READ_SEGMENT, LOST, 0, "abort code 0x05040000" },
		{ READ_SEGMENT, WRONG_TOGGLE, 0, "abort code 0x05030000" },
		{ READ_BEGUN, WRONG_SPECIFIER, 0, "abort code 0x05040001" },
		{ READ_BEGUN, WRONG_SIZE, 0, "abort code 0x06070010" },
		{ WRITE_DONE, ABORTED, 0x08000021, "(object 2000:00, abort code 0x08000021)" },
	};

	gateway_attach_with("timeout_ms", TIMEOUT_MS);
	drive_a_line(_metadata);
	for (unsigned int i = 0; i < ARRAY_SIZE(mishaps); i++) {
		spoil(&mishaps[i], INT_MAX);
		expect_another_fault(_metadata, mishaps[i].logged);
		panel->spoils = 0;
		expect_recovery(_metadata);
	}
}

/*
 * The last segment of an input block has one byte. If the driver accepted seven, they would overrun
 * its buffer.
 */
LINE_TEST(an_answer_that_is_longer_than_its_object)
{
	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	forget_log();
	spoil(&(struct mishap){ READ_DONE, OVERLONG }, INT_MAX);
	ASSERT_EQ(ASI_REASON_NOT_GATEWAY, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_TRUE(was_logged("makes no sense (object 2040:01, abort code 0x06070010)"));
}

LINE_TEST(a_mailbox_that_cuts_its_answers_short_or_never_answers)
{
	gateway_attach_with("timeout_ms", TIMEOUT_MS);
	drive_a_line(_metadata);
	for (int limit = 1; limit <= 3; limit += 2) {
		panel->answer_limit = limit;
		expect_another_fault(_metadata, "makes no sense");
		panel->answer_limit = 0;
		/* An answer of one byte has no toggle, and stays until the gateway reboots. */
		panel->reboot = limit == 1;
		expect_recovery(_metadata);
	}
	panel->mailbox_stuck = 1;
	expect_another_fault(_metadata, "does not do as it is told");
	panel->mailbox_stuck = 0;
	expect_recovery(_metadata);
}

TEST_HARNESS_MAIN
