// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests how a cycle waits for programs, and the rest of what version 1.1 of the card adds. Each
 * test builds the card that it needs, whatever $ASI_TEST_CARD is.
 */
#include <stdatomic.h>
#include <sys/mman.h>

#include "harness.h"

#define LINE		ASI_ADDRESS_NONE
#define SLAVES		(ASI_BIT(1) | ASI_BIT(2) | ASI_BIT(3))
/* Three data calls, and the pause of one more call in which the host has to react. */
#define WIRE_US		(4 * 156)
#define WAIT_US		640
#define ROUNDS		50

/* What a test and one of its programs share. */
struct program {
	pid_t pid;
	atomic_uint work_us;	/* how long each reaction takes */
	atomic_uint rounds, late;
};

static const char *slaves[ASI_ADDRESSES];

/* The simulated card keeps real time here, so only the wait of version 1.1 can hold it up. */
static void make_card(const char *card, const char *key, const char *value)
{
	setenv("ASI_TEST_CARD", card, 1);
	rig_create(key, value);
	set(sim.card, "patience_ms", "0");
}

static void start_line(void)
{
	unsigned int address;

	plug_all(slaves, "S-7.0", SLAVES);
	asi_for_each(address, SLAVES)
		set(slaves[address], "loopback", "1");
	online();
}

static void work(unsigned int time_us)
{
	for (double end = now_s() + time_us / 1e6; now_s() < end;)
		;
}

/* The slave answers with its outputs, so the next inputs show whether the reaction was in time. */
static void react(struct program *program, unsigned int address)
{
	struct asi_claim *claim = drive(ASI_BIT(address), 0, 0);
	u8 *output = &asi_outputs(claim)->digital[address];
	struct asi_inputs in = inputs();

	for (;; program->rounds++) {
		u64 seen = in.cycle;

		work(program->work_us);
		*output = (*output + 1) & 0xf;
		if (asi_exchange(claim, &in, -1))
			_exit(1);
		program->late += in.cycle != seen + 1 || in.digital[address] != *output;
	}
}

static void await_rounds(const struct program *program, unsigned int rounds)
{
	unsigned int first = program->rounds;

	for (double since = now_s(); program->rounds - first < rounds;) {
		if (!keep_waiting(since))
			abort();
	}
}

static struct program *start_program(unsigned int address, unsigned int work_us, int priority)
{
	struct program *program = mmap(NULL, sizeof(*program), PROT_READ | PROT_WRITE,
				       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t pid;

	program->work_us = work_us;
	pid = child();
	if (!pid) {
		set_priority(priority);
		react(program, address);
	}
	program->pid = pid;
	await_rounds(program, 10);
	return program;
}

static unsigned int late_of_rounds(const struct program *program)
{
	unsigned int before = program->late;

	await_rounds(program, ROUNDS);
	return program->late - before;
}

/* How many of the next @count cycles are longer than their time on the wire. */
static unsigned int stretched_of(unsigned int count)
{
	struct asi_inputs in = inputs();
	unsigned int stretched = 0;

	set_priority(45);
	while (count-- && !asi_wait(asi, &in, -1))
		stretched += in.cycle_time_us > WIRE_US;
	set_priority(0);
	return stretched;
}

/* Like a full line, this one has no time to spare: its cycle is not padded. */
static void no_shortest_cycle(void)
{
	if (asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, ASI_MIN_CYCLE_US_LEAST, 0))
		abort();
}

static void start(const char *card, const char *key, const char *value)
{
	make_card(card, key, value);
	no_shortest_cycle();
	start_line();
}

