// SPDX-License-Identifier: GPL-2.0-only
/* The engine's calls and the simulator's frames against literal bits, and time on the wire. */
#include "kselftest_harness.h"

#include "../../drivers/asi/card/engine/calls.h"
#include "desk.h"

#define B(number)	((number) | ASI_ADDRESS_B)

static u16 last_request;
static int last_response;

static void remember(u16 request, int response)
{
	last_request = request;
	last_response = response;
}

TEST(every_call_has_its_frame)
{
	static const struct {
		u8 type, address, ab, value;
		u16 frame;
	} vectors[] = {
		{ ASI_CALL_DATA, 5, false, 0xa, 0x02a9 },
		{ ASI_CALL_DATA, 5, true, 0x7, 0x02bd },
		{ ASI_CALL_DATA, B(5), true, 0x7, 0x029f },
		{ ASI_CALL_WRITE_PARAMETER, 1, false, 0xf, 0x00fd },
		{ ASI_CALL_ASSIGN_ADDRESS, 0, false, 7, 0x001f },
		{ ASI_CALL_WRITE_ID1, 0, false, 0x7, 0x101d },
		{ ASI_CALL_DELETE_ADDRESS, 7, false, 0, 0x1381 },
		{ ASI_CALL_DELETE_ADDRESS, B(7), true, 0, 0x13a3 },
		{ ASI_CALL_RESET, 3, false, 0, 0x11f1 },
		{ ASI_CALL_READ_IO, 0, false, 0, 0x1041 },
		{ ASI_CALL_READ_IO, B(3), true, 0, 0x11e3 },
		{ ASI_CALL_READ_ID, 3, false, 0, 0x11c7 },
		{ ASI_CALL_READ_STATUS, 3, false, 0, 0x11fb },
		{ ASI_CALL_READ_STATUS, B(3), true, 0, 0x11d9 },
		{ ASI_CALL_BROADCAST_RESET, 0, false, 0, 0x1fd7 },
	};
	u8 address, value;

	desk_init();
	desk.observe = remember;
	for (unsigned int i = 0; i < ARRAY_SIZE(vectors); i++) {
		int call = asi_call_encode(vectors[i].type, vectors[i].address, vectors[i].ab,
					   vectors[i].value);

		sim_line_call(&desk.wire, call);
		ASSERT_EQ(vectors[i].frame, last_request);
		ASSERT_EQ(vectors[i].type, asi_call_decode(call, &address, &value));
	}
}

TEST(a_slave_gives_the_literal_replies_to_literal_frames)
{
	struct sim_slave *slave;

	desk_init();
	slave = desk_plug(0, 0, 0x70ff);
	ASSERT_EQ(0x1f, sim_slave_hear(slave, 0x1041));
	for (unsigned int bit = 0; bit < 14; bit++)
		ASSERT_EQ(SIM_NO_REPLY, sim_slave_hear(slave, 0x1041 ^ BIT(bit)));
	ASSERT_EQ(0x19, sim_slave_hear(slave, 0x001f));
	ASSERT_EQ(SIM_NO_REPLY, sim_slave_hear(slave, 0x13a3));
	ASSERT_EQ(0x01, sim_slave_hear(slave, 0x1381));
}

TEST(a_slave_ignores_data_until_it_has_a_parameter)
{
	struct sim_slave *slave;

	desk_init();
	slave = desk_plug(0, 5, 0x80ff);
	ASSERT_EQ(SIM_NO_REPLY, sim_slave_hear(slave, 0x02a9));
	sim_line_call(&desk.wire, asi_call_encode(ASI_CALL_WRITE_PARAMETER, 5, false, 0xf));
	ASSERT_NE(SIM_NO_REPLY, sim_slave_hear(slave, 0x02a9));
	ASSERT_EQ(0x5, slave->out.digital);
	ASSERT_EQ(SIM_NO_REPLY, sim_slave_hear(slave, 0x1fd7));
	ASSERT_EQ(0, slave->out.digital);
}

