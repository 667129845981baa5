// SPDX-License-Identifier: GPL-2.0-only
/* Tests readdressing, writing ID1, automatic addressing and single master calls. */
#include "harness.h"
#include "rig-bridge.h"

/* Long enough for a scan of all addresses, and for any addressing that follows it. */
#define AMPLE_CYCLES	150

/* Unplugs the slave, and returns the address that it keeps without power. */
static long long stored_address(const char *slave)
{
	set(slave, "plugged", "0");
	return get(slave, "address");
}

LINE_TEST(a_slave_moves_between_halves_and_to_0_for_good)
{
	static const unsigned int way[] = { 5, ASI_B(5), ASI_B(31), 7, 0, ASI_B(1), 0 };
	const char *slave = plug(way[0], "S-7.A.E");

	REFUSED(asi_set_address(asi, 5, 6, 0), OFFLINE);
	online();
	for (unsigned int i = 1; i < ARRAY_SIZE(way); i++) {
		ASSERT_EQ(way[i], asi_set_address(asi, way[i - 1], way[i], 0));
		ASSERT_EQ(way[i], get(slave, "address"));
		ASSERT_EQ(ASI_BIT(way[i]), inputs().lds);
		ASSERT_EQ(ASI_BIT(way[i]) & ~1ULL, inputs().las);
		ASSERT_EQ(7, info(way[i]).codes.id1);
	}
	ASSERT_EQ(0, stored_address(slave));
	ASSERT_STREQ("7A7E", sim_read(slave, "codes"));
}

LINE_TEST(an_old_slave_moves_but_has_no_id1)
{
	const char *slave = build(3, "S-7.0");

	set(slave, "legacy", "1");
	set(slave, "faults", "peripheral");
	set(slave, "plugged", "1");
	online();
	ASSERT_FALSE(info(3).flags & ASI_SLAVE_EXTENDED_ID);
	if (card_is("kl6201"))
		REFUSED(asi_write_id1(asi, 3, 1, 0), UNSUPPORTED);
	else
		FAILED(asi_write_id1(asi, 3, 1, 0), NO_EXTENDED_ID, ID1_WRITE_FAILED);
	DONE(asi_set_address(asi, 3, 4, 0));
	cycles(AMPLE_CYCLES);
	ASSERT_EQ(0, inputs().lpf);
	ASSERT_EQ(4, stored_address(slave));
}

CARD_TEST(a_slave_whose_id1_cannot_be_read_is_not_taken_for_an_old_one)
{
	const char *slave = plug(3, "S-7.4.0");

	set(slave, "faults", "no-id1-read");
	online();
	ASSERT_EQ(0, inputs().lds);
	set(slave, "faults", "none");
	UNTIL(active(3));
	ASSERT_EQ(0, get(slave, "ever_on"));
}

LINE_TEST(the_rules_are_checked_before_anything_moves)
{
	const char *standard = plug(1, "S-7.0"), *ab = plug(2, "S-7.A.E"),
		*second = build(1, "S-7.0"), *at_0;
	struct change changes[64];

	plug(ASI_B(3), "S-7.A.E");
	online();
	drive(ASI_BIT(1) | ASI_BIT(2), 1, 0);
	REFUSED(asi_set_address(asi, 9, 10, 0), NO_SLAVE);
	REFUSED(asi_set_address(asi, 1, 2, 0), ADDRESS_TAKEN);
	ASSERT_EQ(2, asi_culprit());
	REFUSED(asi_set_address(asi, 1, ASI_B(9), 0), NOT_AB);
	REFUSED(asi_set_address(asi, 1, 3, 0), TWIN_TAKEN);
	REFUSED(asi_set_address(asi, 2, ASI_B(1), 0), TWIN_STANDARD);
	REFUSED(asi_set_address(asi, 2, 32, 0), BAD_ADDRESS);
	at_0 = plug(0, "S-0.0");
	/*
	 * A master that makes its own calls checks address 0 when asked. A gateway knows of the new
	 * slave only once its scan has found it.
	 */
	UNTIL(can(ASI_CAP_CALLS) || flag(ASI_FLAG_SLAVE_0));
	REFUSED(asi_set_address(asi, 1, 9, 0), SLAVE_0_PRESENT);
	ASSERT_EQ(1, history(standard, changes));
	ASSERT_EQ(1, history(ab, changes));

	set(second, "plugged", "1");
	if (is_bridged()) {
		set(at_0, "plugged", "0");
		UNTIL(!flag(ASI_FLAG_SLAVE_0) &&
		      flag(ASI_FLAG_DUPLICATE_ADDRESS) == can(ASI_CAP_DUPLICATE_ADDRESS));
	}
	if (can(ASI_CAP_DUPLICATE_ADDRESS))
		REFUSED(asi_set_address(asi, 1, 9, 0), DUPLICATE);
}

