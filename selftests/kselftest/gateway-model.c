// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that the gateway's model is a strict CANopen node. If it were lenient, the driver's tests
 * would prove little.
 */
#include <linux/can.h>

#include "harness.h"
#include "rig-gateway.h"

static int bus;

/* Detaches the driver and reboots the model, so that the test is the only CANopen master. */
static void be_alone(struct __test_metadata *_metadata)
{
	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	panel->reboot = 1;
	UNTIL(!panel->reboot);
	panel->patience_ms = 0;
	bus = gateway_bus();
}

static void command(u8 what, u8 node)
{
	gateway_send(bus, 0, (u8[]){ what, node }, 2);
	gateway_rounds(2);
}

/* Returns the first byte of the next frame with this identifier, or -1 if none comes. */
static int next(unsigned int id)
{
	u8 data[CAN_MAX_DLEN];

	return gateway_receive(bus, id, data) ? data[0] : -1;
}

static u32 value_of(u32 object)
{
	u32 value;

	return gateway_read(object, &value) ? ~0U : value;
}

LINE_TEST(it_has_the_objects_of_the_manual_and_refuses_wrong_accesses)
{
	static const struct { u32 object, size, value, refusal; } writes[] = {
		{ 0x100000, 4, 1, 0x06010002 },		{ 0x100100, 1, 1, 0x06010002 },
		{ 0x101801, 4, 1, 0x06010002 },		{ 0x200100, 2, 1, 0x06010002 },
		{ 0x123400, 4, 1, 0x06020000 },		{ 0x101701, 2, 1, 0x06090011 },
		{ 0x101700, 1, 1, 0x06070013 },		{ 0x101700, 4, 1, 0x06070012 },
		{ 0x101601, 4, 0x7e0064, 0 },		{ 0x101602, 4, 0x7e0064, 0x06040043 },
		/* An enabled PDO refuses changes to its identifier, inhibit time and mapping. */
		{ 0x180001, 4, 0x190, 0x06090030 },	{ 0x180003, 2, 10, 0x06090030 },
		{ 0x1a0000, 1, 0, 0x06010000 },		{ 0x180002, 1, 250, 0x06090030 },
		{ 0x180001, 4, 0x80000183, 0 },		{ 0x1a0000, 1, 0, 0 },
		{ 0x1a0001, 4, 0x20100140, 0x06040041 },
	};
	u32 value;

	be_alone(_metadata);
	ASSERT_EQ(0, value_of(0x100000) | value_of(0x100100));
	ASSERT_EQ(4, value_of(0x101800));
	ASSERT_EQ(0x503, value_of(0x140301));
	ASSERT_EQ(0x20100440, value_of(0x160301));
	ASSERT_EQ(0xc0000000, value_of(0x184501));
	ASSERT_EQ(0x06020000, gateway_read(0x184601, &value));
	ASSERT_EQ(0x06010001, gateway_read(0x200000, &value));
	for (unsigned int i = 0; i < ARRAY_SIZE(writes); i++) {
		EXPECT_EQ(writes[i].refusal,
			  gateway_write(writes[i].object, writes[i].size, writes[i].value))
			TH_LOG("case %u", i);
	}
	panel->fixed_mailbox = 1;
	ASSERT_EQ(0x06070013, gateway_write(0x200000, 2, 0x8000));
	command(0x01, GATEWAY_NODE);
	ASSERT_EQ(0x08000022, gateway_write(0x180102, 1, 1));
}

