// SPDX-License-Identifier: GPL-2.0-only
/* Tests the counters, the supply's measurements, faults of cables and slaves, and tracing. */
#include "harness.h"

#define LINE	ASI_ADDRESS_NONE

static const char *slaves[ASI_ADDRESSES];

CARD_TEST(each_kind_of_bad_reply_has_its_counter)
{
	static const char * const faults[] = { "deaf", "framing", "parity" };
	struct asi_counters counters;

	plug_all(slaves, "S-7.0", 0x1e);
	online();
	set(slaves[4], "lose_calls", "1");
	for (unsigned int i = 0; i < 3; i++)
		set(slaves[1 + i], "faults", "%s", faults[i]);
	UNTIL(inputs().las == ASI_BIT(4));
	for (unsigned int i = 0; i < 3; i++) {
		ASSERT_EQ(3, counter(1 + i, ASI_COUNTER_NO_REPLY + i));
		ASSERT_EQ(3, counter(LINE, ASI_COUNTER_NO_REPLY + i));
	}
	ASSERT_EQ(1, counter(4, ASI_COUNTER_RETRIED));
	ASSERT_EQ(3, counter(LINE, ASI_COUNTER_DROPOUTS));
	ASSERT_LT(0, counter(4, ASI_COUNTER_GOOD));
	ASSERT_LT(0, counter(LINE, ASI_COUNTER_CYCLES));

	DONE(asi_reset_counters(asi, ASI_BIT(1)));
	DONE(asi_get_counters(asi, 2, &counters));
	ASSERT_LT(0, counters.error_ppm);
	ASSERT_EQ(0, counter(1, ASI_COUNTER_NO_REPLY));
	ASSERT_EQ(3, counter(LINE, ASI_COUNTER_NO_REPLY));
}

CARD_TEST(the_error_rate_and_cycle_times_follow_the_noise)
{
	struct asi_counters line;

	plug_all(NULL, "S-7.0", 0xfffffe);
	set(sim.card, "speed", "5");
	online();
	set(sim.line, "noise_ppm", "10000");
	cycles(200);
	DONE(asi_get_counters(asi, LINE, &line));
	/* The noise hits 1% of requests and 1% of replies, so about 2% of the calls fail. */
	ASSERT_LT(8000, line.error_ppm);
	ASSERT_GT(35000, line.error_ppm);
	ASSERT_EQ(24 * 156, status().cycle_time_min_us);
	ASSERT_LT(24 * 156, status().cycle_time_max_us);
}

LINE_TEST(a_peripheral_fault_is_listed_while_it_lasts)
{
	const char *slave = plug(ASI_B(4), "S-7.A.E");

	online();
	set(slave, "faults", "peripheral");
	if (can(ASI_CAP_NO_LPF)) {
		cycles(200);
		ASSERT_EQ(0, inputs().lpf);
		ASSERT_TRUE(active(ASI_B(4)));
		return;
	}
	UNTIL(inputs().lpf == ASI_BIT(ASI_B(4)));
	ASSERT_TRUE(flag(ASI_FLAG_PERIPHERAL_FAULT));
	ASSERT_TRUE(active(ASI_B(4)));
	ASSERT_EQ(ASI_FAULT_PERIPHERAL, status().fault);
	set(slave, "faults", "none");
	UNTIL(!flag(ASI_FLAG_PERIPHERAL_FAULT));
}

