// SPDX-License-Identifier: GPL-2.0-only
/* Tests of how the driver reports and recovers from a failure of the gateway or the CAN bus. */
#include <limits.h>
#include <linux/can.h>
#include <linux/can/error.h>
#include <linux/pkt_sched.h>
#include <sys/socket.h>

#include "gateway-line.h"

LINE_TEST(a_silent_gateway)
{
	drive_a_line(_metadata);
	panel->deaf = 1;
	expect_lasting_fault(_metadata, "is silent");
	panel->deaf = 0;
	expect_recovery(_metadata);
	ASSERT_EQ(0, panel->abrupt_stops);
}

LINE_TEST(a_gateway_that_a_dead_host_has_left_running_is_switched_off_first)
{
	drive_a_line(_metadata);
	panel->deaf = 1;
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	ASSERT_TRUE(was_logged("stayed on"));
	ASSERT_EQ(9, get(slave, "outputs"));
	panel->deaf = 0;
	ASSERT_EQ(0, gateway_attach(GATEWAY_BUS, GATEWAY_NODE));
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0) | panel->abrupt_stops);
}

LINE_TEST(detaching_in_a_fault_tries_once_more)
{
	drive_a_line(_metadata);
	panel->deaf = 1;
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	panel->deaf = 0;
	gateway_send(gateway_bus(), 0, "\x80\x03", 2);
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0) | panel->abrupt_stops);
}

LINE_TEST(a_rebooted_gateway)
{
	drive_a_line(_metadata);
	panel->reboot = 1;
	expect_fault(_metadata, "has rebooted");
	expect_recovery(_metadata);
}