COUNTED_TEST(a_cycle_waits_for_a_program_and_no_longer)
{
	static const char * const cards[] = { "virtual", "spi" };

	for (unsigned int i = 0; i < ARRAY_SIZE(cards); i++) {
		struct program *program;
		u64 late_tables;

		start(cards[i], NULL, NULL);
		ASSERT_TRUE(can(ASI_CAP_HOST_WAIT));
		program = start_program(1, 400, 40);
		late_tables = counter(LINE, ASI_COUNTER_LATE_TABLES);
		EXPECT_EQ(0, late_of_rounds(program));
		EXPECT_EQ(late_tables, counter(LINE, ASI_COUNTER_LATE_TABLES));
		EXPECT_LE(WIRE_US - 156 + 400, inputs().cycle_time_us);
		EXPECT_GE(WIRE_US - 156 + 500, inputs().cycle_time_us);

		program->work_us = 0;
		EXPECT_EQ(0, late_of_rounds(program));
		EXPECT_EQ(WIRE_US, inputs().cycle_time_us);
		end(program->pid);
	}
}

COUNTED_TEST(without_the_wait_a_reaction_is_late_and_is_counted)
{
	for (unsigned int minor = 0; minor <= 1; minor++) {
		struct program *program;
		u64 late_tables;

		start("spi", "minor_version", text("%u", minor));
		ASSERT_EQ(minor, can(ASI_CAP_HOST_WAIT));
		if (minor)
			DONE(asi_set_option(asi, ASI_OPTION_HOST_WAIT_US, 0, 0));
		program = start_program(1, 300, 40);
		late_tables = counter(LINE, ASI_COUNTER_LATE_TABLES);
		EXPECT_LE(ROUNDS, late_of_rounds(program));
		EXPECT_LE(ROUNDS - 1, counter(LINE, ASI_COUNTER_LATE_TABLES) - late_tables);
		EXPECT_EQ(WIRE_US, status().cycle_time_max_us);
		end(program->pid);
	}
}

COUNTED_TEST(a_slow_program_is_not_waited_for_until_it_is_quick_again)
{
	struct program *quick, *slow;
	unsigned int late;

	start("spi", NULL, NULL);
	quick = start_program(1, 0, 41);
	slow = start_program(2, 0, 40);
	late = quick->late;
	slow->work_us = 520;
	await_rounds(slow, 5);
	EXPECT_LE(ROUNDS, late_of_rounds(slow));
	EXPECT_GE(2, stretched_of(256));
	EXPECT_LT(0, counter(LINE, ASI_COUNTER_LATE_TABLES));

	slow->work_us = 300;
	await_rounds(slow, 3);
	EXPECT_EQ(0, late_of_rounds(slow));
	EXPECT_EQ(0, quick->late - late);
}

/* While the driver does not wait, its own writes keep the last program from being quick. */
COUNTED_TEST(programs_that_only_just_fit_are_waited_for_again)
{
	struct program *first, *last;

	start("spi", "link", "slow-spi");
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 2000, 0));
	first = start_program(1, 0, 41);
	last = start_program(2, 100, 40);
	first->work_us = 600;
	await_rounds(last, 10);
	first->work_us = 0;
	await_rounds(last, 260);
	set(sim.line, "most_traffic", "0");
	await_rounds(last, ROUNDS);
	EXPECT_EQ(75 + 76, get(sim.line, "most_traffic"));
}

/* An exchange for a slave that keeps its last outputs returns only when the card has them. */
COUNTED_TEST(one_thread_can_serve_two_claims_in_time)
{
	struct asi_claim *first, *second;
	struct asi_inputs in, unused;
	u64 late_tables = 0;

	start("virtual", NULL, NULL);
	protect();
	set_failsafe(1, ASI_FAILSAFE_HOLD, 0, 0);
	first = drive(ASI_BIT(1), 0, 0);
	second = drive(ASI_BIT(2), 0, 0);
	set_priority(40);
	in = inputs();
	for (int round = -10; round < ROUNDS; round++) {
		if (!round)
			late_tables = counter(LINE, ASI_COUNTER_LATE_TABLES);
		asi_outputs(first)->digital[1] = round & 0xf;
		asi_outputs(second)->digital[2] = round & 0xf;
		unused = in;
		asi_exchange(first, &unused, 0);
		DONE(asi_exchange(second, &in, -1));
		if (round >= 0)
			ASSERT_EQ(WIRE_US, in.cycle_time_us);
	}
	EXPECT_EQ(late_tables, counter(LINE, ASI_COUNTER_LATE_TABLES));
}

