// SPDX-License-Identifier: GPL-2.0-only
/* Tests what both bridges do when they, their network or their device fail. */
#include "harness.h"
#include "rig-bridge.h"

static const char *slave, *analog;
static struct asi_claim *claim;

static void start_driving(struct __test_metadata *_metadata)
{
	slave = plug(1, "S-7.0");
	analog = plug(2, "S-7.3.4");
	set(slave, "inputs", "9");
	online();
	claim = drive(ASI_BIT(1) | ASI_BIT(2), 6, 0);
	UNTIL(get(slave, "outputs") == 6 && channel_at(analog, 0) == 6);
}

static u64 faults(void)
{
	return counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS);
}

/* The program keeps its claim. Its outputs are off, and come back only when it acknowledges. */
static void expect_recovery(struct __test_metadata *_metadata)
{
	UNTIL(inputs().las == (ASI_BIT(1) | ASI_BIT(2)) && inputs().digital[1] == 9);
	cycles(20);
	ASSERT_EQ(0, get(slave, "outputs"));
	UNTIL(!channel_at(analog, 0));
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), claim_status(claim).held);
	/* Its one change since the outputs were on has been to off. */
	ASSERT_GE(1, count_changes(slave));
	ASSERT_GE(1, count_changes(analog));

	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 6 && channel_at(analog, 0) == 6);
	set(slave, "history", "0");
	set(analog, "history", "0");
}

static void start_watching(struct __test_metadata *_metadata)
{
	start_driving(_metadata);
	set(slave, "history", "0");
	set(analog, "history", "0");
}

static void expect_fault(struct __test_metadata *_metadata)
{
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, inputs().valid | inputs().digital[1]);
	REFUSED(asi_set_address(asi, 1, 5, 0), MASTER_FAULT);
	/* Only the coupler's watchdog can switch outputs off without the bridge. */
	if (can(ASI_CAP_HOST_WATCHDOG))
		UNTIL(!get(slave, "outputs") && !channel_at(analog, 0));
	else
		ASSERT_EQ(6, get(slave, "outputs"));
}

LINE_TEST(a_killed_bridge_ends_in_outputs_off_and_its_successor_has_the_same_master)
{
	int number = master_number();

	start_watching(_metadata);
	kill(bridge_pid(), SIGKILL);
	expect_fault(_metadata);
	run("bridge start");
	ASSERT_EQ(number, master_number());
	expect_recovery(_metadata);
}

/* The successor comes before the coupler's watchdog has expired, and finds the outputs on. */
LINE_TEST(a_bridge_that_is_restarted_at_once_switches_the_outputs_off)
{
	start_watching(_metadata);
	model->patience_ms = 60000;
	kill(bridge_pid(), SIGKILL);
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(6, get(slave, "outputs"));
	run("bridge start");
	expect_recovery(_metadata);
}

LINE_TEST(a_stopped_bridge_ends_in_outputs_off_and_does_not_bring_them_back)
{
	start_watching(_metadata);
	kill(bridge_pid(), SIGSTOP);
	expect_fault(_metadata);
	kill(bridge_pid(), SIGCONT);
	expect_recovery(_metadata);
}

LINE_TEST(a_bridge_that_is_told_to_end_sends_failsafe_values_first)
{
	struct change changes[64];

	start_driving(_metadata);
	DONE(asi_adopt(asi, 0));
	set_failsafe(1, ASI_FAILSAFE_VALUE, 9, 0);
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 6 && channel_at(analog, 0) == 6);
	set(slave, "history", "0");
	kill(bridge_pid(), SIGTERM);
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_LE(1, history(slave, changes));
	ASSERT_EQ(9, changes[0].digital);
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0) | model->expiries);
}

LINE_TEST(a_cut_cable_is_a_master_fault_until_it_is_repaired)
{
	start_watching(_metadata);
	model->deaf = 1;
	expect_fault(_metadata);
	UNTIL(bridge_says("no whole reply has come in time"));
	model->deaf = 0;
	expect_recovery(_metadata);
	ASSERT_EQ(1, faults());
}

LINE_TEST(a_reboot_of_the_device_restarts_nothing)
{
	start_watching(_metadata);
	model->reboot = 1;
	UNTIL(faults());
	expect_recovery(_metadata);
	ASSERT_TRUE(bridge_says("has closed the connection"));
	/* The coupler has forgotten its watchdog, and must have been given it again. */
	if (card_is("kl6201"))
		ASSERT_EQ(100, model->watchdog_ms);
}

