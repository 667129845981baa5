// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests of attaching to a gateway that an earlier CANopen master has left in some other state, or
 * whose firmware differs where the manual allows it.
 */
#include <limits.h>
#include <linux/can.h>

#include "gateway-line.h"

struct write {
	u32 object, size, value;
};

static int bus;

static void command(u8 what)
{
	gateway_send(bus, 0, (u8[]){ what, GATEWAY_NODE }, 2);
	gateway_rounds(2);
}

/* Detaches the driver and reboots the model, so that the test can act as an earlier master. */
static void become_master(struct __test_metadata *_metadata)
{
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	panel->reboot = 1;
	UNTIL(!panel->reboot);
	bus = gateway_bus();
	forget_log();
}

static void write_all(struct __test_metadata *_metadata, const struct write *writes)
{
	for (; writes->object; writes++) {
		ASSERT_EQ(0, gateway_write(writes->object, writes->size, writes->value))
			TH_LOG("object %06x", writes->object);
	}
}

static void switch_on(struct __test_metadata *_metadata)
{
	command(0x01);
	gateway_send(bus, 0x203, "\x09\0\0\0\0\0\0", 8);
	UNTIL(get(slave, "outputs") == 9);
}

/*
 * Attaches the driver, and checks that data travels both ways. It also looks for the input PDOs on
 * the bus, because the driver's polling would hide a broken one.
 */
static void take_over(struct __test_metadata *_metadata)
{
	u8 data[CAN_MAX_DLEN] = {};

	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_EQ(0, get(slave, "outputs"));
	rig_open();
	online();
	claim = drive(ASI_BIT(1), 5, 0);
	UNTIL(get(slave, "outputs") == 5);
	for (int value = 1; value <= 2; value++) {
		set(slave, "inputs", "%d", value);
		while ((data[0] & 0xf) != value) {
			ASSERT_TRUE(gateway_receive(bus, 0x183, data));
		}
		UNTIL(inputs().digital[1] == value);
	}
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	asi_release(claim);
	set(slave, "inputs", "0");
}

/* Acts as a master that makes the gateway watch it, switches outputs on, and then falls silent. */
static void crash(struct __test_metadata *_metadata, const struct write *watch, canid_t sign)
{
	int patience_ms = panel->patience_ms;
	u8 emergency[CAN_MAX_DLEN];

	become_master(_metadata);
	write_all(_metadata, watch);
	switch_on(_metadata);
	panel->patience_ms = 0;
	gateway_send(bus, sign, "\x05", 1);
	UNTIL(panel->state != OPERATIONAL || gateway_receive(bus, 0x083, emergency));
	panel->patience_ms = patience_ms;
	ASSERT_EQ(9, get(slave, "outputs"));
}

LINE_TEST(after_a_crash_of_this_host_however_the_gateway_takes_it)
{
	static const struct write ours[] = { { 0x101601, 4, 0x7f0064 }, {} };

	slave = plug(1, "S-7.0");
	gateway_attach_with("timeout_ms", 500);
	for (int reaction = FALLS_BACK; reaction <= CARRIES_ON; reaction++) {
		panel->on_host_loss = reaction;
		crash(_metadata, ours, 0x77f);
		take_over(_metadata);
	}
}

LINE_TEST(after_a_crash_of_a_master_that_was_watched_in_another_way)
{
	static const struct write first[] = { { 0x101601, 4, 0x7e0064 }, {} };
	static const struct write second[] = { { 0x101602, 4, 0x7f0064 }, {} };
	static const struct write guarded[] = { { 0x100c00, 2, 50 }, { 0x100d00, 1, 2 }, {} };

	slave = plug(1, "S-7.0");
	crash(_metadata, first, 0x77e);
	take_over(_metadata);
	crash(_metadata, second, 0x77f);
	take_over(_metadata);
	crash(_metadata, guarded, CAN_RTR_FLAG | 0x703);
	take_over(_metadata);
}

LINE_TEST(a_master_that_died_in_the_middle_of_a_transfer)
{
	slave = plug(1, "S-7.0");
	become_master(_metadata);
	switch_on(_metadata);
	gateway_send(bus, 0x603, "\x21\0\x20\0\x0b\0\0", 8);
	take_over(_metadata);
}

