// SPDX-License-Identifier: GPL-2.0-only
/* Tests what is particular to the AC14. */
#include "harness.h"
#include "rig-bridge.h"

#define CIP_AT	40

/* Sets the outputs of slave 3 in DS5, as another host would. */
static void write_as_second_host(u8 bits)
{
	static u8 request[CIP_AT + 10 + 64] = {
		0x6f, 0, sizeof(request) - 24, [30] = 2,
		[36] = 0xb2, 0, sizeof(request) - CIP_AT, 0,
		0x10, 4, 0x21, 0, 0x21, 0x03, 0x24, 1, 0x30, 35,
	};
	u8 reply[CIP_AT + 4], hello[28] = { 0x65, 0, 4, [24] = 1 };
	static int fd;

	if (!fd) {
		fd = connect_as_second_host();
		if (write(fd, hello, sizeof(hello)) < 0 || read(fd, hello, sizeof(hello)) < 0)
			abort();
		memcpy(request + 4, hello + 4, 4);
	}
	request[CIP_AT + 10 + (3 ^ model->big_endian)] = bits;
	if (write(fd, request, sizeof(request)) < 0 || read(fd, reply, sizeof(reply)) < 0)
		abort();
}

LINE_TEST(a_second_host_is_noticed_and_not_fought)
{
	const char *ours = plug(1, "S-7.0"), *theirs = plug(3, "S-7.0");
	struct asi_claim *claim;
	int requests;

	online();
	claim = drive(ASI_BIT(1), 15, 0);
	UNTIL(get(ours, "outputs") == 15);
	UNTIL((write_as_second_host(2), flag(ASI_FLAG_MASTER_FAULT)));
	ASSERT_TRUE(claim_status(claim).held);
	UNTIL((write_as_second_host(2), bridge_says("another host is writing")));

	/* Once the bridge has cleared the outputs and seen them return, it leaves them alone. */
	requests = model->requests;
	UNTIL((write_as_second_host(2), model->requests > requests + 600));
	set(theirs, "history", "0");
	requests = model->requests;
	UNTIL(model->requests > requests + 30);
	ASSERT_EQ(2, get(theirs, "outputs"));
	ASSERT_EQ(0, count_changes(theirs));
	ASSERT_TRUE(flag(ASI_FLAG_MASTER_FAULT));

	write_as_second_host(0);
	UNTIL(active(1));
	cycles(20);
	ASSERT_EQ(0, get(ours, "outputs"));
}

LINE_TEST(outputs_under_manual_control_are_a_master_fault)
{
	const char *slave = plug(1, "S-7.0");

	online();
	drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	model->owner = 2;
	UNTIL(flag(ASI_FLAG_MASTER_FAULT) && bridge_says("under manual control"));
	UNTIL(!get(slave, "outputs"));
	set(slave, "ever_on", "0");
	far_rounds(100);
	model->owner = 1;
	UNTIL(active(1));
	cycles(20);
	ASSERT_EQ(0, get(slave, "ever_on"));
}

LINE_TEST(outputs_stay_on_with_a_device_that_wants_them_refreshed)
{
	const char *slave = plug(1, "S-7.0");

	model->output_timeout_ms = 200;
	online();
	drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	if (is_counted())
		model->patience_ms = 0;
	wire_cycles(200);
	ASSERT_EQ(1, count_changes(slave));
	kill(bridge_pid(), SIGKILL);
	UNTIL(!get(slave, "outputs"));
}

LINE_TEST(a_new_slave_disturbs_the_others_only_if_the_device_restarts_for_it)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;

	online();
	claim = drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	plug(2, "S-7.0");
	UNTIL(active(2));
	ASSERT_EQ(1, count_changes(slave));

	model->restarts_to_project = 1;
	plug(3, "S-7.0");
	UNTIL(inputs().las == 0xe && claim_status(claim).held && !get(slave, "outputs"));
}

LINE_TEST(a_slave_at_0_keeps_a_new_device_from_readdressing_until_it_has_been_away)
{
	const char *slave = plug(0, "S-7.0");

	/* Unless the device has found the slave, the bridge would get it into protected mode. */
	UNTIL(device_has_detected(0));
	online();
	REFUSED(asi_set_address(asi, 0, 5, 0), WRONG_MODE);
	set(slave, "plugged", "0");
	UNTIL(!flag(ASI_FLAG_SLAVE_0));
	online();
	set(slave, "plugged", "1");
	UNTIL(flag(ASI_FLAG_SLAVE_0));
	plug(6, "S-7.0");
	UNTIL(info(6).inactive == ASI_REASON_SLAVE_0_PRESENT);
	DONE(asi_set_address(asi, 0, 5, 0));
	ASSERT_EQ(ASI_BIT(5) | ASI_BIT(6), inputs().las);
}

