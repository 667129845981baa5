// SPDX-License-Identifier: GPL-2.0-only
/* Tests cyclic process data: the cycle, snapshots, commits, waiting and input events. */
#include <fcntl.h>
#include <poll.h>
#include <sched.h>

#include "harness.h"

#define LOW_HALF	0xfffffffeULL

static const char *slaves[ASI_ADDRESSES];

LINE_TEST(starts_offline_and_silent)
{
	const char *slave = plug(1, "S-7.0");
	long long since = get(sim.line, "time_us");

	UNTIL(get(sim.line, "time_us") > since + 30000);
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
	ASSERT_EQ(ASI_MODE_CONFIGURATION, inputs().mode);
	ASSERT_EQ(0, inputs().lds);
	ASSERT_FALSE(flag(ASI_FLAG_CONFIG_OK));
	ASSERT_EQ(0, get(slave, "data_calls"));
}

LINE_TEST(detection_lasts_until_there_is_a_slave)
{
	online();
	ASSERT_EQ(ASI_PHASE_DETECTION, inputs().phase);
	plug(ASI_B(9), "S-0.A.E");
	UNTIL(inputs().phase == ASI_PHASE_NORMAL);
	ASSERT_EQ(ASI_BIT(ASI_B(9)), inputs().las);
}

/*
 * Each slave is sent the low three bits of its address, and then the high three. So no two slaves
 * get the same outputs in both rounds.
 */
LINE_TEST(each_of_62_slaves_has_its_own_data)
{
	struct asi_claim *claim;
	unsigned int address;

	plug_all(slaves, "S-7.A.E", ASI_ALL_SLAVES);
	online();
	ASSERT_EQ(ASI_ALL_SLAVES, inputs().las);
	claim = drive(ASI_ALL_SLAVES, 0, 0);

	for (unsigned int shift = 0; shift <= 3; shift += 3) {
		asi_for_each(address, ASI_ALL_SLAVES) {
			asi_outputs(claim)->digital[address] = address >> shift & 7;
			set(slaves[address], "inputs", "%u", ~address >> shift & 0xf);
		}
		asi_commit(claim);
		cycles(4);
		ASSERT_EQ(ASI_ALL_SLAVES, inputs().valid);
		asi_for_each(address, ASI_ALL_SLAVES) {
			ASSERT_EQ(address >> shift & 7, get(slaves[address], "outputs"));
			ASSERT_EQ(~address >> shift & 0xf, inputs().digital[address]);
		}
	}
}

CARD_TEST(a_cycle_of_31_slaves_takes_at_most_5_ms)
{
	plug_all(slaves, "S-7.0", LOW_HALF);
	online();
	DONE(asi_reset_counters(asi, 0));
	cycles(70);
	ASSERT_EQ(32 * 156, status().cycle_time_min_us);
	ASSERT_GE(5000, status().cycle_time_max_us);
	ASSERT_EQ(32 * 156, get(slaves[17], "period_us"));
}

CARD_TEST(twins_alternate_and_one_alone_does_not)
{
	const char *a = plug(1, "S-7.A.E"), *b = plug(ASI_B(1), "S-7.A.E");
	const char *alone = plug(ASI_B(2), "S-7.A.E");

	online();
	cycles(5);
	ASSERT_EQ(2000, get(a, "period_us"));
	ASSERT_EQ(2000, get(b, "period_us"));
	ASSERT_EQ(1000, get(alone, "period_us"));
	set(b, "plugged", "0");
	UNTIL(get(a, "period_us") == 1000);
	ASSERT_EQ(0, counter(1, ASI_COUNTER_NO_REPLY));
}

LINE_TEST(only_the_bits_of_the_io_code_count)
{
	const char *slave = plug(4, "S-3.0");

	set(slave, "inputs", "15");
	online();
	drive(ASI_BIT(4), 0x5, 0);
	UNTIL(get(slave, "outputs") == 0x4 && asi_in(inputs().valid, 4));
	ASSERT_EQ(0x3, inputs().digital[4]);
	ASSERT_EQ(0xc, info(4).output_bits);
}

LINE_TEST(a_lost_slave_reads_invalid_and_comes_back)
{
	const char *slave = plug(7, "S-0.0");

	set(slave, "inputs", "9");
	online();
	UNTIL(inputs().digital[7] == 9);
	set(slave, "plugged", "0");
	UNTIL(!active(7));
	ASSERT_EQ(0, inputs().lds | inputs().valid | inputs().digital[7]);
	ASSERT_EQ(can(ASI_CAP_CALL_RESULTS) ? 3 : 0, counter(7, ASI_COUNTER_NO_REPLY));
	ASSERT_EQ(1, counter(7, ASI_COUNTER_DROPOUTS));
	set(slave, "plugged", "1");
	UNTIL(inputs().digital[7] == 9);
}

