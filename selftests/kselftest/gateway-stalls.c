// SPDX-License-Identifier: GPL-2.0-only
/* Tests in which the CAN bus or the gateway stalls for a while, and then continues. */
#include <linux/can.h>
#include <linux/pkt_sched.h>

#include "gateway-line.h"

#define WR_7X_OUT	0x51
#define WATCHDOG_MS	100
#define TIMEOUT_MS	2000
#define CANNOT_STALL	"this needs sch_plug, and vcan with echoes"
/* An identifier that nobody on the bus uses */
#define MARK		0x6ff

static int set_plug(int action)
{
	struct tc_plug_qopt options = { action, 1 << 20 };

	return gateway_set_queue("plug", &options, sizeof(options));
}

/*
 * Makes the interface accept frames but send none, like an adapter whose frames nobody
 * acknowledges. A test must not assert until it has called let_bus_go(), because a failure would
 * leave the bus stalled for the next test.
 */
static bool stall_bus(void)
{
	return !strcmp(sim_read("/sys/module/vcan/parameters", "echo") ?: "", "Y") &&
	       !set_plug(TCQ_PLUG_BUFFER);
}

/*
 * Ends the stall, and returns how many of the driver's frames were waiting. *@most_alike gets the
 * largest number of them that had the same identifier.
 */
static unsigned int let_bus_go(unsigned int *most_alike)
{
	static const canid_t ours[] = { 0, 0x203, 0x303, 0x403, 0x503, 0x603, 0x77f };
	unsigned int alike[ARRAY_SIZE(ours)] = {}, count = 0;
	struct can_frame frame = {};
	int bus = gateway_bus();

	gateway_send(gateway_bus(), MARK, "", 0);
	/* Newer frames stay behind a second plug, since another CPU could deliver them first. */
	set_plug(TCQ_PLUG_BUFFER);
	set_plug(TCQ_PLUG_RELEASE_ONE);
	*most_alike = 0;
	for (double since = now_s(); frame.can_id != MARK && now_s() - since < PATIENCE_S;) {
		if (read(bus, &frame, sizeof(frame)) <= 0) {
			keep_waiting(since);
			continue;
		}
		for (unsigned int i = 0; i < ARRAY_SIZE(ours); i++) {
			alike[i] += frame.can_id == ours[i];
			count += frame.can_id == ours[i];
			*most_alike = max(*most_alike, alike[i]);
		}
	}
	set_plug(TCQ_PLUG_RELEASE_INDEFINITE);
	gateway_remove_queue();
	return count;
}

static bool comes_to_trip(void)
{
	for (double since = now_s(); keep_waiting(since);) {
		if (claim_status(claim).state == ASI_CLAIM_TRIPPED)
			return true;
	}
	return false;
}

static struct asi_claim *hasty_claim(u64 slaves)
{
	return asi_claim(asi, slaves, WATCHDOG_MS, ASI_OP_AUTO_RESUME);
}

LINE_TEST(a_commit_into_a_stalled_bus_never_goes_out)
{
	const char *plain = plug(1, "S-7.0"), *keeping = plug(17, "S-7.0");
	unsigned int most_alike;
	u8 data[CAN_MAX_DLEN];
	bool tripped;
	int bus;

	protect();
	set_failsafe(17, ASI_FAILSAFE_HOLD, 0, 0);
	claim = hasty_claim(ASI_BIT(1) | ASI_BIT(17));
	/* Stall just after the driver's periodic repeat of its PDOs, so that none is queued. */
	bus = gateway_bus();
	UNTIL(gateway_receive(bus, 0x503, data));
	if (!stall_bus())
		SKIP(return, CANNOT_STALL);
	cycles(12);
	commit_all(claim, 15);
	tripped = comes_to_trip();
	let_bus_go(&most_alike);

	ASSERT_TRUE(tripped);
	UNTIL(inputs().valid == (ASI_BIT(1) | ASI_BIT(17)));
	cycles(50);
	ASSERT_EQ(0, get(plain, "ever_on") | get(keeping, "ever_on"));
	ASSERT_EQ(0, claim_status(claim).sent_commit);
}

LINE_TEST(a_long_stall_is_a_fault_and_leaves_no_backlog)
{
	unsigned int waiting, most_alike, value = 0;
	struct change changes[64];
	bool invalid;
	double since;

	drive_a_line(_metadata);
	set(slave, "history", "0");
	if (!stall_bus())
		SKIP(return, CANNOT_STALL);
	for (since = now_s(); !flag(ASI_FLAG_MASTER_FAULT) && keep_waiting(since);)
		commit_all(claim, 1 + value++ % 8);
	invalid = !inputs().valid && now_s() - since < TIMEOUT_MS / 2000.0;
	/* Leave time for several attempts to reconnect, none of which may add to a backlog. */
	gateway_rounds(300);
	waiting = let_bus_go(&most_alike);

	ASSERT_TRUE(invalid);
	ASSERT_EQ(1, most_alike);
	ASSERT_GE(7, waiting);
	expect_fault(_metadata, "stands still");
	UNTIL(flag(ASI_FLAG_CONFIG_OK));
	/* The slave may see only the one PDO that the interface had accepted, and then zero. */
	ASSERT_GE(2, history(slave, changes));
	commit_all(claim, 9);
	expect_recovery(_metadata);
}