LINE_TEST(power_fail_and_return)
{
	set(plug(1, "S-0.0"), "inputs", "5");
	protect();
	set(sim.line, "voltage_mv", "21000");
	UNTIL(flag(ASI_FLAG_POWER_FAIL));
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
	ASSERT_EQ(0, inputs().valid | inputs().las | inputs().digital[1]);
	ASSERT_FALSE(flag(ASI_FLAG_CONFIG_OK | ASI_FLAG_LOW_VOLTAGE));
	FAILED(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0), POWER_FAIL, UNSUPPORTED);
	REFUSED(asi_set_address(asi, 1, 2, 0), POWER_FAIL);
	set(sim.line, "voltage_mv", "12000");
	UNTIL(flag(ASI_FLAG_LOW_VOLTAGE) == can(ASI_CAP_VOLTAGE));

	set(sim.line, "voltage_mv", "30000");
	UNTIL(flag(ASI_FLAG_CONFIG_OK) && inputs().digital[1] == 5);
	ASSERT_EQ(1, counter(LINE, ASI_COUNTER_POWER_FAILS));
	ASSERT_EQ(can(ASI_CAP_VOLTAGE), counter(LINE, ASI_COUNTER_LOW_VOLTAGES));
	ASSERT_EQ(ASI_FAULT_POWER, status().fault);
	ASSERT_EQ(0, list(ASI_LIST_LCS));
}

LINE_TEST(all_62_lose_power_again_and_again_and_get_their_parameters)
{
	unsigned int address;

	plug_all(slaves, "S-7.A.E", ASI_ALL_SLAVES);
	asi_for_each(address, ASI_ALL_SLAVES)
		DONE(asi_write_parameter(asi, address, address % 7, 0));
	protect();
	for (int round = 1; round <= 6; round++) {
		set(sim.line, "voltage_mv", "0");
		UNTIL(flag(ASI_FLAG_POWER_FAIL));
		ASSERT_EQ(15, get(slaves[1], "parameter"));
		set(sim.line, "voltage_mv", "30000");
		/* In odd rounds, the power fails again while the line is still starting. */
		UNTIL(round % 2 ? inputs().lds != 0 : inputs().las == ASI_ALL_SLAVES);
	}
	asi_for_each(address, ASI_ALL_SLAVES)
		ASSERT_EQ(address % 7, get(slaves[address], "parameter"));
	ASSERT_EQ(6, counter(LINE, ASI_COUNTER_POWER_FAILS));
}

CARD_TEST(voltage_symmetry_and_earth_fault_are_switchable)
{
	struct asi_supply supply;

	set(sim.line, "voltage_mv", "28000");
	set(sim.line, "earth_percent", "10");
	UNTIL(flag(ASI_FLAG_EARTH_FAULT));
	UNTIL(!asi_get_supply(asi, &supply) && supply.earth_mv == 2800);
	ASSERT_EQ(28000, supply.voltage_mv);
	ASSERT_EQ(-80, supply.symmetry);
	ASSERT_EQ(1, counter(LINE, ASI_COUNTER_EARTH_FAULTS));

	DONE(asi_set_option(asi, ASI_OPTION_DETECT_EARTH_FAULT, 0, 0));
	UNTIL(!flag(ASI_FLAG_EARTH_FAULT));
	DONE(asi_set_option(asi, ASI_OPTION_MEASURE_SYMMETRY, 0, 0));
	DONE(asi_get_supply(asi, &supply));
	ASSERT_EQ(ASI_FIELD_VOLTAGE, supply.op.fields);
	DONE(asi_set_option(asi, ASI_OPTION_MEASURE_VOLTAGE, 0, 0));
	DONE(asi_get_supply(asi, &supply));
	ASSERT_EQ(0, supply.op.fields);
}

LINE_TEST(a_card_without_the_extras_says_so)
{
	struct asi_supply supply;
	struct asi_info card;

	rig_create("capabilities", "none");
	DONE(asi_get_info(asi, &card));
	/* There is no AC14 without them. */
	if (card_is("ac14")) {
		DONE(asi_get_supply(asi, &supply));
		return;
	}
	ASSERT_FALSE(card.capabilities & (ASI_CAP_VOLTAGE | ASI_CAP_DUPLICATE_ADDRESS));
	REFUSED(asi_get_supply(asi, &supply), UNSUPPORTED);
	ASSERT_EQ(EOPNOTSUPP, errno);
	REFUSED(asi_set_option(asi, ASI_OPTION_DETECT_EARTH_FAULT, 1, 0), UNSUPPORTED);
}

