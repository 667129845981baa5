// SPDX-License-Identifier: GPL-2.0-only
/* Tests the modes, the projection, parameters, and the reactions to configuration errors. */
#include "harness.h"
#include "rig-bridge.h"

static int project(unsigned int address, struct asi_codes codes, u8 waived)
{
	struct asi_slave_config config = { .codes = codes, .projected = 1, .waived = waived };

	return asi_set_slave(asi, address, &config,
			     ASI_FIELD_CODES | ASI_FIELD_PROJECTED | ASI_FIELD_WAIVED, 0);
}

static const struct asi_codes plain = { 7, 0, 0xf, 0xf }, twin = { 7, 0xa, 7, 0xe };

LINE_TEST(commissioning_from_an_empty_bus)
{
	static const struct {
		const char *profile;
		unsigned int address;
	} parts[] = { { "S-0.0", 1 }, { "S-7.A.E", 2 }, { "S-7.A.E", ASI_B(2) } };
	const u64 all = ASI_BIT(1) | ASI_BIT(2) | ASI_BIT(ASI_B(2));
	const char *slave;

	online();
	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++) {
		slave = plug(0, parts[i].profile);
		UNTIL(flag(ASI_FLAG_SLAVE_0));
		ASSERT_FALSE(active(0));
		REFUSED(asi_adopt(asi, 0), SLAVE_0_PRESENT);
		REFUSED(asi_set_mode(asi, ASI_MODE_PROTECTED, 0), SLAVE_0_PRESENT);
		DONE(asi_set_address(asi, 0, parts[i].address, 0));
		ASSERT_EQ(parts[i].address, get(slave, "address"));
		ASSERT_FALSE(flag(ASI_FLAG_SLAVE_0));
	}
	ASSERT_EQ(all, list(ASI_LIST_SURPLUS));
	DONE(asi_adopt(asi, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	ASSERT_EQ(all, inputs().lps);
	ASSERT_EQ(all, inputs().las);
	ASSERT_EQ(7, info(ASI_B(2)).config.codes.id1);
	ASSERT_EQ(ASI_FLAG_CONFIG_OK | ASI_FLAG_AUTO_ADDRESS_ASSIGN | ASI_FLAG_NORMAL_OPERATION |
		  ASI_FLAG_AUTO_ADDRESS_ENABLED | ASI_FLAG_DATA_EXCHANGE_ACTIVE |
		  ASI_FLAG_IDENTITY_OK, inputs().flags);
	drive(all, 5, 0);
	UNTIL(get(slave, "outputs") == 5);

	DONE(asi_offline(asi, 0));
	ASSERT_EQ(ASI_FLAG_OFFLINE | ASI_FLAG_OFFLINE_READY, inputs().flags &
		  (ASI_FLAG_OFFLINE | ASI_FLAG_OFFLINE_READY | ASI_FLAG_CONFIG_OK));
}

LINE_TEST(protected_mode_activates_only_what_matches)
{
	const char *wrong = plug(2, "S-8.0"), *surplus = plug(4, "S-7.0");

	plug(1, "S-7.0");
	for (unsigned int address = 1; address <= 3; address++)
		DONE(project(address, plain, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	drive(ASI_ALL_SLAVES, 15, 0);
	online();
	cycles(80);
	ASSERT_EQ(ASI_BIT(1), inputs().las);
	ASSERT_EQ(ASI_BIT(2), list(ASI_LIST_MISMATCHED));
	ASSERT_EQ(ASI_BIT(3), list(ASI_LIST_MISSING));
	ASSERT_EQ(ASI_BIT(4), list(ASI_LIST_SURPLUS));
	ASSERT_EQ(ASI_BIT(2) | ASI_BIT(3) | ASI_BIT(4), inputs().lce);
	ASSERT_EQ(inputs().lce, list(ASI_LIST_LCS));
	ASSERT_EQ(ASI_REASON_WRONG_PROFILE, info(2).inactive);
	ASSERT_EQ(ASI_REASON_NOT_PROJECTED, info(4).inactive);
	ASSERT_EQ(0, get(wrong, "ever_on") + get(surplus, "ever_on"));
	/* A master that never stops has called them before it was given the projection. */
	if (!can(ASI_CAP_FREE_RUNNING))
		ASSERT_EQ(0, get(wrong, "data_calls") + get(surplus, "data_calls"));

	REFUSED(project(4, plain, 0), WRONG_MODE);
	REFUSED(asi_set_lps(asi, 0, 0), WRONG_MODE);
	REFUSED(asi_adopt(asi, 0), WRONG_MODE);
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2) | ASI_BIT(4), inputs().las);
}

CARD_TEST(each_check_can_be_waived_alone)
{
	static const struct asi_codes codes[] = {
		{ 8, 0, 0xf, 0xf }, { 7, 1, 0xf, 0xf }, { 7, 0, 3, 0xf }, { 7, 0, 0xf, 3 },
	};

	plug_all(NULL, "S-7.0", 0x1fe);
	for (unsigned int i = 0; i < 4; i++) {
		DONE(project(1 + i, codes[i], BIT(i)));
		DONE(project(5 + i, codes[i], 0xf & ~BIT(i)));
	}
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	online();
	ASSERT_EQ(0x01e, inputs().las);
	ASSERT_EQ(0x1e0, list(ASI_LIST_MISMATCHED));
}

LINE_TEST(the_lps_is_written_whole_or_not_at_all)
{
	DONE(project(1, plain, 0));
	DONE(project(2, plain, 0));
	DONE(asi_set_lps(asi, ASI_BIT(2), 0));
	REFUSED(asi_set_lps(asi, ASI_BIT(1) | ASI_BIT(3), 0), NO_PROFILE);
	ASSERT_EQ(3, asi_culprit());
	REFUSED(project(ASI_B(5), plain, 0), NOT_AB);
	REFUSED(project(ASI_B(2), twin, 0), TWIN_STANDARD);
	REFUSED(asi_adopt(asi, 0), OFFLINE);
	ASSERT_EQ(ASI_BIT(2), inputs().lps);
}

CARD_TEST(protected_mode_is_entered_with_or_without_a_restart)
{
	const char *slave = plug(1, "S-7.0"), *surplus = build(2, "S-7.0");
	struct change changes[64];
	struct asi_claim *claim;

	online();
	DONE(asi_adopt(asi, 0));
	set(surplus, "plugged", "1");
	claim = drive(ASI_BIT(1) | ASI_BIT(2), 15, 0);
	UNTIL(get(slave, "outputs") == 15 && get(surplus, "outputs") == 15);
	DONE(asi_set_option(asi, ASI_OPTION_RESTART_ON_PROTECT, 0, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	ASSERT_EQ(0, get(surplus, "outputs"));
	ASSERT_EQ(1, history(slave, changes));

	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	DONE(asi_set_option(asi, ASI_OPTION_RESTART_ON_PROTECT, 1, 0));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	ASSERT_EQ(ASI_BIT(1), inputs().las);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_TRUE(asi_in(claim_status(claim).held, 1));
}

LINE_TEST(a_pause_reads_ids_and_resuming_sends_parameters)
{
	const char *slave = plug(ASI_B(1), "S-7.A.E"), *leaver = plug(2, "S-7.0");
	long long calls;

	set(slave, "watchdog_ms", "40");
	set(slave, "inputs", "3");
	REFUSED(asi_pause(asi, 0), OFFLINE);
	online();
	DONE(asi_write_parameter(asi, ASI_B(1), 2, 0));
	restart_for_parameters();
	DONE(asi_pause(asi, 0));
	ASSERT_EQ(0, inputs().valid);
	ASSERT_FALSE(flag(ASI_FLAG_DATA_EXCHANGE_ACTIVE));
	cycles(2);
	calls = get(slave, "data_calls");
	set(leaver, "plugged", "0");
	/* A bridge's device goes on calling, so the slave's watchdog does not reset it. */
	UNTIL((is_bridged() || get(slave, "resets")) && inputs().las == ASI_BIT(ASI_B(1)));
	ASSERT_EQ(is_bridged(), calls != get(slave, "data_calls"));
	ASSERT_EQ(is_bridged() ? 2 : 15, get(slave, "parameter"));

	DONE(asi_resume(asi));
	UNTIL(inputs().digital[ASI_B(1)] == 3);
	ASSERT_EQ(2, get(slave, "parameter"));
	ASSERT_EQ(0, counter(ASI_B(1), ASI_COUNTER_DROPOUTS));
}

LINE_TEST(projected_sent_and_echoed_are_three_values)
{
	bool late = can(ASI_CAP_LATE_PARAMETERS);
	const char *slave = plug(1, "S-7.0");

	plug(2, "S-7.A.E");
	set(slave, "echo_mask", "3");
	online();
	ASSERT_EQ(late ? ASI_PARAMETER_PENDING : 2, asi_write_parameter(asi, 1, 6, 0));
	restart_for_parameters();
	ASSERT_EQ(6, get(slave, "parameter"));
	ASSERT_EQ(15, info(1).config.parameter);
	ASSERT_EQ(!late, !!(info(1).flags & ASI_SLAVE_PARAMETER_SENT));
	ASSERT_EQ(late ? 0 : 6, info(1).parameter_sent);
	ASSERT_EQ(late ? 0 : 2, info(1).parameter_echo);
	REFUSED(asi_write_parameter(asi, 2, 9, 0), AB_VALUE);
	REFUSED(asi_write_parameter(asi, 0, 1, 0), BAD_ADDRESS);

	DONE(asi_store_parameters(asi));
	ASSERT_EQ(6, info(1).config.parameter);
	DONE(asi_write_parameter(asi, 1, 1, ASI_OP_STORE));
	ASSERT_EQ(1, info(1).config.parameter);
}

LINE_TEST(a_parameter_waits_for_an_absent_slave)
{
	const char *slave;

	ASSERT_EQ(ASI_PARAMETER_PENDING, asi_write_parameter(asi, 5, 9, 0));
	ASSERT_EQ(ASI_BIT(5), list(ASI_LIST_PENDING));
	online();
	slave = plug(5, "S-7.0");
	UNTIL(active(5));
	ASSERT_EQ(9, get(slave, "parameter"));
	ASSERT_EQ(0, list(ASI_LIST_PENDING));
}

LINE_TEST(adopting_an_ab_slave_keeps_three_bits_of_an_older_parameter)
{
	ASSERT_EQ(ASI_PARAMETER_PENDING, asi_write_parameter(asi, 5, 10, ASI_OP_STORE));
	plug(5, "S-7.A.E");
	online();
	DONE(asi_adopt(asi, 0));
	ASSERT_EQ(2, info(5).config.parameter);
}

LINE_TEST(an_los_trip_latches_until_acknowledged)
{
	const char *driven = plug(1, "S-7.0"), *vital = plug(2, "S-0.0"), *minor = plug(3, "S-0.0");
	struct asi_claim *claim;

	protect();
	DONE(asi_set_los(asi, ASI_BIT(2), 0));
	claim = drive(ASI_BIT(1), 15, 0);
	set(minor, "plugged", "0");
	UNTIL(inputs().lce == ASI_BIT(3) && get(driven, "outputs") == 15);
	cycles(5);
	ASSERT_FALSE(flag(ASI_FLAG_LOS_TRIPPED));

	set(vital, "plugged", "0");
	UNTIL(inputs().phase == ASI_PHASE_OFFLINE);
	ASSERT_EQ(0, get(driven, "outputs"));
	ASSERT_EQ(2, status().fault_address);
	REFUSED(asi_acknowledge(asi), LOS_TRIPPED);
	set(vital, "plugged", "1");
	REFUSED(asi_online(asi), LOS_TRIPPED);
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);

	DONE(asi_acknowledge(asi));
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), inputs().las);
	ASSERT_EQ(ASI_BIT(2) | ASI_BIT(3), list(ASI_LIST_LCS));
	cycles(4);
	ASSERT_EQ(0, get(driven, "outputs"));
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(driven, "outputs") == 15);
}

