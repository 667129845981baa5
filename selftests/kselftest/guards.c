// SPDX-License-Identifier: GPL-2.0-only
/* Tests that a change which would disturb another program's slaves is refused, unless forced. */
#include "harness.h"

LINE_TEST(disturbing_anothers_slaves_needs_force)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_slave_config config = { .failsafe = ASI_FAILSAFE_HOLD };
	struct change changes[64];

	plug(2, "S-7.0");
	online();
	DONE(asi_adopt(asi, 0));
	owner(ASI_BIT(1) | ASI_BIT(9), 15, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 15);

	REFUSED(asi_offline(asi, 0), CLAIMED);
	ASSERT_EQ(1, asi_culprit());
	REFUSED(asi_pause(asi, 0), CLAIMED);
	REFUSED(asi_set_mode(asi, ASI_MODE_PROTECTED, 0), CLAIMED);
	REFUSED(asi_set_address(asi, 1, 3, 0), CLAIMED);
	REFUSED(asi_set_address(asi, 2, 9, 0), CLAIMED);
	REFUSED(asi_write_id1(asi, 1, 3, 0), CLAIMED);
	REFUSED(asi_write_parameter(asi, 1, 3, 0), CLAIMED);
	REFUSED(asi_set_slave(asi, 1, &config, ASI_FIELD_FAILSAFE, 0), CLAIMED);
	REFUSED(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 5000, 0), CLAIMED);
	if (can(ASI_CAP_CALLS)) {
		REFUSED(asi_master_call(asi, ASI_CALL_RESET, 1, 0, 0), CLAIMED);
		REFUSED(asi_master_call(asi, ASI_CALL_DELETE_ADDRESS, 1, 0, 0), CLAIMED);
		REFUSED(asi_master_call(asi, ASI_CALL_WRITE_PARAMETER, 1, 0, 0), CLAIMED);
		REFUSED(asi_master_call(asi, ASI_CALL_BROADCAST_RESET, 0, 0, 0), CLAIMED);
		ASSERT_EQ(7, asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0));
	}

	DONE(asi_write_parameter(asi, 2, 3, 0));
	if (can(ASI_CAP_LIVE_PROJECTION))
		DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, ASI_OP_NO_RESTART));
	else
		REFUSED(asi_set_lps(asi, ASI_BIT(1), 0), CLAIMED);
	ASSERT_EQ(1, history(slave, changes));

	DONE(asi_offline(asi, ASI_OP_FORCE));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(tripping_the_los_disturbs_everyone)
{
	plug(1, "S-7.0");
	plug(2, "S-7.0");
	protect();
	DONE(asi_set_option(asi, ASI_OPTION_OFFLINE_ON_ERROR, 1, 0));
	owner(ASI_BIT(1), 15, LONG_WATCHDOG);
	REFUSED(asi_set_address(asi, 2, 3, 0), CLAIMED);
	plug(0, "S-7.0");
	REFUSED(asi_set_address(asi, 0, 3, 0), CLAIMED);
	REFUSED(asi_set_address(asi, 0, ASI_ADDRESS_NONE, 0), CLAIMED);
}

LINE_TEST(forcing_needs_more_than_a_writable_open)
{
	pid_t pid;

	plug(1, "S-7.0");
	online();
	owner(ASI_BIT(1), 15, LONG_WATCHDOG);
	pid = child();
	if (!pid) {
		drop_root();
		_exit(asi_offline(asi, ASI_OP_FORCE) ? asi_reason() : ASI_REASON_NONE);
	}
	ASSERT_EQ(ASI_REASON_PERMISSION, exit_code(pid));
	ASSERT_TRUE(active(1));
}

TEST_HARNESS_MAIN