LINE_TEST(a_stopped_device_of_another_kind_is_not_started)
{
	become_master(_metadata);
	command(0x02);
	panel->foreign = 1;
	ASSERT_EQ(ASI_REASON_NOT_GATEWAY, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_TRUE(was_logged("(object 2040:01, abort code 0x06020000)"));
	gateway_rounds(2);
	ASSERT_EQ(PRE_OPERATIONAL, panel->state);
	ASSERT_EQ(0, panel->mistakes);
}

LINE_TEST(a_gateway_that_is_slow_to_start_and_to_say_so)
{
	slave = plug(1, "S-7.0");
	become_master(_metadata);
	panel->terse = 1;
	panel->ignored_starts = 1;
	take_over(_metadata);
}

LINE_TEST(a_gateway_that_never_starts_is_still_switched_off)
{
	slave = plug(1, "S-7.0");
	become_master(_metadata);
	switch_on(_metadata);
	command(0x80);
	panel->ignored_starts = INT_MAX;
	ASSERT_EQ(ASI_REASON_NOT_GATEWAY, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_TRUE(was_logged("refuses to become operational"));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(pdos_that_were_left_synchronous_slow_or_restless)
{
	static const struct write left[] = {
		{ 0x180002, 1, 1 }, { 0x140002, 1, 0 }, { 0x180105, 2, 20 }, { 0x140105, 2, 20 },
		{ 0x180001, 4, 0x80000183 }, { 0x180003, 2, 50000 }, { 0x180001, 4, 0x183 },
		{ 0x184505, 2, 20 }, { 0x184501, 4, 0x1f0 }, {},
	};
	u8 data[CAN_MAX_DLEN];
	u32 timer;

	slave = plug(1, "S-7.0");
	become_master(_metadata);
	write_all(_metadata, left);
	command(0x01);
	take_over(_metadata);
	ASSERT_FALSE(gateway_receive(bus, 0x283, data) || gateway_receive(bus, 0x1f0, data));
	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	ASSERT_EQ(0, gateway_read(0x140105, &timer) | timer);
}

LINE_TEST(pdos_that_were_left_disabled_renumbered_or_remapped)
{
	static const struct write left[] = {
		{ 0x180001, 4, 0x80000183 }, { 0x1a0000, 1, 0 }, { 0x1a0001, 4, 0x20400240 },
		{ 0x1a0000, 1, 1 }, { 0x180001, 4, 0x190 },
		{ 0x140001, 4, 0x80000203 }, { 0x160000, 1, 0 }, {},
	};

	slave = plug(1, "S-7.0");
	become_master(_metadata);
	write_all(_metadata, left);
	take_over(_metadata);
}

LINE_TEST(settings_that_are_right_are_not_written)
{
	unsigned int before;

	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	before = panel->setting_writes;
	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	/* The only write restores the watch on our heartbeat, which detaching had switched off. */
	ASSERT_EQ(before + 1, panel->setting_writes);
}

LINE_TEST(a_gateway_whose_pdos_have_few_parameters_and_a_fixed_mapping)
{
	static const struct write left[] = { { 0x180002, 1, 1 }, {} };

	slave = plug(1, "S-7.0");
	become_master(_metadata);
	panel->plain_pdos = 1;
	write_all(_metadata, left);
	take_over(_metadata);
}

LINE_TEST(a_pdo_that_is_changed_under_the_driver_is_a_fault_and_is_repaired)
{
	drive_a_line(_metadata);
	panel->live_pdos = 1;
	/* Our SDO transfers and the driver's disturb each other, which the model would report. */
	panel->mistakes_expected = 1;
	for (unsigned int writes = panel->setting_writes; panel->setting_writes == writes;)
		gateway_write(0x180102, 1, 1);
	expect_fault(_metadata, "settings of a PDO have changed");
	expect_recovery(_metadata);
}

LINE_TEST(a_mailbox_of_a_fixed_size_gets_padded_requests)
{
	struct asi_string string = { .address = 4, .type = ASI_STRING_WRITE_PARAMETER,
				     .length = 60 };
	struct asi_string back = { .address = 4, .type = ASI_STRING_READ_PARAMETER };

	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	panel->fixed_mailbox = 1;
	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	rig_open();
	plug(4, "S-7.4.0");
	drive_a_line(_metadata);
	expect_no_fault(_metadata);

	for (int i = 0; i < string.length; i++)
		string.data[i] = 4 * i;
	DONE(asi_transfer_string(asi, &string));
	DONE(asi_transfer_string(asi, &back));
	ASSERT_EQ(string.length, back.length);
	for (int i = 0; i < string.length; i++)
		ASSERT_EQ(4 * i, back.data[i] & ~3);
}

TEST_HARNESS_MAIN