LINE_TEST(the_channels_of_a_lost_slave_read_zero)
{
	const char *slave = plug(7, "S-7.3.D");

	set(slave, "input_channels", "300 -300 0 0");
	online();
	UNTIL(inputs().channel[7][0] == 300 && inputs().channel[7][1] == -300);
	set(slave, "plugged", "0");
	UNTIL(!active(7));
	ASSERT_EQ(0, inputs().channel_status[7] | inputs().channel[7][0] | inputs().channel[7][1]);
}

CARD_TEST(the_interrupt_count_rises_with_the_cycles)
{
	long long before;
	u64 cycle;

	plug(1, "S-7.0");
	online();
	cycle = inputs().cycle;
	before = count_interrupts();
	cycles(200);
	before = count_interrupts() - before;
	ASSERT_LE(190, before);
	ASSERT_GE(inputs().cycle - cycle + 2, before);
}

static void run_on(int cpu)
{
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu, &set);
	if (sched_setaffinity(0, sizeof(set), &set))
		abort();
}

static void pin_interrupts_to_cpu_0(void)
{
	for (unsigned int irq = 0; irq < 64; irq++)
		sim_write(text("/proc/irq/%u", irq), "smp_affinity", "1");
}

/*
 * Each commit gives all slaves one value, and they return their outputs as inputs. So a torn commit
 * or snapshot shows as two different values in one snapshot.
 */
SMP_TEST(snapshots_and_commits_are_never_torn)
{
	struct asi_inputs in;
	unsigned int address, changes = 0, value = 0, last = 0;
	struct asi_claim *claim;

	plug_all(slaves, "S-7.0", LOW_HALF);
	asi_for_each(address, LOW_HALF)
		set(slaves[address], "loopback", "1");
	set(sim.card, "speed", "5");
	pin_interrupts_to_cpu_0();
	online();
	claim = drive(LOW_HALF, 0, 0);
	run_on(1);

	while (changes < 200) {
		memset(asi_outputs(claim)->digital, (int)(++value % 13), ASI_ADDRESSES);
		asi_commit(claim);
		asi_read(asi, &in);
		asi_for_each(address, LOW_HALF)
			ASSERT_EQ(in.digital[1], in.digital[address]);
		changes += in.digital[1] != last;
		last = in.digital[1];
	}
}

CARD_TEST(a_commit_says_in_which_cycle_it_went_out)
{
	const char *slave = plug(1, "S-8.0");
	struct change changes[64];
	struct asi_claim *claim;
	u32 number;

	online();
	claim = drive(ASI_BIT(1), 0, 0);
	asi_outputs(claim)->digital[1] = 6;
	number = asi_commit(claim);
	UNTIL(claim_status(claim).sent_commit == number);
	ASSERT_EQ(1, history(slave, changes));
	ASSERT_EQ(6, changes[0].digital);
	ASSERT_EQ(changes[0].cycle, claim_status(claim).sent_cycle);
}

/* A busy guest can miss the gap between cycles, so the gap is long and one success is enough. */
CARD_TEST(exchange_reaches_the_very_next_cycle)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_inputs in = {};
	struct asi_claim *claim;
	u64 before;

	set(slave, "loopback", "1");
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	online();
	claim = drive(ASI_BIT(1), 0, 0);
	UNTIL(({
		DONE(asi_wait(asi, &in, -1));
		before = in.cycle;
		asi_outputs(claim)->digital[1] = in.digital[1] % 15 + 1;
		DONE(asi_exchange(claim, &in, -1));
		in.cycle == before + 1 && in.digital[1] == asi_outputs(claim)->digital[1];
	}));
}

LINE_TEST(waiting_ends_on_a_time_out_and_on_a_change_of_phase)
{
	struct pollfd news = { .fd = asi_fd(asi), .events = POLLPRI };
	struct asi_inputs in = inputs();
	pid_t waiter;

	REFUSED(asi_wait(asi, &in, 20), TIMEOUT);
	ASSERT_EQ(0, poll(&news, 1, 0));
	waiter = child();
	if (!waiter) {
		while (!asi_wait(asi, &in, -1) && in.phase == ASI_PHASE_OFFLINE)
			;
		_exit(in.phase != ASI_PHASE_DETECTION);
	}
	online();
	ASSERT_EQ(0, exit_code(waiter));

	in = inputs();
	REFUSED(asi_wait(asi, &in, 0), TIMEOUT);
	DONE(asi_offline(asi, 0));
	ASSERT_EQ(1, poll(&news, 1, 1000 * PATIENCE_S));
	ASSERT_EQ(POLLPRI, news.revents);
}