LINE_TEST(frames_that_the_interface_drops_are_not_waited_for)
{
	drive_a_line(_metadata);
	if (!stall_bus())
		SKIP(return, CANNOT_STALL);
	commit_all(claim, 3);
	gateway_rounds(60);
	gateway_remove_queue();
	commit_all(claim, 9);
	UNTIL(counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	expect_recovery(_metadata);
}

static pid_t sleep_in_a_call(void)
{
	pid_t pid = child();

	if (pid)
		return pid;
	rig_open();
	_exit(asi_write_parameter(asi, 1, 3, 0) < 0 ? asi_reason() : 0);
}

LINE_TEST(a_frozen_gateway_delays_nobody)
{
	struct asi_status meanwhile;
	double since, invalid_after;
	bool tripped;
	int reason;

	slave = plug(1, "S-7.0");
	plug(2, "S-7.0");
	online();
	claim = hasty_claim(ASI_BIT(2));
	/* When the model continues, it finds requests that the driver gave up long ago. */
	panel->mistakes_expected = 1;
	kill(panel->pid, SIGSTOP);
	since = now_s();
	commit_all(claim, 0);
	tripped = comes_to_trip();
	meanwhile = status();
	reason = exit_code(sleep_in_a_call());
	while (inputs().valid && keep_waiting(since))
		;
	invalid_after = now_s() - since;
	kill(panel->pid, SIGCONT);

	ASSERT_TRUE(tripped);
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), meanwhile.list[ASI_LIST_LAS]);
	ASSERT_EQ(ASI_REASON_MASTER_FAULT, reason);
	ASSERT_GT(TIMEOUT_MS + 100, (int)(1000 * invalid_after));
	UNTIL(inputs().valid);
	ASSERT_EQ(1, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

/*
 * Commits @value, and makes the model delay its answer to the first segment of the resulting write
 * of channels, so that the write stalls halfway.
 */
static void commit_into_a_stalled_write(struct __test_metadata *_metadata, int value)
{
	panel->spoiled_opcode = WR_7X_OUT;
	panel->spoiled_step = WRITE_SEGMENT;
	panel->spoil = DELAYED;
	panel->spoils = 1;
	for (double since = now_s(); panel->spoils && keep_waiting(since);)
		commit_all(claim, value);
	ASSERT_EQ(0, (int)panel->spoils);
}

static void expect_write_withdrawn(struct __test_metadata *_metadata, int value, int outcome)
{
	unsigned int writes = panel->commands[WR_7X_OUT];
	struct change changes[64];

	panel->spoil = LOST;
	UNTIL(panel->commands[WR_7X_OUT] > writes);
	cycles(50);
	UNTIL(channel_at(analog, 0) == outcome);
	ASSERT_EQ(writes + 1, panel->commands[WR_7X_OUT]);
	for (unsigned int i = history(analog, changes); i--;)
		ASSERT_NE(value, changes[i].channel[0]);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(a_write_of_channels_is_not_finished_once_its_claim_has_tripped)
{
	analog = plug(2, "S-7.3.4");
	online();
	cycles(50);
	claim = hasty_claim(ASI_BIT(2));
	commit_into_a_stalled_write(_metadata, 5);
	ASSERT_TRUE(comes_to_trip());
	expect_write_withdrawn(_metadata, 5, 0);
}

LINE_TEST(a_stalled_write_of_channels_gives_way_to_a_newer_commit_and_is_never_kept)
{
	analog = plug(2, "S-7.3.4");
	protect();
	set_failsafe(2, ASI_FAILSAFE_HOLD, 0, 0);
	claim = drive(ASI_BIT(2), 3, 0);
	UNTIL(channel_at(analog, 0) == 3);

	commit_into_a_stalled_write(_metadata, 4);
	commit_all(claim, 6);
	cycles(10);
	expect_write_withdrawn(_metadata, 4, 6);

	commit_into_a_stalled_write(_metadata, 5);
	asi_release(claim);
	/* Wait for longer than the channels' probation, which is a fifth of the time-out. */
	cycles(100);
	expect_write_withdrawn(_metadata, 5, 6);
}

LINE_TEST(without_a_stall_the_last_channels_of_a_program_are_kept)
{
	struct asi_inputs snapshot;

	gateway_attach_with("bitrate", 125000);
	analog = plug(2, "S-7.3.4");
	protect();
	set_failsafe(2, ASI_FAILSAFE_HOLD, 0, 0);
	for (int value = 1; value <= 3; value++) {
		claim = drive(ASI_BIT(2), value, 0);
		snapshot = inputs();
		DONE(asi_exchange(claim, &snapshot, 1000 * PATIENCE_S));
		asi_release(claim);
		UNTIL(channel_at(analog, 0) == value);
	}
	cycles(100);
	ASSERT_EQ(3, channel_at(analog, 0));
}

/* The gateway has received the value, but the driver cannot know that and must overwrite it. */
LINE_TEST(a_write_that_is_withdrawn_after_its_confirmation_was_lost_is_undone)
{
	analog = plug(2, "S-7.3.4");
	online();
	cycles(50);
	panel->spoiled_opcode = WR_7X_OUT;
	panel->spoiled_step = WRITE_DONE;
	panel->spoil = LOST;
	panel->spoils = 1;
	claim = drive(ASI_BIT(2), 5, 0);
	UNTIL(channel_at(analog, 0) == 5);
	asi_release(claim);
	UNTIL(channel_at(analog, 0) == 0);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

TEST_HARNESS_MAIN
