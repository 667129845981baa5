// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests of what differs between a gateway and a card: attaching and detaching, the configuration
 * that the gateway stores, and the features that it lacks.
 */
#include "harness.h"
#include "rig-gateway.h"

#define LINE	ASI_ADDRESS_NONE

static void detach(void)
{
	if (gateway_detach(master_number(), 0))
		abort();
}

static void refuse_next(u8 opcode, u8 result)
{
	panel->refused_opcode = opcode;
	panel->refusal = result;
}

LINE_TEST(attaching_is_refused_with_its_cause)
{
	pid_t pid = child();

	if (!pid) {
		drop_root();
		_exit(gateway_attach(GATEWAY_BUS, 4) + gateway_detach(master_number(), 0));
	}
	ASSERT_EQ(2 * ASI_REASON_PERMISSION, exit_code(pid));
	ASSERT_EQ(ASI_REASON_ATTACHED, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_EQ(ASI_REASON_BAD_VALUE, gateway_attach(GATEWAY_BUS, 0));
	ASSERT_EQ(ASI_REASON_BAD_VALUE, gateway_attach(GATEWAY_BUS, 100));
	ASSERT_EQ(ASI_REASON_BAD_VALUE, gateway_attach(GATEWAY_BUS, 256 + GATEWAY_NODE));
	ASSERT_EQ(ASI_REASON_NO_INTERFACE, gateway_attach("can9", 3));
	ASSERT_EQ(ASI_REASON_NO_INTERFACE, gateway_attach("lo", 3));
	ASSERT_EQ(ASI_REASON_NO_GATEWAY, gateway_attach(GATEWAY_BUS, 4));
	ASSERT_EQ(ASI_REASON_UNSUPPORTED, gateway_detach(sim_master_of(&sim), 0));
	ASSERT_EQ(ASI_REASON_INVALID, gateway_detach(master_number(), ASI_OP_STORE));

	detach();
	gateway_rounds(2);
	panel->foreign = 1;
	ASSERT_EQ(ASI_REASON_NOT_GATEWAY, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	gateway_rounds(2);
	ASSERT_EQ(0, panel->mistakes);
	run("ip link set " GATEWAY_BUS " down");
	ASSERT_EQ(ASI_REASON_INTERFACE_DOWN, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_EQ(-1, master_number());
}

LINE_TEST(detaching_respects_claims_and_sends_safe_outputs_first)
{
	const char *slave = plug(1, "S-7.0");

	online();
	owner(ASI_BIT(1), 15, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 15);
	ASSERT_EQ(ASI_REASON_CLAIMED, gateway_detach(master_number(), 0));
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_TRUE(flag(ASI_FLAG_GONE));
	ASSERT_EQ(0, panel->eeprom_writes);
}

LINE_TEST(attaching_reads_its_configuration_and_nothing_writes_without_need)
{
	static struct asi_config config;
	struct asi_slave_config named = { .name = "Gate" };
	const char *slave = plug(ASI_B(2), "S-7.A.E");

	detach();
	panel->eeprom.lps = ASI_BIT(ASI_B(2));
	memcpy((void *)panel->eeprom.cfg[ASI_B(2)], "\xef\xa7", 2);
	memcpy((void *)panel->eeprom.cfg[9], "\xff\x11", 2);
	panel->eeprom.parameter[ASI_B(2)] = 0xa;
	panel->eeprom.configuration_mode = 0;
	panel->eeprom.auto_address = 0;
	panel->reboot = 1;
	UNTIL(!panel->reboot && get(slave, "data_calls"));
	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	rig_open();

	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
	DONE(asi_get_config(asi, &config, 0));
	ASSERT_EQ(ASI_MODE_PROTECTED, config.mode);
	ASSERT_EQ(0, config.options.value[ASI_OPTION_AUTO_ADDRESS]);
	ASSERT_EQ(ASI_BIT(ASI_B(2)), inputs().lps);
	ASSERT_STREQ("S-7.A.E", profile_text(&config.slave[ASI_B(2)].codes));
	ASSERT_STREQ("S-1.1.F", profile_text(&config.slave[9].codes));
	ASSERT_EQ(2, config.slave[ASI_B(2)].parameter);

	online();
	ASSERT_TRUE(flag(ASI_FLAG_CONFIG_OK));
	DONE(asi_set_slave(asi, ASI_B(2), &named, ASI_FIELD_NAME, 0));
	set_failsafe(ASI_B(2), ASI_FAILSAFE_VALUE, 1, 0);
	DONE(asi_set_config(asi, &config, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	DONE(asi_write_parameter(asi, ASI_B(2), 2, ASI_OP_STORE));
	DONE(asi_write_parameter(asi, ASI_B(2), 3, 0));
	ASSERT_EQ(0, panel->eeprom_writes);
	DONE(asi_store_parameters(asi));
	ASSERT_EQ(1, panel->eeprom_writes);
	ASSERT_EQ(3, panel->eeprom.parameter[ASI_B(2)]);
}

LINE_TEST(what_an_earlier_host_left_on_is_switched_off)
{
	const char *bits = plug(1, "S-7.0"), *channels = plug(31, "S-7.3.4");
	unsigned int losses;

	online();
	drive(ASI_BIT(1) | ASI_BIT(31), 5, 0);
	UNTIL(get(bits, "outputs") == 5 && channel_at(channels, 0) == 5);
	/* Detaching from a deaf gateway leaves it in the same state as a crash of the host. */
	losses = panel->host_losses;
	panel->deaf = 1;
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	UNTIL(panel->host_losses > losses);
	ASSERT_EQ(5, get(bits, "outputs"));

	panel->deaf = 0;
	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_EQ(0, get(bits, "outputs") | channel_at(channels, 0));
	set(bits, "ever_on", "0");
	set(channels, "history", "0");
	rig_open();
	online();
	cycles(60);
	ASSERT_EQ(0, get(bits, "ever_on"));
	ASSERT_STREQ("", sim_read(channels, "history"));
}

LINE_TEST(a_change_at_its_buttons_is_followed_and_stops_the_line)
{
	const char *slave = plug(1, "S-7.0");

	protect();
	drive(ASI_BIT(1), 15, ASI_OP_AUTO_RESUME);
	UNTIL(get(slave, "outputs") == 15);
	panel->eeprom.configuration_mode = 1;
	panel->buttons = 1;
	UNTIL(inputs().mode == ASI_MODE_CONFIGURATION);
	ASSERT_TRUE(flag(ASI_FLAG_OFFLINE));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(a_change_that_it_takes_in_part_is_reported_and_shown)
{
	plug(1, "S-7.0");
	plug(2, "S-7.0");
	online();
	refuse_next(0x25, 0x21);
	REFUSED(asi_adopt(asi, 0), MASTER_REFUSED);
	ASSERT_EQ(0, panel->eeprom_writes);
	online();
	refuse_next(0x29, 0x11);
	REFUSED(asi_adopt(asi, 0), PARTIAL);
	ASSERT_EQ(0, inputs().lps);

	protect();
	ASSERT_EQ(0x6, panel->eeprom.lps);
	refuse_next(0x43, 0x21);
	REFUSED(asi_write_parameter(asi, 1, 3, ASI_OP_STORE), PARTIAL);
	refuse_next(0x43, 0x21);
	REFUSED(asi_store_parameters(asi), WRONG_MODE);
	ASSERT_EQ(15, info(1).config.parameter);
	ASSERT_TRUE(flag(ASI_FLAG_CONFIG_OK));
}

LINE_TEST(each_result_code_has_its_reason)
{
	static const u8 results[][2] = {
		{ 0x11, ASI_REASON_MASTER_REFUSED }, { 0x12, ASI_REASON_UNSUPPORTED },
		{ 0x13, ASI_REASON_BAD_LENGTH }, { 0x14, ASI_REASON_MASTER_REFUSED },
		{ 0x21, ASI_REASON_MASTER_REFUSED }, { 0x22, ASI_REASON_NO_SLAVE },
		{ 0x23, ASI_REASON_SLAVE_0_PRESENT }, { 0x24, ASI_REASON_ADDRESS_TAKEN },
		{ 0x25, ASI_REASON_DELETE_FAILED }, { 0x26, ASI_REASON_ASSIGN_FAILED },
		{ 0x29, ASI_REASON_ID1_READ_FAILED }, { 0x3f, ASI_REASON_MASTER_REFUSED },
	};
	const char *slave = plug(1, "S-7.A.E");

	online();
	for (unsigned int i = 0; i < ARRAY_SIZE(results); i++) {
		refuse_next(0x0d, results[i][0]);
		REFUSED_FOR(asi_set_address(asi, 1, 2, 0), results[i][1]);
	}
	set(slave, "faults", "volatile");
	REFUSED(asi_set_address(asi, 1, 2, 0), ADDRESS_TEMPORARY);
	REFUSED(asi_set_address(asi, 2, ASI_B(2), 0), ID1_TEMPORARY);
	ASSERT_EQ(ASI_BIT(ASI_B(2)), inputs().las);
}

LINE_TEST(what_it_lacks_is_refused_and_newer_slaves_get_no_outputs)
{
	struct asi_slave_config waive = { .waived = ASI_CHECK_ID1 };
	const char *newer = plug(2, "S-7.A.7");
	struct asi_ctt2 ctt2 = { .address = 2 };
	struct asi_info master;

	DONE(asi_get_info(asi, &master));
	ASSERT_EQ(ASI_CAP_CTT1 | ASI_CAP_STORED_CONFIG, master.capabilities);
	plug(1, "S-7.0");
	drive(ASI_BIT(2), 15, 0);
	online();
	cycles(10);
	ASSERT_EQ(ASI_REASON_UNSUPPORTED, info(2).inactive);
	ASSERT_EQ(0, get(newer, "ever_on"));
	REFUSED(asi_transfer_ctt2(asi, &ctt2), UNSUPPORTED);
	REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0), UNSUPPORTED);
	REFUSED(asi_set_slave(asi, 1, &waive, ASI_FIELD_WAIVED, 0), UNSUPPORTED);
	REFUSED(asi_set_option(asi, ASI_OPTION_RESTART_ON_PROTECT, 0, 0), UNSUPPORTED);
	REFUSED(asi_set_mode(asi, ASI_MODE_PROTECTED, ASI_OP_NO_RESTART), UNSUPPORTED);
	protect();
	REFUSED(asi_write_id1(asi, 1, 3, 0), WRONG_MODE);
}

LINE_TEST(channels_arrive_whole_both_ways_and_need_no_permission)
{
	static const s16 patterns[] = { 0x7fff, -0x8000, 0x1b6c, -0x1b6d, 0 };
	const char *in = plug(1, "S-7.3.E"), *out = plug(31, "S-7.3.6");
	struct asi_claim *claim = drive(ASI_BIT(31), 0, 0);

	online();
	ASSERT_EQ(0, list(ASI_LIST_PROVISIONAL));
	for (unsigned int n = 0; n < ARRAY_SIZE(patterns); n++) {
		s16 value[] = { patterns[n], patterns[n] ^ 1, patterns[n] ^ 0x100, ~patterns[n] };

		set(in, "input_channels", "%d %d %d %d", value[0], value[1], value[2], value[3]);
		memcpy(asi_outputs(claim)->channel[31], value, sizeof(value));
		asi_commit(claim);
		for (unsigned int i = 0; i < ASI_CHANNELS; i++)
			UNTIL(inputs().channel[1][i] == value[i] && channel_at(out, i) == value[i]);
		ASSERT_EQ(0xf, inputs().channel_status[1]);
	}
	DONE(asi_pause(asi, 0));
	ASSERT_EQ(0, inputs().channel_status[1]);
	UNTIL(!channel_at(out, 3));
}

LINE_TEST(a_transfer_respects_claimed_channels_and_ends_on_its_time_out)
{
	struct asi_string string = { .address = 1, .type = ASI_STRING_WRITE_PARAMETER,
				     .length = ASI_STRING_MAX, .timeout_ms = 100 };
	const char *plain = plug(3, "S-7.0");
	struct asi_claim *claim;
	pid_t pid;

	plug(1, "S-7.4.0");
	plug(2, "S-7.3.4");
	online();
	pid = owner(ASI_BIT(2), 1, LONG_WATCHDOG);
	REFUSED(asi_transfer_string(asi, &string), CLAIMED);
	ASSERT_EQ(2, asi_culprit());
	end(pid);

	/* The mailbox stays busy for seconds after this time-out, but bits must keep flowing. */
	REFUSED(asi_transfer_string(asi, &string), TIMEOUT);
	claim = drive(ASI_BIT(3), 9, 0);
	UNTIL(get(plain, "outputs") == 9 && claim_status(claim).sent_commit == 1);
	string = (struct asi_string){ .address = 1, .type = ASI_STRING_ID };
	DONE(asi_transfer_string(asi, &string));
	ASSERT_EQ(9, string.length);
}

LINE_TEST(counters_that_clear_on_reading_add_up)
{
	const char *slave = plug(ASI_B(4), "S-7.A.E");

	online();
	for (u64 retries = 1; retries <= 2; retries++) {
		set(slave, "lose_calls", "1");
		UNTIL(counter(ASI_B(4), ASI_COUNTER_RETRIED) == retries);
	}
	ASSERT_EQ(2, counter(LINE, ASI_COUNTER_RETRIED));
}

LINE_TEST(a_cycle_is_the_drivers_and_each_pdo_gives_a_snapshot)
{
	const char *slave = plug(3, "S-0.0");
	struct asi_event events[20];
	u64 first;
	double since;

	online();
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	cycles(2);
	DONE(asi_watch(asi, ASI_BIT(3), 0));
	since = now_s();
	first = inputs().cycle;
	for (int value = 1; value <= 15; value++) {
		set(slave, "inputs", "%d", value);
		UNTIL(inputs().digital[3] == value);
	}
	first = inputs().cycle - first;
	ASSERT_GE((u64)((now_s() - since) * 100) + 2, first);
	ASSERT_EQ(15, asi_events(asi, events, ARRAY_SIZE(events), 0));
}

TEST_HARNESS_MAIN