CARD_TEST(each_failure_has_its_own_reason)
{
	static const struct {
		const char *fault;
		int to, reason, left_at;
	} cases[] = {
		{ "parity", 6, ASI_REASON_BAD_REPLY, 5 },
		{ "no-id1-read", 6, ASI_REASON_ID1_READ_FAILED, 5 },
		{ "no-delete", 6, ASI_REASON_DELETE_FAILED, 5 },
		{ "dies-after-delete", 6, ASI_REASON_LOST_AT_0, 0 },
		{ "dies-after-id1", ASI_B(6), ASI_REASON_LOST_AFTER_ID1, 0 },
		{ "id1-corrupt", ASI_B(6), ASI_REASON_ID1_WRONG, 0 },
		{ "no-assign", 6, ASI_REASON_ASSIGN_FAILED, 0 },
		{ "dies-after-assign", 6, ASI_REASON_LOST_AT_NEW, 6 },
		{ "no-status", 6, ASI_REASON_STATUS_FAILED, 6 },
		{ "volatile", 6, ASI_REASON_ADDRESS_TEMPORARY, 6 },
		{ "volatile", ASI_B(5), ASI_REASON_ID1_TEMPORARY, ASI_B(5) },
	};

	plug(1, "S-0.0");
	online();
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *slave = plug(5, "S-0.A.E");

		UNTIL(active(5));
		set(slave, "faults", "%s", cases[i].fault);
		ASSERT_EQ(-1, asi_set_address(asi, 5, cases[i].to, 0));
		ASSERT_STREQ(asi_reason_name(cases[i].reason), asi_reason_name(asi_reason()));
		ASSERT_EQ(cases[i].left_at, get(slave, "address")) TH_LOG("%s", cases[i].fault);
		ASSERT_EQ(0, rmdir(slave));
		UNTIL(inputs().lds == ASI_BIT(1));
	}
}

LINE_TEST(id1_is_written_and_a_protected_one_leaves_the_slave_in_place)
{
	const char *standard = plug(1, "S-7.0"), *b = plug(ASI_B(2), "S-7.A.E");

	online();
	if (card_is("kl6201")) {
		REFUSED(asi_write_id1(asi, 1, 0xa, 0), UNSUPPORTED);
		ASSERT_STREQ("70FF", sim_read(standard, "codes"));
		return;
	}
	DONE(asi_write_id1(asi, 1, 0xa, 0));
	DONE(asi_write_id1(asi, ASI_B(2), 3, 0));
	ASSERT_EQ(0xa, info(1).codes.id1);
	ASSERT_EQ(3, info(ASI_B(2)).codes.id1);
	REFUSED(asi_write_id1(asi, ASI_B(2), 9, 0), AB_VALUE);

	set(b, "faults", "id1-protected");
	REFUSED(asi_write_id1(asi, ASI_B(2), 4, 0), ID1_WRITE_FAILED);
	ASSERT_TRUE(active(ASI_B(2)));
	set(standard, "faults", "volatile");
	REFUSED(asi_write_id1(asi, 1, 2, 0), ID1_TEMPORARY);
	ASSERT_EQ(ASI_B(2), stored_address(b));
	ASSERT_STREQ("7A3E", sim_read(b, "codes"));
}

LINE_TEST(readdressing_survives_lost_telegrams)
{
	const char *slave = plug(1, "S-7.A.E");
	unsigned int at = 1;

	online();
	set(sim.line, "noise_ppm", "10000");
	for (unsigned int to = 2; to < 12; to++) {
		unsigned int target = to % 2 ? to : ASI_B(to);

		DONE(asi_set_address(asi, at, target, 0));
		at = target;
		ASSERT_EQ(at, get(slave, "address"));
	}
}

LINE_TEST(the_next_free_address_keeps_the_ab_rules)
{
	const char *slave;

	plug_all(NULL, "S-0.0", 0xfffffffeULL & ~ASI_BIT(20) & ~ASI_BIT(30));
	plug(ASI_B(20), "S-0.A.E");
	set(sim.card, "speed", "5");
	online();
	plug(0, "S-0.0");
	UNTIL(status().auto_address == ASI_REASON_WRONG_MODE);
	ASSERT_EQ(30, asi_set_address(asi, 0, ASI_ADDRESS_NONE, 0));

	DONE(asi_set_option(asi, ASI_OPTION_NEXT_FREE_ADDRESS, 1, 0));
	slave = plug(0, "S-0.A.E");
	UNTIL(active(20) && !flag(ASI_FLAG_SLAVE_0));
	ASSERT_EQ(20, get(slave, "address"));
	plug(0, "S-0.A.E");
	UNTIL(status().auto_address == ASI_REASON_NO_FREE_ADDRESS);
	REFUSED(asi_set_address(asi, 0, ASI_ADDRESS_NONE, 0), NO_FREE_ADDRESS);
}

