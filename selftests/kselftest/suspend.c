// SPDX-License-Identifier: GPL-2.0-only
/* The machine sleeps. The guest's virtio devices may not wake, so power.sh runs this. */
#include "harness.h"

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

TEST_HARNESS_MAIN