LINE_TEST(a_claim_can_be_polled_for_the_next_snapshot)
{
	struct pollfd news = { .events = POLLPRI };
	struct asi_inputs in = {};
	struct asi_claim *claim = drive(ASI_BIT(1), 0, 0);

	news.fd = asi_claim_fd(claim);
	while (!asi_exchange(claim, &in, 100))
		;
	ASSERT_EQ(0, poll(&news, 1, 0));
	online();
	ASSERT_EQ(1, poll(&news, 1, 1000 * PATIENCE_S));
	ASSERT_EQ(POLLPRI, news.revents);
}

CARD_TEST(a_slow_reader_misses_no_pulse)
{
	const char *slave = plug(3, "S-0.0");
	struct asi_event events[100];

	plug(4, "S-0.0");
	online();
	cycles(2);
	ASSERT_EQ(-1, read(asi_fd(asi), events, sizeof(events)));
	ASSERT_EQ(ENODATA, errno);
	DONE(asi_watch(asi, ASI_BIT(3), ASI_WATCH_MAX_DEPTH));
	ASSERT_EQ(0, asi_events(asi, events, 100, 0));
	set(slave, "swing", "1");
	cycles(105);

	ASSERT_EQ(100, asi_events(asi, events, 100, 0));
	for (unsigned int i = 1; i < 100; i++) {
		ASSERT_EQ(ASI_EVENT_INPUT, events[i].type);
		ASSERT_EQ(3, events[i].address);
		ASSERT_EQ(ASI_EVENT_VALID, events[i].flags);
		ASSERT_EQ(0xf, events[i].changed);
		ASSERT_EQ(events[i - 1].value ^ 0xf, events[i].value);
		ASSERT_EQ(events[i - 1].cycle + 1, events[i].cycle);
		ASSERT_EQ(i + 1, events[i].sequence);
		ASSERT_LT(events[i - 1].time_ns, events[i].time_ns);
	}
}

LINE_TEST(a_full_queue_is_flagged)
{
	struct asi *witness = asi_open(text("asi%d", master_number()), ASI_READ_ONLY);
	struct asi_event events[8], next;

	set(plug(3, "S-0.0"), "swing", "1");
	online();
	DONE(asi_watch(asi, ASI_BIT(3), 7));
	/*
	 * A gateway does not show every change of the input, so a second reader waits until there
	 * have been enough events to fill the queue.
	 */
	DONE(asi_watch(witness, ASI_BIT(3), 0));
	for (int i = 0; i < 30; i++)
		ASSERT_EQ(1, asi_events(witness, &next, 1, 1000 * PATIENCE_S));
	ASSERT_EQ(8, asi_events(asi, events, 8, 0));
	ASSERT_EQ(ASI_EVENT_GAP, events[7].type);
	ASSERT_EQ(ASI_EVENT_OVERRUN, events[7].flags);
	ASSERT_EQ(1, asi_events(asi, &next, 1, -1));
	ASSERT_LT(events[7].sequence + 10, next.sequence);
}

CARD_TEST(missed_interrupts_are_counted_and_flagged)
{
	struct asi_event event;

	plug(3, "S-0.0");
	online();
	cycles(2);
	DONE(asi_watch(asi, ASI_BIT(3), 0));
	set(sim.card, "missed_ppm", "200000");
	ASSERT_EQ(1, asi_events(asi, &event, 1, 1000 * PATIENCE_S));
	ASSERT_EQ(ASI_EVENT_GAP, event.type);
	ASSERT_EQ(ASI_EVENT_CYCLES_LOST, event.flags);
	ASSERT_LT(0, inputs().missed_cycles);
	ASSERT_LT(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MISSED_INTERRUPTS));
	ASSERT_TRUE(active(3));
}

LINE_TEST(sysfs_names_the_line)
{
	const char *directory = strdup(text("/sys/class/asi/asi%d", master_number()));

	ASSERT_STREQ(card_is("vbg-can") ? "vcan0-3" : is_gateway() ? "127-0-0-1" : "test",
		     sim_read(directory, "serial"));
	ASSERT_STREQ("offline", sim_read(directory, "phase"));
	plug(1, "S-7.0");
	protect();
	ASSERT_STREQ("normal", sim_read(directory, "phase"));
	ASSERT_STREQ("protected", sim_read(directory, "mode"));
	UNTIL(get(directory, "cycle") > 0);
}

CARD_TEST(the_two_lines_of_a_card_are_independent)
{
	const char *first, *second;

	rig_create("lines", "2");
	first = plug(1, "S-8.0");
	online();
	drive(ASI_BIT(1), 3, 0);

	sim_choose_line(&sim, 1);
	rig_open();
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
	second = plug(1, "S-8.0");
	online();
	drive(ASI_BIT(1), 12, 0);
	UNTIL(get(first, "outputs") == 3 && get(second, "outputs") == 12);
	DONE(asi_offline(asi, 0));
	ASSERT_EQ(0, get(second, "outputs"));
	ASSERT_EQ(3, get(first, "outputs"));
}

TEST_HARNESS_MAIN