LINE_TEST(the_next_free_b_address_has_no_standard_slave_beside_it)
{
	struct asi_slave_config standard = { .codes = { 0, 0, 0xf, 0xf }, .projected = 1 };

	plug_all(NULL, "S-0.0", 0xfffffffeULL & ~ASI_BIT(20) & ~ASI_BIT(30));
	plug(30, "S-0.A.E");
	DONE(asi_set_slave(asi, 20, &standard, ASI_FIELD_CODES | ASI_FIELD_PROJECTED, 0));
	set(sim.card, "speed", "5");
	online();
	plug(0, "S-0.A.E");
	UNTIL(flag(ASI_FLAG_SLAVE_0));
	ASSERT_EQ(ASI_B(30), asi_set_address(asi, 0, ASI_ADDRESS_NONE, 0));
}

LINE_TEST(a_failed_slave_is_replaced_automatically)
{
	const char *old = plug(ASI_B(7), "S-7.A.E"), *fresh = build(0, "S-7.A.E");
	struct asi_claim *claim;

	plug(7, "S-7.A.E");
	DONE(asi_write_parameter(asi, ASI_B(7), 2, ASI_OP_STORE));
	protect();
	claim = drive(ASI_BIT(ASI_B(7)), 7, 0);
	set(old, "plugged", "0");
	UNTIL(flag(ASI_FLAG_AUTO_ADDRESS_AVAILABLE));
	set(fresh, "plugged", "1");
	UNTIL(flag(ASI_FLAG_CONFIG_OK) && !flag(ASI_FLAG_SLAVE_0));
	ASSERT_EQ(2, get(fresh, "parameter"));
	cycles(4);
	ASSERT_EQ(0, get(fresh, "ever_on"));
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(fresh, "outputs") == 7);
	ASSERT_EQ(ASI_B(7), stored_address(fresh));
}

LINE_TEST(a_replacement_is_addressed_before_the_los_can_trip_again)
{
	const char *old = plug(7, "S-7.0");

	protect();
	DONE(asi_set_los(asi, ASI_BIT(7), 0));
	set(old, "plugged", "0");
	UNTIL(flag(ASI_FLAG_OFFLINE_READY));
	plug(0, "S-7.0");
	DONE(asi_acknowledge(asi));
	ASSERT_TRUE(flag(ASI_FLAG_CONFIG_OK));
}

/* Asserts that automatic addressing is refused for the reason @why, and the slave stays at 0. */
#define STAYS_AT_0(slave, why) do {					\
	UNTIL(status().auto_address == ASI_REASON_##why);		\
	cycles(AMPLE_CYCLES);						\
	ASSERT_EQ(0, get(slave, "address"));				\
} while (0)

CARD_TEST(a_replacement_that_is_refused_says_why)
{
	const char *one = plug(1, "S-7.0"), *two = plug(2, "S-7.0"), *fresh = build(0, "S-7.0");
	const char *surplus = build(9, "S-0.0"), *second = build(0, "S-7.0");

	plug(3, "S-0.0");
	protect();
	set(fresh, "plugged", "1");
	STAYS_AT_0(fresh, NONE_MISSING);

	DONE(asi_set_option(asi, ASI_OPTION_AUTO_ADDRESS, 0, 0));
	set(one, "plugged", "0");
	STAYS_AT_0(fresh, AUTO_ADDRESS_OFF);

	set(two, "plugged", "0");
	UNTIL(!active(2));
	DONE(asi_set_option(asi, ASI_OPTION_AUTO_ADDRESS, 1, 0));
	STAYS_AT_0(fresh, SEVERAL_MISSING);

	set(surplus, "plugged", "1");
	UNTIL(list(ASI_LIST_SURPLUS));
	set(two, "plugged", "1");
	STAYS_AT_0(fresh, OTHER_ERROR);
	ASSERT_FALSE(flag(ASI_FLAG_AUTO_ADDRESS_ASSIGN));

	set(second, "plugged", "1");
	UNTIL(flag(ASI_FLAG_DUPLICATE_ADDRESS));
	set(surplus, "plugged", "0");
	STAYS_AT_0(fresh, DUPLICATE);

	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	set(second, "plugged", "0");
	STAYS_AT_0(fresh, WRONG_MODE);
}

