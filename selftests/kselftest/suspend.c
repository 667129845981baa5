// SPDX-License-Identifier: GPL-2.0-only
/* The machine sleeps. The guest's virtio devices may not wake, so power.sh runs this. */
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
	/* They were sent, rather than left to the card's watchdog or to a reset on waking. */
	ASSERT_EQ(0, get(slave, "resets"));
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_HOST_WATCHDOGS));
	/* A gateway's model is frozen with all other programs, and so may be missed. */
	if (!card_is("vbg-can"))
		ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 9);
}

/* Unlike the test above, this stops the machine, until its real-time clock wakes it. */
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
