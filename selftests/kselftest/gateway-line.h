/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sets up a running line behind the gateway, and checks how it reacts when a test causes a fault.
 */
#ifndef SELFTESTS_GATEWAY_LINE_H
#define SELFTESTS_GATEWAY_LINE_H

#include "harness.h"
#include "rig-gateway.h"

#define LINE	ASI_ADDRESS_NONE

static const char *slave, *analog;
static struct asi_claim *claim;

static inline void drive_a_line(struct __test_metadata *_metadata)
{
	slave = plug(1, "S-7.0");
	analog = plug(2, "S-7.3.4");
	set(slave, "inputs", "6");
	set(plug(3, "S-7.3.C"), "input_channels", "77 0 0 0");
	DONE(asi_write_parameter(asi, 1, 4, 0));
	protect();
	DONE(asi_set_los(asi, ASI_BIT(9), 0));
	claim = drive(ASI_BIT(1) | ASI_BIT(2), 9, 0);
	UNTIL(get(slave, "outputs") == 9 && channel_at(analog, 0) == 9 && inputs().channel[3][0]);
	DONE(asi_watch(asi, ASI_BIT(1), 0));
	forget_log();
}

/*
 * Expects a master fault with @cause in the log. The event queue shows that the inputs were
 * invalid, even if the line has recovered already.
 */
static inline void expect_fault(struct __test_metadata *_metadata, const char *cause)
{
	struct asi_event event;

	UNTIL(counter(LINE, ASI_COUNTER_MASTER_FAULTS) == 1);
	ASSERT_EQ(ASI_FAULT_MASTER, status().fault);
	UNTIL(asi_events(asi, &event, 1, 0) == 1 && event.type == ASI_EVENT_INPUT);
	ASSERT_EQ(0, event.flags | event.value);
	UNTIL(was_logged(cause));
}

static inline void expect_lasting_fault(struct __test_metadata *_metadata, const char *cause)
{
	expect_fault(_metadata, cause);
	ASSERT_TRUE(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, inputs().valid | inputs().channel_status[3] | inputs().channel[3][0]);
	REFUSED(asi_online(asi), MASTER_FAULT);
	REFUSED(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0), MASTER_FAULT);
}

static inline void expect_recovery(struct __test_metadata *_metadata)
{
	unsigned int writes = panel->eeprom_writes;

	UNTIL(flag(ASI_FLAG_CONFIG_OK) && inputs().digital[1] == 6 && inputs().channel[3][0] == 77);
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0));
	ASSERT_EQ(4, get(slave, "parameter"));
	ASSERT_EQ(ASI_BIT(9), list(ASI_LIST_LOS));
	ASSERT_EQ(writes, panel->eeprom_writes);
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 9 && channel_at(analog, 0) == 9);
}

/* Checks that there has been no master fault, and that values still travel both ways. */
static inline void expect_no_fault(struct __test_metadata *_metadata)
{
	static int value;

	value = value % 8 + 1;
	commit_all(claim, value);
	set(slave, "inputs", "%d", value);
	UNTIL(get(slave, "outputs") == value && channel_at(analog, 0) == value &&
	      inputs().digital[1] == value);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

#endif /* SELFTESTS_GATEWAY_LINE_H */