TEST(calls_that_would_readdress_a_slave_at_0_cannot_be_built)
{
	ASSERT_EQ(-1, asi_call_encode(ASI_CALL_DATA, 0, false, 1));
	ASSERT_EQ(-1, asi_call_encode(ASI_CALL_WRITE_PARAMETER, 0, false, 1));
	ASSERT_EQ(-1, asi_call_encode(ASI_CALL_DELETE_ADDRESS, 0, false, 0));
}

static u16 cycle_frames[64];
static unsigned int frame_count;

static void collect(u16 request, int response)
{
	if (!(request & 0x1000) && frame_count < ARRAY_SIZE(cycle_frames))
		cycle_frames[frame_count++] = request;
}

TEST(outputs_are_inverted_and_go_out_in_rising_order)
{
	desk_init();
	desk_plug(0, 9, 0x80ff);
	desk_plug(1, 5, 0x80ff);
	desk.demand.online = true;
	ASSERT_TRUE(desk_settle());
	desk.demand.driven = ASI_BIT(5);
	desk.demand.commanded.digital[5] = 0x5;
	desk_step();
	desk.observe = collect;
	desk_step();
	ASSERT_EQ(2, frame_count);
	ASSERT_EQ(0x02a9, cycle_frames[0]);
	ASSERT_EQ(0x04bd, cycle_frames[1]);
}

TEST(detection_runs_at_wire_speed)
{
	unsigned int address;
	u64 start;

	desk_init();
	asi_for_each(address, ASI_ALL_SLAVES)
		desk_plug(address, address, 0x7a7e);
	start = desk.wire.now_us;
	desk.demand.online = true;
	ASSERT_TRUE(desk_settle());
	ASSERT_EQ(ASI_ALL_SLAVES, desk.derived.summary.las);
	ASSERT_GT(62 * 6 * SIM_CALL_US * 3 / 2, desk.wire.now_us - start);
}

TEST(a_late_host_that_toggles_a_bit_does_not_starve_the_handshake)
{
	struct asi_card_report report;
	struct sim_slave *slave;
	bool reported;

	desk_init();
	slave = desk_run(1, 0x75f5);
	desk.demand.driven = ASI_BIT(1);
	desk.demand.commanded.channel[1][3] = 77;
	for (int i = 0; i < 1000; i++) {
		report = desk_report();
		/* The next cycle has begun by the time that the host answers. */
		sim_logic_step(&desk.wire, &report, &reported);
		desk.demand.commanded.digital[1] ^= 0x4;
		desk_take(&report);
	}
	ASSERT_EQ(77, slave->out.channel[3]);
}

TEST(going_offline_waits_for_a_last_commit_that_equals_the_failsafe_value)
{
	struct asi_card_report report;
	struct sim_slave *slave;
	bool reported;

	desk_init();
	slave = desk_run(1, 0x80ff);
	desk.demand.driven = ASI_BIT(1);
	desk.demand.commanded.digital[1] = 15;
	desk_steps(3);
	/* The card has begun a cycle with the old outputs when the commit comes. */
	sim_logic_step(&desk.wire, &report, &reported);
	desk.demand.commanded.digital[1] = 0;
	desk_sync();
	desk.demand.online = false;
	ASSERT_TRUE(desk_settle());
	ASSERT_EQ(0, slave->out.digital);
}

TEST(a_slave_that_is_unplugged_at_any_step_of_a_string_ends_it)
{
	struct asi_string first = {};
	bool complete = false;

	for (unsigned int step = 0; !complete; step++) {
		struct asi_string string = {};
		struct asi_request request = { .type = ASI_REQUEST_STRING, .address = 1,
					       .timeout_ms = 60000, .string = &string };
		struct sim_slave *slave;

		desk_init();
		slave = desk_run(1, 0x74fc);
		asi_engine_submit(&desk.engine, &request);
		desk_steps(step);
		complete = request.done;
		sim_line_unplug(slave);
		desk_steps(10);
		ASSERT_TRUE(request.done);
		ASSERT_EQ(0, desk.derived.summary.las);
		if (string.op.reason)
			continue;
		/* The last steps only leave the string, which is whole by then. */
		first = first.length ? first : string;
		ASSERT_EQ(0, memcmp(&first, &string, sizeof(first))) TH_LOG("step %u", step);
	}
	ASSERT_LT(0, first.length);
}