LINE_TEST(the_newer_profiles_have_their_channels_and_bits)
{
	const char *a = plug(17, "S-7.A.5"), *b = plug(ASI_B(17), "S-7.A.5");
	const char *bits = plug(3, "S-7.A.7"), *wide = plug(5, "S-6.0.A");
	struct asi_claim *claim;

	plug(6, "S-6.0.5");
	plug(4, "S-7.A.A");
	set(a, "input_channels", "11 -12 0 0");
	set(b, "input_channels", "21 -22 0 0");
	set(sim.card, "speed", "5");
	online();
	claim = drive(ASI_BIT(17) | ASI_BIT(ASI_B(17)) | ASI_BIT(3) | ASI_BIT(5), 0x0d00, 0);
	asi_outputs(claim)->channel[ASI_B(17)][1] = -7;
	asi_outputs(claim)->digital[3] = 13;
	asi_commit(claim);
	UNTIL(channel_at(a, 1) == 0x0d00 && channel_at(b, 0) == 0x0d00 && channel_at(b, 1) == -7);
	UNTIL(inputs().channel[17][1] == -12 && inputs().channel[ASI_B(17)][0] == 21);
	ASSERT_EQ(0x3, inputs().channel_status[ASI_B(17)]);
	ASSERT_EQ(13, get(bits, "outputs"));
	ASSERT_EQ(0x0d00, channel_at(wide, 0));
	ASSERT_EQ(ASI_REASON_UNSUPPORTED, info(4).inactive);

	rig_open();
	REFUSED(asi_set_address(asi, 6, 9, 0), CLAIMED);
}

static struct asi_ctt2 call;

static int ask(u8 service, u8 index, u8 subindex, u8 read, const char *write)
{
	call = (struct asi_ctt2){ .address = ASI_B(2), .service = service, .index = index,
				  .subindex = subindex, .read_length = read,
				  .length = strlen(write) };
	memcpy(call.data, write, call.length);
	return asi_transfer_ctt2(asi, &call);
}

LINE_TEST(each_ctt2_service_reaches_the_slave)
{
	const char *slave = plug(ASI_B(2), "S-7.A.5");

	set(sim.card, "speed", "20");
	online();
	UNTIL(active(ASI_B(2)));
	for (int service = ASI_CTT2_READ; service < ASI_CTT2_VENDOR_SELECTIVE_READ; service += 2) {
		const char *written = text("abc%d", service);

		DONE(ask(service + 1, 2, 0, 0, written));
		ASSERT_EQ(0x51 + service, call.reply_code);
		ASSERT_STREQ(text("616263%x", '0' + service), sim_read(slave, "parameters"));
		DONE(ask(service, 2, 0, 9, ""));
		ASSERT_STREQ(text("616263%x", '0' + service), hex_text(call.data, call.length));
	}
	for (int service = ASI_CTT2_VENDOR_SELECTIVE_READ; service < ASI_CTT2_VENDOR_EXCHANGE;
	     service += 2) {
		DONE(ask(service + 1, 2, 1, 0, text("%c", 'A' + service)));
		ASSERT_STREQ("04", hex_text(call.data, call.length));
		DONE(ask(service, 2, 1, 2, ""));
		ASSERT_STREQ(text("%x63", 'A' + service), hex_text(call.data, call.length));
	}
	DONE(ask(ASI_CTT2_VENDOR_EXCHANGE, 2, 0, 5, "xyz"));
	DONE(ask(ASI_CTT2_GROUP_EXCHANGE, 2, 0, 2, "pqr"));
	ASSERT_STREQ("7071", hex_text(call.data, call.length));

	REFUSED(ask(ASI_CTT2_VENDOR_READ, 9, 0, 1, ""), SLAVE_ERROR);
	ASSERT_EQ(0x92, call.reply_code);
	ASSERT_STREQ("01deadbeef", hex_text(call.data, call.length));
	REFUSED(ask(ASI_CTT2_READ, 9, 0, 1, ""), SLAVE_ERROR);
	ASSERT_STREQ("01", hex_text(call.data, call.length));
	REFUSED(ask(ASI_CTT2_READ, 2, 1, 1, ""), BAD_VALUE);
	REFUSED(ask(ASI_CTT2_READ, 2, 0, 230, ""), BAD_LENGTH);
	REFUSED(ask(ASI_CTT2_WRITE, 2, 0, 0, text("%0233d", 0)), BAD_LENGTH);
	DONE(ask(ASI_CTT2_WRITE, 2, 0, 0, text("%0232d", 0)));
	DONE(ask(ASI_CTT2_READ, 2, 0, 229, ""));
	ASSERT_EQ(229, call.length);
}

LINE_TEST(the_supply_earth_faults_and_duplicates_are_reported)
{
	const char *twin = build(1, "S-7.0");
	struct asi_supply supply;

	plug(1, "S-7.0");
	set(sim.line, "voltage_mv", "28000");
	set(sim.line, "earth_percent", "2");
	online();
	UNTIL(flag(ASI_FLAG_EARTH_FAULT));
	DONE(asi_get_supply(asi, &supply));
	ASSERT_EQ(28000, supply.voltage_mv);
	ASSERT_EQ(-96, supply.symmetry);
	DONE(asi_set_option(asi, ASI_OPTION_DETECT_EARTH_FAULT, 0, 0));
	ASSERT_FALSE(flag(ASI_FLAG_EARTH_FAULT));
	set(twin, "plugged", "1");
	UNTIL(list(ASI_LIST_DUPLICATE) == ASI_BIT(1) && !active(1));
}

LINE_TEST(a_dip_that_the_flags_never_show_is_a_power_fail)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;
	long long calls;

	online();
	claim = drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	kill(bridge_pid(), SIGSTOP);
	set(sim.line, "voltage_mv", "0");
	set(sim.line, "voltage_mv", "30000");
	calls = get(slave, "data_calls");
	UNTIL(get(slave, "data_calls") > calls + 10);
	kill(bridge_pid(), SIGCONT);
	UNTIL(claim_status(claim).held && active(1) && !get(slave, "outputs"));
	if (is_counted())
		ASSERT_EQ(1, counter(ASI_ADDRESS_NONE, ASI_COUNTER_POWER_FAILS));
}

TEST_HARNESS_MAIN