COUNTED_TEST(a_program_that_hangs_or_dies_makes_no_other_late)
{
	struct program *quick, *other;
	unsigned int late;

	start("spi", "link", "pi4-spi");
	quick = start_program(1, 0, 41);
	other = start_program(2, 0, 40);
	late = quick->late;
	kill(other->pid, SIGSTOP);
	await_rounds(quick, ROUNDS);
	end(other->pid);
	await_rounds(quick, ROUNDS);
	EXPECT_EQ(0, quick->late - late);
	EXPECT_EQ(0, get(slaves[2], "outputs"));
	EXPECT_LE(WIRE_US - 156 + WAIT_US * 3 / 4, status().cycle_time_max_us);
	EXPECT_GE(WIRE_US + WAIT_US, status().cycle_time_max_us);
}

COUNTED_TEST(a_dead_host_makes_cycles_longer_by_the_wait_until_the_watchdog_expires)
{
	start("virtual", NULL, NULL);
	drive(ASI_BIT(1), 9, 0);
	UNTIL(get(slaves[1], "outputs") == 9);
	set(sim.card, "faults", "ignores-host");
	wire_cycles(3);
	EXPECT_EQ(WIRE_US + WAIT_US, get(slaves[1], "period_us"));
	EXPECT_LT(0, counter(LINE, ASI_COUNTER_LATE_TABLES));
	UNTIL(get(slaves[1], "outputs") == 0);
	wire_cycles(3);
	EXPECT_EQ(WIRE_US, get(slaves[1], "period_us"));
}

/* The program outranks the interrupt thread, so the next reports come before the thread has run. */
COUNTED_TEST(a_handshake_survives_a_wait_that_the_driver_cannot_end)
{
	struct asi_inputs in = {};
	struct asi_claim *claim;
	const char *analog;

	make_card("spi", NULL, NULL);
	no_shortest_cycle();
	analog = plug(4, "S-7.3.6");
	start_line();
	claim = drive(ASI_BIT(4), 0, 0);
	for (int value = 0x1111; value < 0x8000; value += 0x1111) {
		commit_all(claim, value);
		for (int round = 0; round < 60; round++) {
			set_priority(40);
			DONE(asi_exchange(claim, &in, -1));
			DONE(asi_exchange(claim, &in, -1));
			set_priority(60);
			work(round % 2 ? 4000 : 0);
			ASSERT_EQ(0, channel_at(analog, 3) % 0x1111);
		}
		ASSERT_EQ(value, channel_at(analog, 3));
	}
	EXPECT_LT(0, inputs().missed_cycles);
	EXPECT_EQ(0, get(analog, "resets"));
}

COUNTED_TEST(the_commits_of_several_programs_go_out_in_one_write)
{
	struct program *last = NULL;
	unsigned int address;

	start("spi", NULL, NULL);
	asi_for_each(address, SLAVES)
		last = start_program(address, 50, 40);
	set(sim.line, "most_traffic", "0");
	EXPECT_EQ(0, late_of_rounds(last));
	/* The report, and the table with the requests. */
	EXPECT_EQ(75 + 76, get(sim.line, "most_traffic"));
}

COUNTED_TEST(an_interrupt_of_one_line_does_not_read_the_report_of_the_other)
{
	static const struct {
		const char *card;
		int traffic;
	} cases[] = { { "spi", 9 + 75 + 28 }, { "virtual", 1 + 9 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].card, "lines", "2");
		sim_choose_line(&sim, 1);
		rig_open();
		start_line();
		cycles(3);
		set(sim.line, "most_traffic", "0");
		cycles(ROUNDS);
		EXPECT_EQ(cases[i].traffic, get(sim.line, "most_traffic"));
	}
}