TEST(a_parameter_whose_echo_is_lost_gives_way_to_the_old_one)
{
	struct asi_parameter write = { .value = 3 };
	struct asi_request request = { .address = 1, .parameter = &write };
	struct sim_slave *slave;

	desk_init();
	slave = desk_run(1, 0x70ff);
	asi_engine_submit(&desk.engine, &request);
	while (!request.done) {
		struct asi_card_report report = desk_report();
		__le16 *reply = &report.reply[ASI_MANAGEMENT_SLOT];

		*reply = cpu_to_le16((le16_to_cpu(*reply) & 0xff00) | ASI_RESULT_NO_REPLY);
		desk_take(&report);
	}
	ASSERT_EQ(ASI_REASON_NO_REPLY, write.op.reason);
	ASSERT_EQ(3, slave->parameter);
	ASSERT_TRUE(desk_settle());
	ASSERT_EQ(ASI_DEFAULT_PARAMETER, slave->parameter);
}

TEST(a_request_that_has_not_begun_ends_with_the_card)
{
	struct asi_parameter write = { .value = 3 };
	struct asi_request request = { .address = 1, .parameter = &write };

	desk_init();
	desk_run(1, 0x70ff);
	asi_engine_submit(&desk.engine, &request);
	asi_engine_card_lost(&desk.engine);
	ASSERT_TRUE(request.done);
	ASSERT_EQ(ASI_REASON_MASTER_FAULT, write.op.reason);
}

/* Wherever the scan is, it must not be waited for. */
TEST(a_slave_that_stops_answering_is_reset_at_once)
{
	for (unsigned int scanned = 4; scanned < 64; scanned += 8) {
		struct sim_slave *slave;

		desk_init();
		slave = desk_run(1, 0x80ff);
		desk.demand.driven = ASI_BIT(1);
		desk.demand.commanded.digital[1] = 15;
		desk_steps(scanned);
		ASSERT_EQ(15, slave->out.digital);
		slave->faults = BIT(SIM_MUTE);
		desk_steps(6);
		ASSERT_EQ(0, slave->out.digital);
	}
}

TEST(a_twin_whose_cycles_the_host_never_sees_turns_invalid)
{
	desk_init();
	desk_plug(0, B(1), 0x0a7e);
	desk_run(1, 0x0a7e);
	desk_steps(4);
	ASSERT_EQ(2, hweight64(desk.line.inputs.valid));
	for (int i = 0; i < 17; i++) {
		desk_report();
		desk_step();
	}
	ASSERT_EQ(1, hweight64(desk.line.inputs.valid));
}

TEST(inputs_turn_invalid_when_two_slaves_answer)
{
	desk_init();
	desk_run(1, 0x70ff);
	desk_steps(2);
	desk_plug(0, 1, 0x70ff)->unlocked = true;
	desk_steps(3);
	ASSERT_EQ(0, desk.line.inputs.valid);
}

TEST(resuming_leaves_the_stated_outputs_of_an_8_bit_slave_alone)
{
	struct sim_slave *slave;

	desk_init();
	desk.demand.config.slave[1] = (struct asi_slave_config){
		.codes = { 7, 0xa, 7, 0xa }, .projected = 1,
		.failsafe = ASI_FAILSAFE_VALUE, .failsafe_digital = 0xff,
	};
	slave = desk_run(1, 0x7a7a);
	desk_steps(8);
	slave->changes = 0;
	for (unsigned int i = 0; i < 16; i++) {
		desk.demand.paused = i % 2 == 0;
		ASSERT_TRUE(desk_settle());
		desk_steps(i / 2);
	}
	ASSERT_EQ(0xff, slave->out.digital);
	ASSERT_EQ(0, slave->changes);
}