LINE_TEST(it_obeys_each_nmt_command_for_it_or_for_all)
{
	const char *slave = plug(1, "S-7.0");
	u32 value;

	be_alone(_metadata);
	command(0x01, GATEWAY_NODE + 1);
	ASSERT_EQ(PRE_OPERATIONAL, panel->state);
	command(0x01, 0);
	gateway_send(bus, 0x203, "\x05\0\0\0\0\0\0", 8);
	UNTIL(get(slave, "outputs") == 5);
	ASSERT_EQ(0, gateway_write(0x100c00, 2, 100));

	command(0x02, 0);
	gateway_send(bus, 0x203, "\x06\0\0\0\0\0\0", 8);
	ASSERT_EQ(GATEWAY_SILENT, gateway_read(0x100000, &value));
	command(0x82, GATEWAY_NODE);
	ASSERT_EQ(0, next(0x703));
	ASSERT_EQ(0, value_of(0x100c00));
	ASSERT_EQ(5, get(slave, "outputs"));

	command(0x81, 0);
	ASSERT_EQ(0, next(0x703));
	ASSERT_EQ(PRE_OPERATIONAL, panel->state);
	UNTIL(get(slave, "outputs") == 0);
}

static void expect_loss_of_master(struct __test_metadata *_metadata)
{
	u8 emergency[CAN_MAX_DLEN];

	UNTIL(gateway_receive(bus, 0x083, emergency));
	ASSERT_EQ(0, memcmp(emergency, "\x30\x81\x11", 3));
	ASSERT_EQ(0x11, value_of(0x100100));
	command(0x01, GATEWAY_NODE);
	ASSERT_EQ(PRE_OPERATIONAL, panel->state);
}

LINE_TEST(it_falls_back_without_its_hosts_heartbeat_until_it_hears_one)
{
	be_alone(_metadata);
	ASSERT_EQ(0, gateway_write(0x101601, 4, 0x7f012c));
	command(0x01, GATEWAY_NODE);
	gateway_send(bus, 0x77f, "\x05", 1);
	expect_loss_of_master(_metadata);
	gateway_send(bus, 0x77f, "\x05", 1);
	ASSERT_EQ(0, next(0x083));
	command(0x01, GATEWAY_NODE);
	ASSERT_EQ(OPERATIONAL, panel->state);
}

LINE_TEST(it_answers_node_guarding_and_misses_it)
{
	be_alone(_metadata);
	ASSERT_EQ(0, gateway_write(0x100c00, 2, 100) | gateway_write(0x100d00, 1, 3));
	gateway_send(bus, CAN_RTR_FLAG | 0x703, "", 1);
	ASSERT_EQ(PRE_OPERATIONAL, next(0x703));
	command(0x01, GATEWAY_NODE);
	gateway_send(bus, CAN_RTR_FLAG | 0x703, "", 1);
	ASSERT_EQ(0x80 | OPERATIONAL, next(0x703));
	expect_loss_of_master(_metadata);
}

LINE_TEST(a_synchronous_pdo_waits_for_a_sync)
{
	const char *slave = plug(1, "S-7.0");

	be_alone(_metadata);
	ASSERT_EQ(0, gateway_write(0x180002, 1, 1) | gateway_write(0x140002, 1, 1));
	command(0x01, GATEWAY_NODE);
	set(slave, "inputs", "6");
	gateway_send(bus, 0x203, "\x05\0\0\0\0\0\0", 8);
	UNTIL(get(slave, "data_calls") > 10);
	ASSERT_EQ(-1, next(0x183));
	ASSERT_EQ(0, get(slave, "outputs"));
	gateway_send(bus, 0x080, "", 0);
	ASSERT_EQ(6, next(0x183) & 0xf);
	UNTIL(get(slave, "outputs") == 5);
}

LINE_TEST(a_safe_input_slave_shows_its_codes_and_the_driver_its_contacts)
{
	u16 codes = 0;

	set(plug(1, "S-0.B"), "inputs", "15");
	online();
	UNTIL(inputs().digital[1] == 15);
	bus = gateway_bus();
	for (int i = 0; i < 100; i++) {
		codes |= 1 << (next(0x183) & 0xf);
		ASSERT_EQ(15, inputs().digital[1]);
	}
	ASSERT_EQ(8, __builtin_popcount(codes));
}

TEST_HARNESS_MAIN