COUNTED_TEST(a_report_with_a_wrong_checksum_is_never_believed)
{
	static const char * const cards[] = { "virtual", "pci" };
	struct asi_event event;

	for (unsigned int i = 0; i < ARRAY_SIZE(cards); i++) {
		start(cards[i], NULL, NULL);
		UNTIL(inputs().valid == SLAVES);
		DONE(asi_watch(asi, ASI_BIT(1), 0));
		set(sim.card, "faults", "wrong-bit");
		UNTIL(flag(ASI_FLAG_MASTER_FAULT));
		EXPECT_LE(3, counter(LINE, ASI_COUNTER_LINK_ERRORS));
		set(sim.card, "faults", "none");
		UNTIL(inputs().valid == SLAVES);
		while (asi_events(asi, &event, 1, 0) == 1)
			ASSERT_EQ(0, event.type == ASI_EVENT_INPUT ? event.value : 0);
	}
}

COUNTED_TEST(a_card_of_version_1_0_has_no_checksum)
{
	start("pci", "minor_version", "0");
	set(sim.card, "faults", "wrong-bit");
	UNTIL(inputs().digital[1] == 1);
}

/* Returns whether the card interrupts during the time of several of an idle line's reports. */
static bool card_interrupts(void)
{
	long long last = get(sim.card, "interrupt_ns"), until = get(sim.line, "time_us") + 50000;

	while (get(sim.line, "time_us") < until)
		keep_waiting(0);
	return get(sim.card, "interrupt_ns") != last;
}

COUNTED_TEST(an_unbound_card_stops_interrupting_unless_it_has_version_1_0)
{
	static const char * const cards[] = { "virtual", "spi" };

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(cards); i++) {
		const char *device, *driver;
		unsigned int minor = i % 2;

		start(cards[i / 2], "minor_version", text("%u", minor));
		device = card_device();
		driver = card_driver();
		drive(ASI_BIT(1), 9, 0);
		UNTIL(get(slaves[1], "outputs") == 9);
		bind_driver(driver, "unbind", device);
		EXPECT_EQ(0, get(slaves[1], "outputs"));
		/* The card may still have a few cycles to run. */
		card_interrupts();
		EXPECT_EQ(!minor, card_interrupts());

		bind_driver(driver, "bind", device);
		rig_open();
		online();
		EXPECT_EQ(SLAVES, inputs().las);
	}
}

static int age_us(const struct asi_inputs *in)
{
	return (int)(now_s() * 1e6 - (double)in->time_ns / 1e3);
}

/* The least time from an interrupt to this program: two wake-ups and the read of a report. */
COUNTED_TEST(a_link_model_takes_its_stated_times)
{
	static const struct {
		const char *card, *link;
		int time_us;
	} cases[] = {
		{ "virtual", "free", 0 },
		{ "virtual", "pcie", 2 * 10 + 9 * 2 },
		{ "spi", "pi4-spi", 2 * 25 + 10 + 75 * 9 / 25 },
		{ "spi", "slow-spi", 2 * 50 + 30 + 75 * 9 / 8 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct asi_inputs in = {};
		struct asi_claim *claim;
		int least_us = INT32_MAX;

		make_card(cases[i].card, "link", cases[i].link);
		start_line();
		claim = drive(ASI_BIT(1), 0, 0);
		set_priority(40);
		for (int round = -3; round < ROUNDS; round++) {
			DONE(asi_exchange(claim, &in, -1));
			if (round >= 0)
				least_us = min(least_us, age_us(&in));
		}
		set_priority(0);
		EXPECT_LE(cases[i].time_us, least_us);
		EXPECT_GE(cases[i].time_us + 20, least_us);
	}
}

TEST_HARNESS_MAIN