LINE_TEST(each_kind_of_bad_reply_is_a_master_fault_and_restarts_nothing)
{
	start_watching(_metadata);
	for (int spoil = SPOIL_LATE; spoil < SPOILS; spoil++) {
		model->spoil = spoil;
		UNTIL(faults() == spoil);
		expect_recovery(_metadata);
		ASSERT_EQ(spoil, faults());
	}
}

LINE_TEST(replies_that_are_slow_or_split_are_taken)
{
	start_watching(_metadata);
	model->splits = 1;
	set(slave, "inputs", "3");
	commit_all(claim, 5);
	UNTIL(inputs().digital[1] == 3 && get(slave, "outputs") == 5 && channel_at(analog, 0) == 5);

	/* This is longer than the time for which the outputs of a demand may be sent. */
	model->splits = 0;
	model->reply_us = 30000;
	set(slave, "inputs", "4");
	commit_all(claim, 2);
	UNTIL(inputs().digital[1] == 4 && get(slave, "outputs") == 2 && channel_at(analog, 0) == 2);
	ASSERT_EQ(0, faults());
}

/* The slave is back before the bridge can have read the lists, so only the counters show it. */
LINE_TEST(a_slave_that_was_away_unseen_is_held)
{
	long long calls;

	start_driving(_metadata);
	model->patience_ms = 60000;
	kill(bridge_pid(), SIGSTOP);
	set(slave, "plugged", "0");
	far_rounds(10);
	set(slave, "plugged", "1");
	calls = get(slave, "data_calls");
	UNTIL(get(slave, "data_calls") > calls + 2);
	kill(bridge_pid(), SIGCONT);
	UNTIL(claim_status(claim).held & ASI_BIT(1) && active(1) && !get(slave, "outputs"));
	if (is_counted())
		ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
}

LINE_TEST(a_new_master_takes_the_devices_projection_and_an_old_one_keeps_its_own)
{
	int writes;

	plug(1, "S-7.0");
	plug(ASI_B(3), "S-7.A.E");
	ASSERT_EQ(ASI_PARAMETER_PENDING, asi_write_parameter(asi, 1, 5, ASI_OP_STORE));
	protect();
	writes = model->flash_writes;
	bridge_remove();
	run("bridge start");
	rig_open();
	ASSERT_EQ(ASI_MODE_PROTECTED, inputs().mode);
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(ASI_B(3)), inputs().lps);
	ASSERT_EQ(5, info(1).config.parameter);
	online();
	ASSERT_TRUE(flag(ASI_FLAG_CONFIG_OK));
	ASSERT_EQ(writes, model->flash_writes);

	run("bridge stop");
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	DONE(asi_set_lps(asi, ASI_BIT(1), 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	run("bridge start");
	UNTIL(inputs().phase == ASI_PHASE_NORMAL);
	ASSERT_EQ(ASI_BIT(1), inputs().las);
	ASSERT_LT(writes, model->flash_writes);
}

LINE_TEST(checks_can_be_waived_and_identities_checked)
{
	struct asi_slave_config waived = { .codes = { 7, 0, 3, 0xf }, .projected = 1,
					   .waived = ASI_CHECK_ID1 };
	struct asi_slave_config known = { .codes = { 7, 4, 0xf, 0 }, .projected = 1,
					  .identity = { 0x28, 7, 3, .known = 1 } };
	u32 fields = ASI_FIELD_CODES | ASI_FIELD_PROJECTED | ASI_FIELD_WAIVED | ASI_FIELD_IDENTITY;

	plug(1, "S-7.0");
	for (unsigned int address = 2; address <= 3; address++) {
		set(plug(address, "S-7.4.0"), "id_string", "032d070303032%c0701",
		    '8' + address - 2);
		DONE(asi_set_slave(asi, address, &known, fields, 0));
	}
	DONE(asi_set_slave(asi, 1, &waived, fields, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	online();
	UNTIL(inputs().las == (ASI_BIT(1) | ASI_BIT(2)) &&
	      info(3).inactive == ASI_REASON_WRONG_IDENTITY);
}

LINE_TEST(repeated_calls_are_counted)
{
	plug(5, "S-7.0");
	online();
	set(sim.line, "noise_ppm", "50000");
	UNTIL(counter(5, ASI_COUNTER_RETRIED) > 3);
	ASSERT_LE(counter(5, ASI_COUNTER_RETRIED), counter(ASI_ADDRESS_NONE, ASI_COUNTER_RETRIED));
}

TEST_HARNESS_MAIN
