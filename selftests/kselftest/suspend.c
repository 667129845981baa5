// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests suspend and resume. The guest's virtio devices may not work afterwards, so
 * selftests/cli/power.sh runs this in a guest of its own.
 */
#include "harness.h"

#define SLEEP_S	8

LINE_TEST(suspend_sends_safe_outputs_first)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim = drive(ASI_BIT(1), 9, 0);

	online();
	UNTIL(get(slave, "outputs") == 9);
	set("/sys/module/suspend/parameters", "pm_test_delay", "0");
	set("/sys/power", "pm_test", "devices");
	set("/sys/power", "state", "freeze");
	UNTIL(active(1));
	ASSERT_EQ(0, get(slave, "outputs"));
	/* The driver sent the fail-safe values: neither the card's watchdog nor a reset did it. */
	ASSERT_EQ(0, get(slave, "resets"));
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_HOST_WATCHDOGS));
	/* A gateway's model is frozen with all other programs, which can cause a master fault. */
	if (!is_gateway())
		ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 9);
}

/* Unlike the test above, this one really stops the machine, until the real-time clock wakes it. */
CARD_TEST(the_watchdog_counts_the_time_asleep)
{
	struct asi_claim *claim;
	const char *slave = plug(1, "S-7.0");

	online();
	claim = asi_claim(asi, ASI_BIT(1), 1000 * (SLEEP_S - 2), ASI_OP_AUTO_RESUME);
	commit_all(claim, 9);
	UNTIL(get(slave, "outputs") == 9);
	set("/sys/power", "pm_test", "none");
	set("/sys/class/rtc/rtc0", "wakealarm", "+%d", SLEEP_S);
	set("/sys/power", "state", "mem");
	ASSERT_EQ(ASI_CLAIM_TRIPPED, claim_status(claim).state);
	UNTIL(active(1));
	cycles(4);
	ASSERT_EQ(0, get(slave, "outputs"));
}

TEST_HARNESS_MAIN
