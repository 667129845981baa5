// SPDX-License-Identifier: GPL-2.0-only
/* What guarantees.rst says about single calls, which only the desk can stop and count. */
#include "kselftest_harness.h"

#include "../../drivers/asi/card/engine/calls.h"
#include "desk.h"

#define PLAIN		0x80ff
#define BOTH_WAYS	0x70ff
#define SCAN_CYCLES	63

/* The calls to slave 1: each data call's nibble, and RESET for a reset. */
#define RESET		0x10
static u8 calls[1024];
static unsigned int call_count, scans;

static void watch_slave_1(u16 request, int response)
{
	u8 address, value;
	enum asi_call_type type = asi_call_decode(request >> 2 & ASI_SLOT_CALL, &address, &value);

	scans += type == ASI_CALL_READ_IO && address == 30;
	if (address == 1 && call_count < ARRAY_SIZE(calls) &&
	    (type == ASI_CALL_DATA || type == ASI_CALL_RESET))
		calls[call_count++] = type == ASI_CALL_RESET ? RESET : value;
}

static unsigned int resets(void)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < call_count; i++)
		count += calls[i] == RESET;
	return count;
}

static void drive(unsigned int address, int value)
{
	desk.demand.driven |= ASI_BIT(address);
	desk.demand.commanded.digital[address] = value;
	for (unsigned int i = 0; i < ASI_CHANNELS; i++)
		desk.demand.commanded.channel[address][i] = (s16)value;
	desk_sync();
}

static struct sim_slave *switched_on(void)
{
	struct sim_slave *slave;

	desk_init();
	slave = desk_run(1, PLAIN);
	drive(1, 15);
	desk_steps(3);
	desk.observe = watch_slave_1;
	return slave;
}

TEST(activation_begins_with_a_call_that_is_all_off)
{
	struct sim_slave *slave;

	desk_init();
	desk.observe = watch_slave_1;
	drive(1, 15);
	slave = desk_run(1, PLAIN);
	desk_steps(3);
	ASSERT_EQ(15, slave->out.digital);
	/* Outputs are inverted on the wire. */
	ASSERT_EQ(0xf, calls[0]);
}

TEST(a_slave_that_may_still_hear_is_reset_in_every_scan_and_before_the_silence)
{
	struct sim_slave *slave = switched_on();
	unsigned int before;

	slave->faults = BIT(SIM_MUTE);
	desk_steps(20);
	for (int scan = 0; scan < 3; scan++) {
		before = resets();
		desk_steps(SCAN_CYCLES + 8);
		ASSERT_LT(before, resets());
	}
	/* Just after the scan has passed it, only the stop can be the cause of another. */
	for (before = resets(); before == resets();)
		desk_step();
	desk_steps(10);
	before = resets();
	desk.demand.online = false;
	ASSERT_TRUE(desk_settle());
	ASSERT_LT(before, resets());
}

TEST(a_slave_that_never_confirms_its_failsafe_values_is_reset)
{
	struct sim_slave *slave;

	desk_init();
	slave = desk_run(1, 0x73f5);
	drive(1, 77);
	desk_steps(60);
	ASSERT_EQ(77, slave->out.channel[1]);
	slave->faults = BIT(SIM_STALL);
	desk.demand.online = false;
	ASSERT_TRUE(desk_settle());
	ASSERT_LT(0, slave->resets);
	ASSERT_EQ(0, slave->out.channel[0] | slave->out.channel[1]);
}

TEST(a_slave_that_cannot_hear_keeps_its_outputs_unless_it_has_a_watchdog)
{
	for (unsigned int watchdog_ms = 0; watchdog_ms <= 40; watchdog_ms += 40) {
		struct sim_slave *slave = switched_on();

		slave->watchdog_ms = watchdog_ms;
		slave->faults = BIT(SIM_DEAF);
		desk_steps(200);
		ASSERT_EQ(watchdog_ms ? 0 : 15, slave->out.digital);
	}
}

TEST(bits_keep_their_value_for_two_cycles_after_a_failed_call)
{
	struct sim_slave *slave;

	desk_init();
	slave = desk_run(1, BOTH_WAYS);
	slave->inputs = 6;
	desk_steps(3);
	slave->faults = BIT(SIM_MUTE);
	desk_steps(2);
	ASSERT_EQ(6, desk.line.inputs.digital[1]);
	desk_step();
	ASSERT_EQ(0, desk.line.inputs.digital[1] | desk.line.inputs.valid);
}