LINE_TEST(a_gateway_that_comes_back_with_another_projection_stays_offline)
{
	drive_a_line(_metadata);
	panel->eeprom.lps = 0;
	panel->reboot = 1;
	UNTIL(!inputs().lps && !flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_TRUE(flag(ASI_FLAG_OFFLINE));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(a_gateway_that_another_host_stops)
{
	drive_a_line(_metadata);
	gateway_send(gateway_bus(), 0, "\x80\x03", 2);
	expect_fault(_metadata, ", node 3: the node is ");
	expect_recovery(_metadata);
	ASSERT_EQ(0, panel->abrupt_stops);
}

LINE_TEST(a_gateway_that_another_host_puts_into_the_stopped_state)
{
	drive_a_line(_metadata);
	gateway_send(gateway_bus(), 0, "\x02\x00", 2);
	expect_fault(_metadata, "no longer operational");
	expect_recovery(_metadata);
	ASSERT_EQ(0, panel->abrupt_stops);
}

LINE_TEST(an_emergency_is_logged_with_its_contents_and_stops_nothing)
{
	int bus = gateway_bus();

	drive_a_line(_metadata);
	for (int i = 0; i < 30; i++)
		gateway_send(bus, 0x083, "\x10\x81\x11\x01\x02\x03\x04\xab", 8);
	UNTIL(was_logged("node 3: emergency 0x8110, error register 0x11, data 01 02 03 04 ab"));
	expect_no_fault(_metadata);
	/* The emergencies must not have used up the rate limit for logging a fault's cause. */
	panel->reboot = 1;
	UNTIL(was_logged("has rebooted"));
}

LINE_TEST(an_sdo_abort)
{
	drive_a_line(_metadata);
	panel->sdo_aborts = 3;
	expect_fault(_metadata, "has aborted");
	ASSERT_TRUE(was_logged("abort code 0x06060000"));
	expect_recovery(_metadata);
}

/* If the gateway refuses a command during a reconnection, the line must not stay half started. */
LINE_TEST(a_gateway_that_refuses_to_tell_its_configuration)
{
	/* SET_OFFLINE, GET_PP, GET_PCD and GET_LOS */
	static const u8 opcodes[] = { 0x0a, 0x01, 0x26, 0x61 };

	drive_a_line(_metadata);
	for (unsigned int i = 0; i < ARRAY_SIZE(opcodes); i++) {
		panel->deaf = 1;
		UNTIL(flag(ASI_FLAG_MASTER_FAULT));
		panel->refused_opcode = opcodes[i];
		panel->refusal = 0x11;
		panel->deaf = 0;
		UNTIL(!panel->refusal);
		expect_recovery(_metadata);
	}
}

LINE_TEST(a_gateway_that_never_takes_its_safe_outputs)
{
	drive_a_line(_metadata);
	panel->lost_outputs = INT_MAX;
	asi_offline(asi, 0);
	expect_fault(_metadata, "does not do as it is told");
	panel->lost_outputs = 0;
	UNTIL(!flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(a_pdo_of_the_wrong_length)
{
	drive_a_line(_metadata);
	gateway_send(gateway_bus(), 0x183, "\x0f", 1);
	expect_fault(_metadata, "makes no sense");
	expect_recovery(_metadata);
}

/* A queue of length 0 acts like one that other senders have filled. */
LINE_TEST(a_full_transmit_queue)
{
	struct tc_fifo_qopt no_room = {};
	bool noticed;

	drive_a_line(_metadata);
	ASSERT_EQ(0, gateway_set_queue("pfifo", &no_room, sizeof(no_room)));
	for (double since = now_s(); !flag(ASI_FLAG_MASTER_FAULT) && keep_waiting(since);)
		;
	noticed = flag(ASI_FLAG_MASTER_FAULT) && !inputs().valid;
	ASSERT_EQ(0, gateway_remove_queue());
	ASSERT_TRUE(noticed);
	expect_fault(_metadata, "queue is full");
	ASSERT_LT(0, counter(LINE, ASI_COUNTER_LINK_ERRORS));
	expect_recovery(_metadata);
}

LINE_TEST(bus_off)
{
	static const u8 details[CAN_ERR_DLC];

	drive_a_line(_metadata);
	gateway_send(gateway_bus(), CAN_ERR_FLAG | CAN_ERR_BUSOFF, details, sizeof(details));
	expect_fault(_metadata, "bus-off");
	expect_recovery(_metadata);
}

LINE_TEST(an_interface_that_is_taken_down_carries_safe_outputs_first)
{
	drive_a_line(_metadata);
	run("ip link set " GATEWAY_BUS " down");
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0));
	expect_lasting_fault(_metadata, "is down");
	run("ip link set " GATEWAY_BUS " up");
	expect_recovery(_metadata);
}

LINE_TEST(an_interface_that_vanishes_is_found_again_by_its_name)
{
	drive_a_line(_metadata);
	run("ip link del " GATEWAY_BUS);
	expect_lasting_fault(_metadata, "the interface is ");
	run("ip link add other type vcan");
	run("ip link set other name " GATEWAY_BUS);
	run("ip link set " GATEWAY_BUS " up");
	expect_recovery(_metadata);
}

LINE_TEST(a_renamed_interface_is_let_go)
{
	struct can_frame frame;
	int bus;

	drive_a_line(_metadata);
	run("ip link set " GATEWAY_BUS " down");
	bus = gateway_bus();
	run("ip link set " GATEWAY_BUS " name other");
	run("ip link set other up");
	expect_lasting_fault(_metadata, "the interface is ");
	gateway_rounds(200);
	recv(bus, &frame, sizeof(frame), 0);
	while (recv(bus, &frame, sizeof(frame), 0) > 0)
		ASSERT_NE(0x203, frame.can_id);
	run("ip link set other down");
	run("ip link set other name " GATEWAY_BUS);
	run("ip link set " GATEWAY_BUS " up");
	expect_recovery(_metadata);
}

LINE_TEST(channels_that_were_refused_for_a_lost_slave_are_cleared_when_one_appears)
{
	const char *stranger;

	drive_a_line(_metadata);
	panel->fussy = 1;
	set(analog, "plugged", "0");
	UNTIL(!active(2));
	gateway_rounds(40);
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, ASI_OP_FORCE));
	stranger = plug(2, "S-7.3.5");
	UNTIL(active(2) && channel_at(stranger, 0) == 0);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(lost_pdos_are_made_good)
{
	drive_a_line(_metadata);
	panel->lost_outputs = 4;
	asi_release(claim);
	UNTIL(get(slave, "outputs") == 0);
	panel->lost_inputs = 1;
	set(slave, "inputs", "1");
	UNTIL(inputs().digital[1] == 1);
	ASSERT_EQ(0, (int)panel->lost_inputs);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(a_gateway_that_will_not_go_online_is_reported)
{
	gateway_attach_with("timeout_ms", 500);
	panel->offline_by_menu = 1;
	asi_online(asi);
	ASSERT_LT(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	plug(1, "S-7.0");
	panel->offline_by_menu = 0;
	UNTIL(active(1));
}

TEST_HARNESS_MAIN
