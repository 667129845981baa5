// SPDX-License-Identifier: GPL-2.0-only
/* A gateway, or the bus to it, fails. */
#include <limits.h>
#include <linux/can.h>
#include <linux/can/error.h>
#include <linux/pkt_sched.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <sys/klog.h>
#include <sys/socket.h>

#include "harness.h"
#include "rig-gateway.h"

#define LINE		ASI_ADDRESS_NONE
#define SYSLOG_READ_ALL	3
#define SYSLOG_CLEAR	5

static const char *slave, *analog;
static struct asi_claim *claim;

static void drive_a_line(struct __test_metadata *_metadata)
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
	klogctl(SYSLOG_CLEAR, NULL, 0);
}

/* The event queue shows it, however soon the line is back. */
static void expect_fault(struct __test_metadata *_metadata, const char *cause)
{
	struct asi_event event;
	char log[4096];

	UNTIL(counter(LINE, ASI_COUNTER_MASTER_FAULTS) == 1);
	ASSERT_EQ(ASI_FAULT_MASTER, status().fault);
	UNTIL(asi_events(asi, &event, 1, 0) == 1 && event.type == ASI_EVENT_INPUT);
	ASSERT_EQ(0, event.flags | event.value);
	ASSERT_NE(NULL, memmem(log, klogctl(SYSLOG_READ_ALL, log, sizeof(log)), cause,
			       strlen(cause)));
}

static void expect_lasting_fault(struct __test_metadata *_metadata, const char *cause)
{
	expect_fault(_metadata, cause);
	ASSERT_TRUE(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, inputs().valid | inputs().channel_status[3] | inputs().channel[3][0]);
	REFUSED(asi_online(asi), MASTER_FAULT);
	REFUSED(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0), MASTER_FAULT);
}

static void expect_recovery(struct __test_metadata *_metadata)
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
	char log[4096];

	drive_a_line(_metadata);
	panel->deaf = 1;
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, gateway_detach(master_number(), ASI_OP_FORCE));
	ASSERT_NE(NULL, memmem(log, klogctl(SYSLOG_READ_ALL, log, sizeof(log)), "stayed on", 9));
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

LINE_TEST(an_sdo_abort)
{
	drive_a_line(_metadata);
	panel->sdo_aborts = 3;
	expect_fault(_metadata, "has aborted");
	expect_recovery(_metadata);
}

/* A refusal in the middle of starting again must not leave the line half started. */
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

/* A queue without room, as that of an adapter whose frames nobody acknowledges. */
static int set_queue(int type)
{
	struct {
		struct nlmsghdr head;
		struct tcmsg queue;
		struct rtattr kind_head;
		char kind[8];
		struct rtattr options_head;
		struct tc_fifo_qopt options;
	} request = {
		{ sizeof(request), type, NLM_F_REQUEST | NLM_F_ACK | NLM_F_CREATE },
		{ .tcm_ifindex = (int)if_nametoindex(GATEWAY_BUS), .tcm_parent = TC_H_ROOT },
		{ RTA_LENGTH(sizeof(request.kind)), TCA_KIND }, "pfifo",
		{ RTA_LENGTH(sizeof(request.options)), TCA_OPTIONS }, { .limit = 0 },
	};
	struct { struct nlmsghdr head; struct nlmsgerr error; } answer = { .error.error = -1 };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);

	if (type == RTM_DELQDISC)
		request.head.nlmsg_flags &= ~NLM_F_CREATE;
	send(fd, &request, sizeof(request), 0);
	recv(fd, &answer, sizeof(answer), 0);
	close(fd);
	return answer.error.error;
}

LINE_TEST(a_full_transmit_queue)
{
	bool noticed;

	drive_a_line(_metadata);
	ASSERT_EQ(0, set_queue(RTM_NEWQDISC));
	for (double since = now_s(); !flag(ASI_FLAG_MASTER_FAULT) && keep_waiting(since);)
		;
	noticed = flag(ASI_FLAG_MASTER_FAULT) && !inputs().valid;
	ASSERT_EQ(0, set_queue(RTM_DELQDISC));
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
	set("/sys/module/asi_vbg_can/parameters", "timeout_ms", "500");
	rig_setup();
	set("/sys/module/asi_vbg_can/parameters", "timeout_ms", "2000");
	panel->held_offline = 1;
	asi_online(asi);
	ASSERT_LT(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	plug(1, "S-7.0");
	panel->held_offline = 0;
	UNTIL(active(1));
}

TEST_HARNESS_MAIN