LINE_TEST(a_replacement_must_be_of_the_same_type_and_work)
{
	static const char * const others[] = { "80FF", "71FF", "703F", "70F3" };
	const char *old = plug(1, "S-7.0"), *fresh = build(0, "S-7.0");

	plug(3, "S-0.0");
	protect();
	set(old, "plugged", "0");
	for (unsigned int i = 0; i < ARRAY_SIZE(others); i++) {
		set(fresh, "codes", "%s", others[i]);
		set(fresh, "plugged", "1");
		STAYS_AT_0(fresh, WRONG_PROFILE);
		set(fresh, "plugged", "0");
		UNTIL(!flag(ASI_FLAG_SLAVE_0));
	}
	/* A gateway does not report that its own attempt to assign an address has failed. */
	if (card_is("vbg-can"))
		return;
	set(fresh, "codes", "70FF");
	set(fresh, "faults", "no-assign");
	set(fresh, "plugged", "1");
	/* The terminal has no error code for that, and says where it misses the slave. */
	if (card_is("kl6201"))
		STAYS_AT_0(fresh, LOST_AT_NEW);
	else
		STAYS_AT_0(fresh, ASSIGN_FAILED);
}

CARD_TEST(single_calls_reach_any_address_even_offline)
{
	const char *b = plug(ASI_B(3), "S-3.A.1");

	plug(0, "S-8.1.2");
	ASSERT_EQ(3, asi_master_call(asi, ASI_CALL_READ_IO, ASI_B(3), 0, 0));
	ASSERT_EQ(0xa, asi_master_call(asi, ASI_CALL_READ_ID, ASI_B(3), 0, 0));
	ASSERT_EQ(0xf, asi_master_call(asi, ASI_CALL_READ_ID1, ASI_B(3), 0, 0));
	ASSERT_EQ(2, asi_master_call(asi, ASI_CALL_READ_ID2, 0, 0, 0));
	set(b, "faults", "peripheral");
	ASSERT_EQ(2, asi_master_call(asi, ASI_CALL_READ_STATUS, ASI_B(3), 0, 0));
	DONE(asi_master_call(asi, ASI_CALL_WRITE_PARAMETER, ASI_B(3), 5, 0));
	ASSERT_EQ(5, get(b, "parameter"));
	REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, 3, 0, 0), NO_REPLY);
	set(b, "faults", "framing");
	REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, ASI_B(3), 0, 0), BAD_REPLY);
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
}

CARD_TEST(single_calls_are_no_way_round_the_guards)
{
	const char *fresh = plug(0, "S-7.0"), *slave = plug(1, "S-7.0");

	online();
	REFUSED(asi_master_call(asi, ASI_CALL_DATA, 1, 0, ASI_OP_FORCE), FORBIDDEN_CALL);
	REFUSED(asi_master_call(asi, ASI_CALL_WRITE_PARAMETER, 0, 5, 0), FORBIDDEN_CALL);
	REFUSED(asi_master_call(asi, ASI_CALL_DELETE_ADDRESS, 0, 0, 0), FORBIDDEN_CALL);
	REFUSED(asi_master_call(asi, ASI_CALL_ASSIGN_ADDRESS, 0, 5, 0), FORBIDDEN_CALL);
	REFUSED(asi_master_call(asi, ASI_CALL_WRITE_ID1, 0, 5, 0), FORBIDDEN_CALL);
	REFUSED(asi_master_call(asi, ASI_CALL_DELETE_ADDRESS, 1, 0, 0), SLAVE_0_PRESENT);
	REFUSED(asi_master_call(asi, ASI_CALL_WRITE_PARAMETER, ASI_B(1), 5, 0), NO_REPLY);
	ASSERT_EQ(15, get(slave, "parameter"));
	ASSERT_EQ(0, get(slave, "ever_on"));
	ASSERT_EQ(0, get(fresh, "address"));
	ASSERT_STREQ("70FF", sim_read(fresh, "codes"));
}

CARD_TEST(reset_and_delete_calls_keep_the_lists_true)
{
	const char *one = plug(1, "S-7.0"), *two = plug(2, "S-7.0");
	struct asi_claim *claim;

	online();
	claim = drive(ASI_BIT(1) | ASI_BIT(2), 15, 0);
	ASSERT_EQ(6, asi_master_call(asi, ASI_CALL_RESET, 1, 0, 0));
	ASSERT_EQ(1, get(one, "resets"));
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
	DONE(asi_master_call(asi, ASI_CALL_DELETE_ADDRESS, 2, 0, 0));
	ASSERT_EQ(ASI_BIT(0) | ASI_BIT(1), inputs().lds);

	DONE(asi_master_call(asi, ASI_CALL_BROADCAST_RESET, 0, 0, 0));
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), inputs().las);
	ASSERT_EQ(0, get(one, "outputs") | get(two, "outputs"));
}

TEST_HARNESS_MAIN