LINE_TEST(offline_on_any_error_but_not_for_address_0_or_power)
{
	const char *fresh = build(0, "S-0.0");

	plug(1, "S-7.0");
	protect();
	DONE(asi_set_option(asi, ASI_OPTION_OFFLINE_ON_ERROR, 1, 0));
	set(fresh, "plugged", "1");
	UNTIL(flag(ASI_FLAG_SLAVE_0));
	set(sim.line, "voltage_mv", "0");
	UNTIL(flag(ASI_FLAG_POWER_FAIL));
	set(sim.line, "voltage_mv", "30000");
	UNTIL(flag(ASI_FLAG_CONFIG_OK));
	ASSERT_EQ(0, list(ASI_LIST_LCS));

	plug(9, "S-0.0");
	UNTIL(flag(ASI_FLAG_LOS_TRIPPED) && flag(ASI_FLAG_OFFLINE_READY));
	ASSERT_EQ(ASI_FAULT_SURPLUS, status().fault);
}

LINE_TEST(the_lcs_keeps_brief_errors_of_protected_mode_until_reset)
{
	const char *slave = plug(1, "S-7.0");
	double before = now_s();

	plug(2, "S-7.0");
	online();
	ASSERT_EQ(0, list(ASI_LIST_LCS));
	protect();
	set(slave, "plugged", "0");
	UNTIL(inputs().lce);
	set(slave, "plugged", "1");
	UNTIL(flag(ASI_FLAG_CONFIG_OK));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_LCS));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_LCS));
	ASSERT_EQ(1, counter(1, ASI_COUNTER_CONFIG_ERRORS));
	ASSERT_EQ(ASI_FAULT_SLAVE_LOST, status().fault);
	ASSERT_LT((u64)(before * 1e9), status().fault_time_ns);
	ASSERT_GT((u64)(now_s() * 1e9), status().fault_time_ns);

	DONE(asi_reset_counters(asi, 0));
	ASSERT_EQ(0, list(ASI_LIST_LCS));
	ASSERT_EQ(ASI_FAULT_NONE, status().fault);
}