TEST(a_parameter_does_not_drop_a_multi_address_device)
{
	struct asi_parameter write = { .value = 3 };
	struct asi_request request = { .address = 2, .parameter = &write };

	desk_init();
	desk_plug(0, 2, 0x60f5);
	desk_run(1, 0x60fa);
	asi_engine_submit(&desk.engine, &request);
	while (!request.done) {
		desk_sync();
		desk_step();
		ASSERT_EQ(0, desk.engine.lives.leaving);
	}
	ASSERT_EQ(0x6, desk.derived.summary.las);
}

TEST(a_string_turns_channels_invalid_at_once)
{
	struct asi_string string = {};
	struct asi_request request = { .type = ASI_REQUEST_STRING, .address = 1,
				       .timeout_ms = 1000, .string = &string };

	desk_init();
	desk_run(1, 0x74fc);
	desk_steps(20);
	ASSERT_EQ(ASI_CHANNEL_VALID(0), desk.line.inputs.channel_status[1]);
	asi_engine_submit(&desk.engine, &request);
	desk_steps(2);
	ASSERT_EQ(0, desk.line.inputs.channel_status[1]);
}

TEST(a_b_slave_whose_id_is_misread_never_calls_its_twin)
{
	const unsigned int b = asi_twin(1);
	struct sim_slave *twin;

	desk_init();
	twin = desk_run(1, 0x7a70);
	desk_plug(2, b, 0x7a70);
	desk.demand.driven = ASI_BIT(b);
	desk.demand.commanded.digital[b] = 5;
	for (int i = 0; i < 300; i++) {
		struct asi_card_report report = desk_report();

		for (int slot = 0; slot < ASI_CARD_SLOTS; slot++) {
			if ((u8)le16_to_cpu(report.reply[slot]) == (ASI_RESULT_GOOD | ASI_ID_AB))
				report.reply[slot] ^= cpu_to_le16(ASI_ID_AB);
		}
		ASSERT_EQ(ASI_REPORT_NEW, asi_card_check_report(&desk.link, &report));
		desk_take(&report);
	}
	ASSERT_EQ(0, twin->changes);
	ASSERT_EQ(ASI_REASON_NOT_AB, desk.line.slave[b].inactive);
}

TEST(an_aborted_diagnosis_gives_way_to_the_stated_value_at_once)
{
	struct asi_monitor monitor = {};
	struct asi_request request = { .type = ASI_REQUEST_MONITOR, .address = 1,
				       .timeout_ms = 1000, .monitor = &monitor };
	struct sim_slave *slave;

	desk_init();
	slave = desk_run(1, 0x7fff);
	desk.demand.driven = ASI_BIT(1);
	desk.derived.safe.digital[1] = 6;
	desk_steps(2);
	asi_engine_submit(&desk.engine, &request);
	while (!desk.engine.transfers.diverted)
		desk_step();
	desk.demand.driven = 0;
	desk_sync();
	desk_step();
	ASSERT_EQ(ASI_REASON_FAIL_SAFE, monitor.op.reason);
	ASSERT_EQ(6, slave->out.digital);
}

TEST(tags_and_the_clock_wrap_without_harm)
{
	struct sim_slave *slave;

	desk_init();
	desk.wire.now_us = 0x7fff0000;
	desk_step();
	desk.wire.now_us = 0xff000000;
	slave = desk_plug(0, 1, 0x73f4);
	desk.demand.online = true;
	ASSERT_TRUE(desk_settle());
	desk.demand.driven = ASI_BIT(1);
	for (int value = 1; value < 5000; value++) {
		desk.demand.commanded.channel[1][0] = (s16)value;
		for (int i = 0; i < 16; i++)
			desk_step();
		ASSERT_EQ(value, slave->out.channel[0]);
	}
}

TEST_HARNESS_MAIN
