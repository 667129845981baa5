// SPDX-License-Identifier: GPL-2.0-only
/* Tests what is particular to the KL6201 and its coupler. */
#include "harness.h"
#include "rig-bridge.h"

/* Writes zero to the first output register. Returns the exception, or 0. */
static int write_zero(int fd)
{
	static const u8 request[] = { 0, 1, 0, 0, 0, 6, 0xff, 6, 0x08, 0x00, 0, 0 };
	u8 reply[12] = {};

	if (write(fd, request, sizeof(request)) < 0 || read(fd, reply, sizeof(reply)) < 9)
		abort();
	return reply[7] & 0x80 ? reply[8] : 0;
}

LINE_TEST(the_couplers_watchdog_has_the_time_of_the_option)
{
	const char *slave = plug(1, "S-7.0");
	double killed;

	ASSERT_EQ(100, model->watchdog_ms);
	online();
	DONE(asi_set_option(asi, ASI_OPTION_HOST_WATCHDOG_MS, 300, 0));
	ASSERT_EQ(300, model->watchdog_ms);
	drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	if (is_counted())
		model->patience_ms = 0;
	killed = now_s();
	kill(bridge_pid(), SIGKILL);
	UNTIL(!get(slave, "outputs"));
	ASSERT_EQ(1, model->expiries);
	if (is_counted())
		ASSERT_GT(330, (int)(1000 * (now_s() - killed)));
}

LINE_TEST(an_expired_watchdog_holds_the_slaves_although_the_bridge_was_only_slow)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;

	online();
	claim = drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	kill(bridge_pid(), SIGSTOP);
	UNTIL(!get(slave, "outputs"));
	set(slave, "ever_on", "0");
	kill(bridge_pid(), SIGCONT);
	UNTIL(claim_status(claim).held && active(1));
	cycles(20);
	ASSERT_EQ(0, get(slave, "ever_on"));
	if (is_counted())
		ASSERT_TRUE(bridge_says("watchdog has expired"));
}

LINE_TEST(a_second_host_is_refused_or_waited_for)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;
	int second;

	online();
	claim = drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	ASSERT_EQ(6, write_zero(connect_as_second_host()));
	cycles(10);
	ASSERT_EQ(15, get(slave, "outputs"));

	/* After a reboot the other host is the first to write. */
	kill(bridge_pid(), SIGSTOP);
	model->reboot = 1;
	UNTIL(!model->reboot);
	second = connect_as_second_host();
	ASSERT_EQ(0, write_zero(second));
	kill(bridge_pid(), SIGCONT);
	UNTIL(!write_zero(second) && bridge_says("another host is writing"));
	ASSERT_TRUE(flag(ASI_FLAG_MASTER_FAULT));
	set(slave, "ever_on", "0");
	UNTIL(active(1));
	cycles(20);
	ASSERT_EQ(0, get(slave, "ever_on"));
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
}

LINE_TEST(a_parameter_waits_for_the_next_activation_and_spares_the_flash)
{
	const char *slave = plug(1, "S-7.0");
	int writes;

	online();
	writes = model->flash_writes;
	for (unsigned int value = 1; value <= 6; value++)
		ASSERT_EQ(ASI_PARAMETER_PENDING, asi_write_parameter(asi, 1, value, 0));
	cycles(50);
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_PENDING));
	ASSERT_EQ(15, get(slave, "parameter"));
	ASSERT_EQ(writes, model->flash_writes);

	DONE(asi_offline(asi, 0));
	online();
	ASSERT_EQ(6, get(slave, "parameter"));
	ASSERT_EQ(0, list(ASI_LIST_PENDING) | (info(1).flags & ASI_SLAVE_PARAMETER_SENT));
	ASSERT_EQ(writes + 1, model->flash_writes);
}

LINE_TEST(leaving_protected_mode_restarts_the_line_and_so_respects_claims)
{
	plug(1, "S-7.0");
	protect();
	owner(ASI_BIT(1), 1, LONG_WATCHDOG);
	REFUSED(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0), CLAIMED);
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, ASI_OP_FORCE));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_HELD));
	ASSERT_EQ(0, model->abrupt_stops);
}

LINE_TEST(if_only_inactive_slaves_can_move_the_line_stops_for_it_unless_it_is_in_use)
{
	const char *slave = plug(1, "S-7.0"), *other = plug(2, "S-7.0");
	struct asi_claim *claim;

	model->moves_only_inactive = 1;
	online();
	claim = drive(ASI_BIT(2), 3, 0);
	UNTIL(get(other, "outputs") == 3);
	REFUSED(asi_set_address(asi, 1, 5, 0), CLAIMED);
	ASSERT_EQ(2, asi_culprit());
	ASSERT_EQ(3, get(other, "outputs"));
	asi_release(claim);
	DONE(asi_set_address(asi, 1, 5, 0));
	ASSERT_EQ(5, get(slave, "address"));
	ASSERT_EQ(ASI_BIT(2) | ASI_BIT(5), inputs().las);
}

LINE_TEST(slaves_beyond_a_small_image_stay_inactive_and_off)
{
	const char *inside, *outside;

	rig_create_bridged("image_size=1 on_is_0=1");
	inside = plug(11, "S-7.0");
	outside = plug(12, "S-7.0");
	online();
	drive(ASI_BIT(11) | ASI_BIT(12), 5, 0);
	UNTIL(get(inside, "outputs") == 5);
	ASSERT_EQ(ASI_REASON_UNSUPPORTED, info(12).inactive);
	ASSERT_LT(0, get(outside, "data_calls"));
	ASSERT_EQ(0, get(outside, "ever_on"));
}

LINE_TEST(a_lost_analog_slave_does_not_get_its_old_values_back)
{
	const char *slave = plug(4, "S-7.3.5");

	online();
	drive(ASI_BIT(4), 700, 0);
	UNTIL(channel_at(slave, 1) == 700);
	set(slave, "plugged", "0");
	UNTIL(!active(4));
	cycles(100);
	set(slave, "history", "0");
	set(slave, "plugged", "1");
	UNTIL(active(4));
	cycles(100);
	ASSERT_EQ(0, channel_at(slave, 0) | channel_at(slave, 1));
	/* A terminal that refuses values for an absent slave has them until the next survey. */
	if (!model->refuses_absent)
		ASSERT_EQ(0, count_changes(slave));
}

TEST_HARNESS_MAIN