LINE_TEST(a_configuration_applies_whole_or_not_at_all)
{
	static struct asi_config before, draft, after;
	const char *slave = plug(1, "S-7.0");
	struct change changes[64];
	u32 events;

	protect();
	owner(ASI_BIT(1), 15, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 15);
	DONE(asi_get_config(asi, &before, 0));
	draft = before;
	draft.options.los = ASI_BIT(1);
	strcpy(draft.slave[1].name, "Pump");
	strcpy(draft.slave[ASI_B(31)].name, "pump");
	REFUSED(asi_set_config(asi, &draft, 0), NAME_TAKEN);
	DONE(asi_get_config(asi, &after, 0));
	ASSERT_EQ(0, memcmp(&before, &after, sizeof(after)));

	events = status().event_sequence;
	DONE(asi_set_config(asi, &before, 0));
	ASSERT_EQ(events, status().event_sequence);
	draft.slave[ASI_B(31)].name[0] = '\0';
	DONE(asi_set_config(asi, &draft, 0));
	DONE(asi_get_config(asi, &after, 0));
	ASSERT_STREQ("Pump", after.slave[1].name);
	ASSERT_EQ(1, history(slave, changes));

	draft.slave[1].parameter = 4;
	DONE(asi_set_config(asi, &draft, ASI_OP_FORCE));
	restart_for_parameters();
	ASSERT_EQ(4, get(slave, "parameter"));
}

TEST_HARNESS_MAIN