TEST(a_wrong_nibble_in_a_report_that_makes_sense_is_believed)
{
	struct asi_card_report report;

	desk_init();
	desk_run(1, BOTH_WAYS)->inputs = 6;
	desk_steps(3);
	report = desk_report();
	report.result[1] ^= 1;
	ASSERT_EQ(ASI_REPORT_NEW, asi_card_check_report(&desk.link, &report));
	desk_take(&report);
	ASSERT_EQ(7, desk.line.inputs.digital[1]);
}

/* The cycles from one look at an empty address to the next. */
static unsigned int scan_length(void)
{
	unsigned int cycles = 0;

	desk.observe = watch_slave_1;
	for (scans = 0; !scans;)
		desk_step();
	for (; scans < 2; cycles++)
		desk_step();
	return cycles;
}

TEST(a_scan_takes_63_cycles_and_up_to_8_more_for_each_inactive_slave)
{
	desk_init();
	desk_run(1, PLAIN);
	ASSERT_EQ(SCAN_CYCLES, scan_length());

	desk.demand.config.slave[1].projected = true;
	desk.demand.config.slave[1].codes = desk.line.slave[1].codes;
	desk.demand.config.mode = ASI_MODE_PROTECTED;
	desk_run(2, PLAIN);
	desk_run(3, 0x7a7e);
	desk_steps(2 * SCAN_CYCLES);
	ASSERT_EQ(2, hweight64(desk.derived.summary.lds & ~desk.derived.summary.las));
	ASSERT_GE(SCAN_CYCLES + 2 * 8, scan_length());
}

/* It answers to nothing, so the master cannot know of it. */
TEST(a_mute_slave_at_a_shared_address_is_not_found)
{
	struct sim_slave *second;

	switched_on();
	second = desk_plug(2, 1, PLAIN);
	second->faults = BIT(SIM_MUTE);
	desk_steps(2 * SCAN_CYCLES);
	ASSERT_EQ(0, desk.line.duplicate);
	ASSERT_EQ(0, second->ever_on);

	asi_line_set_pending(&desk.line, 1, true);
	ASSERT_TRUE(desk_settle());
	desk_steps(3);
	ASSERT_EQ(15, second->out.digital);
}

static bool same_outputs(const struct sim_outputs *a, const struct sim_outputs *b)
{
	return a->digital == b->digital && !memcmp(a->channel, b->channel, sizeof(a->channel));
}

/* Whether the slave gets anything, from now on, that it has not got already. */
static bool gets_more(const struct sim_slave *slave)
{
	struct sim_outputs had = slave->out;

	for (unsigned int step = 0; step < 400; step++) {
		desk_step();
		if (slave->out.digital & ~had.digital)
			return true;
		for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
			if (slave->out.channel[i] & ~had.channel[i])
				return true;
		}
	}
	return !same_outputs(&slave->out, &(struct sim_outputs){});
}

/*
 * The step that did not reach the card may be the one that would have completed the value. In
 * every other round, the next claim has already committed "off" when the stall ends.
 */
TEST(no_handshake_completes_a_commit_that_lapsed_while_its_table_was_stalled)
{
	static const u16 profiles[] = { 0x7a77, 0x7a7a, 0x73f5, 0x74f4, 0x75f5 };

	for (unsigned int i = 0; i < ARRAY_SIZE(profiles); i++) {
		for (unsigned int step = 0; step < 2 * 200; step++) {
			struct sim_slave *slave;

			desk_init();
			slave = desk_run(1, profiles[i]);
			desk_steps(4);
			drive(1, -1);
			desk_steps(step / 2);
			desk.stalled = true;
			desk_step();
			desk_report();
			desk.stalled = false;
			asi_line_drive(&desk.line, &desk.demand, ASI_BIT(1), 0);
			if (step % 2)
				drive(1, 0);
			desk_sync();
			ASSERT_FALSE(gets_more(slave)) TH_LOG("%#x, step %u", profiles[i], step);
		}
	}
}

/* The second address of the device is still draining when the newcomer becomes active. */
TEST(a_slave_that_replaces_the_head_of_a_device_gets_no_channel_from_it)
{
	bool overlapped = false;

	desk_init();
	/* With long cycles, the wait after the newcomer's reset takes only one of them. */
	desk.demand.config.options.value[ASI_OPTION_MIN_CYCLE_US] = 5000;
	desk_plug(2, 2, 0x60f5);
	sim_line_unplug(desk_run(1, 0x60fa));
	while (asi_in(desk.line.las, 1))
		desk_step();
	desk_plug(1, 1, 0x7a7e);
	for (unsigned int i = 0; i < 50; i++) {
		desk_step();
		overlapped |= asi_in(desk.line.las, 1) && asi_in(desk.line.las, 2);
		ASSERT_EQ(0, desk.line.inputs.channel_status[1]);
	}
	ASSERT_TRUE(overlapped);
}

TEST_HARNESS_MAIN