CARD_TEST(two_slaves_at_one_address_get_no_outputs)
{
	static const char * const profiles[] = { "S-7.0", "S-8.1" };
	const char *first = plug(5, "S-7.0");

	plug(6, "S-0.0");
	protect();
	drive(ASI_BIT(5), 15, ASI_OP_AUTO_RESUME);
	for (unsigned int i = 0; i < ARRAY_SIZE(profiles); i++) {
		const char *second;

		UNTIL(get(first, "outputs") == 15);
		second = plug(5, profiles[i]);
		UNTIL(list(ASI_LIST_DUPLICATE) == ASI_BIT(5) && !active(5));
		cycles(150);
		ASSERT_EQ(ASI_BIT(5), inputs().lce);
		ASSERT_EQ(ASI_REASON_DUPLICATE, info(5).inactive);
		ASSERT_EQ(0, get(first, "outputs") | get(second, "ever_on"));
		set(second, "plugged", "0");
		UNTIL(flag(ASI_FLAG_CONFIG_OK));
	}
	DONE(asi_set_option(asi, ASI_OPTION_DETECT_DUPLICATES, 0, 0));
	plug(5, "S-7.0");
	cycles(150);
	ASSERT_EQ(0, list(ASI_LIST_DUPLICATE));
}

CARD_TEST(a_standard_slave_never_takes_a_b_slaves_calls)
{
	const char *b = plug(ASI_B(5), "S-7.A.E"), *standard;

	online();
	drive(ASI_BIT(ASI_B(5)), 7, 0);
	UNTIL(get(b, "outputs") == 7);
	standard = plug(5, "S-7.0");
	UNTIL(!inputs().las && flag(ASI_FLAG_DUPLICATE_ADDRESS));
	ASSERT_EQ(ASI_REASON_TWIN_STANDARD, info(ASI_B(5)).inactive);
	ASSERT_EQ(0, get(b, "outputs") | get(standard, "ever_on"));
	DONE(asi_set_address(asi, 5, 6, 0));
	UNTIL(inputs().las == (ASI_BIT(6) | ASI_BIT(ASI_B(5))));
	ASSERT_EQ(0, get(standard, "ever_on"));
}

CARD_TEST(tracepoints_show_each_telegram_decoded)
{
	static const char * const expected[] = {
		"read-io address=3B wire=0 good reply=7", "read-id2 address=3B wire=0 good reply=e",
		"read-io address=4 wire=0 no-reply", "write-parameter address=3B wire=7 good",
		"data address=3B wire=2 good reply=9", "delete-address address=3B",
		"write-id1 address=0 wire=7", "assign-address address=0 wire=8 good reply=6",
	};
	const char *tracing = "/sys/kernel/tracing";
	static char trace[1 << 20];
	FILE *file;

	/*
	 * Switching a tracepoint patches the kernel's code, and QEMU can hang if another emulated
	 * CPU is running that code. So no card exists while it is switched.
	 */
	rig_teardown();
	fclose(fopen(text("%s/trace", tracing), "we"));
	set(tracing, "options/record-cmd", "0");
	set(tracing, "events/asi/asi_telegram/enable", "1");
	rig_setup();
	set(plug(ASI_B(3), "S-7.A.E"), "inputs", "9");
	online();
	drive(ASI_BIT(ASI_B(3)), 5, 0);
	cycles(4);
	DONE(asi_set_address(asi, ASI_B(3), 8, 0));
	rig_teardown();
	set(tracing, "events/asi/asi_telegram/enable", "0");

	file = fopen(text("%s/trace", tracing), "re");
	ASSERT_LT(0, fread(trace, 1, sizeof(trace) - 1, file));
	fclose(file);
	for (unsigned int i = 0; i < ARRAY_SIZE(expected); i++) {
		ASSERT_NE(NULL, strstr(trace, expected[i])) TH_LOG("%s", expected[i]);
	}
}

TEST_HARNESS_MAIN
