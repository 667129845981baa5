// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures whether an input that a program sees in one cycle changes an output on the wire in the
 * next, over links that take time, and how much longer the cycle gets for it.
 */
#include <stdatomic.h>
#include <sys/mman.h>

#include "text/number.h"

#include "bench.h"

#define REACTIONS	100000
/* In these cycles the programs start, and fault their pages in. */
#define WARM_UP		20
#define MOST_PROGRAMS	8
/* A second line's cycle is stretched by this, so that it drifts against the first line's. */
#define DRIFT_US	7
#define NUMBER_1	(ASI_BIT(1) | ASI_BIT(ASI_ADDRESS_B + 1))

enum stage { STARTING, WARM, COUNTING, DONE };

enum layout {
	PLAIN,		/* 31 plain slaves */
	FULL,		/* the line of add_full_line() */
	UNEQUAL,	/* the same, but the second line is one call shorter */
};

struct scene {
	const char *name, *card, *link;
	enum layout layout;
	unsigned int lines, programs;	/* the programs of each line */
	double most_cycle;		/* as a multiple of the time on the wire */
	int most_traffic;		/* bytes or reads of a line in a cycle; 0 if not shown */
};

/* A program's results, in memory that it shares with the benchmark. */
struct tally {
	atomic_int stage;
	unsigned int late;
	double mean_cycle_us;
	u32 longest_cycle_us;
};

static const struct scene scenes[] = {
	{ "31 slaves", "spi", "pi4-spi", PLAIN, 1, 1, 1.05, 0 },
	{ "full line", "spi", "pi4-spi", FULL, 1, 1, 1.05, 0 },
	{ "two lines", "spi", "pi4-spi", FULL, 2, 1, 1.05, 160 },
	{ "unequal lines", "spi", "pi4-spi", UNEQUAL, 2, 1, 1.15, 160 },
	{ "8 programs", "spi", "pi4-spi", FULL, 1, 8, 1.15, 0 },
	{ "31 slaves", "virtual", "pcie", PLAIN, 1, 1, 1.05, 0 },
	{ "full line", "virtual", "pcie", FULL, 1, 1, 1.05, 0 },
	{ "two lines", "virtual", "pcie", FULL, 2, 1, 1.05, 10 },
	{ "8 programs", "virtual", "pcie", FULL, 1, 8, 1.15, 0 },
	{ "full line", "spi", "slow-spi", FULL, 1, 1, 1.15, 0 },
};

/* The analog slaves of the present scene. */
static u64 analog;

static const struct scene on_gateware = { "gateware", "rtl", "pi4-spi", FULL, 1, 1, 1.05, 0 };

/*
 * Each output differs from the slave's input, and from the output of the cycle before, even if the
 * slave was not called meanwhile. So an input can equal it only if this very commit was sent.
 */
static void react(struct asi_outputs *outputs, const struct asi_inputs *in, u64 slaves)
{
	unsigned int address, step = 1 + in->cycle % 3;

	asi_for_each(address, slaves & ~analog)
		outputs->digital[address] = (in->digital[address] + step) & 7;
	asi_for_each(address, slaves & analog)
		memset(outputs->channel[address], (int)step, sizeof(outputs->channel[address]));
}

/*
 * The slaves answer each call with the outputs of that call, so the inputs show what was on the
 * wire. Of two twins, only one is called in a cycle.
 */
static bool has_arrived(const struct asi_outputs *outputs, const struct asi_inputs *in, u64 slaves)
{
	u64 plain = slaves & ~analog, arrived = 0;
	unsigned int address;

	asi_for_each(address, plain & in->valid) {
		if ((in->digital[address] & 7) == outputs->digital[address])
			arrived |= ASI_BIT(address);
	}
	return (u32)(arrived | arrived >> ASI_ADDRESS_B) == (u32)plain;
}

/* Reacts to @in, and replaces it by the next snapshot. Returns whether that was in time. */
static bool exchange(struct asi_claim *claim, u64 slaves, struct asi_inputs *in)
{
	struct asi_outputs *outputs = asi_outputs(claim);
	u64 seen = in->cycle;

	react(outputs, in, slaves);
	need(!asi_exchange(claim, in, -1), "no snapshot");
	return in->cycle == seen + 1 && has_arrived(outputs, in, slaves);
}

/* It runs on before and after it counts, so that no program's start or end disturbs another's. */
static void control(u64 slaves, int rounds, struct tally *tally)
{
	struct asi_claim *claim = drive(slaves, 0, 0);
	struct asi_inputs in = inputs(), first;

	for (int round = 0; round < WARM_UP; round++)
		exchange(claim, slaves, &in);
	for (tally->stage = WARM; tally->stage == WARM;)
		exchange(claim, slaves, &in);
	first = in;
	for (int round = 0; round < rounds; round++) {
		tally->late += !exchange(claim, slaves, &in);
		tally->longest_cycle_us = max(tally->longest_cycle_us, in.cycle_time_us);
	}
	tally->mean_cycle_us = (double)(in.time_ns - first.time_ns) / 1000 /
			       (double)(in.cycle - first.cycle);
	need(!(slaves & ~(first.las & in.las)), "a slave is not active");
	for (tally->stage = DONE;;)
		exchange(claim, slaves, &in);
}

/* The slaves of one of @programs. Twins belong to the same program. */
static u64 share_of(unsigned int program, unsigned int programs)
{
	u64 numbers = 0;

	for (unsigned int number = program; number < ASI_ADDRESS_B; number += programs)
		numbers |= ASI_BIT(number);
	return inputs().las & (numbers | numbers << ASI_ADDRESS_B);
}

static pid_t start_program(const struct scene *scene, unsigned int index, int rounds,
			   struct tally *tally)
{
	pid_t pid = child();

	if (pid)
		return pid;
	sim_choose_line(&sim, index / scene->programs);
	rig_open();
	need(!mlockall(MCL_CURRENT | MCL_FUTURE), "cannot lock the memory");
	be_real_time(true);
	control(share_of(index % scene->programs, scene->programs), rounds, tally);
	_exit(0);
}

static bool is_short(const struct scene *scene, unsigned int line)
{
	return scene->layout == UNEQUAL && line;
}

static u32 wire_time_us(const struct scene *scene, unsigned int line)
{
	return CYCLE_US - (is_short(scene, line) ? CALL_US : 0);
}

static void build_scene(const struct scene *scene)
{
	analog = scene->layout != PLAIN ? ANALOG_IN | ANALOG_OUT : 0;
	make_card(scene->card, scene->link, scene->lines);
	for (unsigned int line = 0; line < scene->lines; line++) {
		sim_choose_line(&sim, line);
		rig_open();
		if (scene->layout != PLAIN)
			add_full_line(is_short(scene, line) ? NUMBER_1 : 0);
		else
			add_slaves("S-7.0", LOW_HALF, "loopback");
		if (line)
			need(!asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US,
					     wire_time_us(scene, line) + DRIFT_US, 0),
			     "cannot set the cycle");
		protect();
	}
}

/* Starts the lines' counts of traffic again, and returns the highest that they had reached. */
static long long take_traffic(const struct scene *scene)
{
	long long most = 0;

	for (unsigned int line = 0; line < scene->lines; line++) {
		sim_choose_line(&sim, line);
		most = max(most, get(sim.line, "most_traffic"));
		set(sim.line, "most_traffic", "0");
	}
	return most;
}

static void await_stage(pid_t pid, const struct tally *tally, enum stage stage)
{
	while (tally->stage != (int)stage) {
		need(!waitpid(pid, NULL, WNOHANG), "a program has failed");
		sleep_until(now_ns() + WARM_UP * CYCLE_US * 1000);
	}
}

/* Runs the programs until each has made @rounds reactions. Returns the most traffic in a cycle. */
static long long run_programs(const struct scene *scene, int rounds, struct tally *tallies)
{
	unsigned int count = scene->lines * scene->programs;
	pid_t pid[MOST_PROGRAMS];
	long long traffic;

	for (unsigned int i = 0; i < count; i++)
		pid[i] = start_program(scene, i, rounds, &tallies[i]);
	/* This is below the programs, and above the hog. */
	set_priority(1);
	for (unsigned int i = 0; i < count; i++)
		await_stage(pid[i], &tallies[i], WARM);
	take_traffic(scene);
	for (unsigned int i = 0; i < count; i++)
		tallies[i].stage = COUNTING;
	for (unsigned int i = 0; i < count; i++)
		await_stage(pid[i], &tallies[i], DONE);
	traffic = take_traffic(scene);
	be_real_time(true);
	for (unsigned int i = 0; i < count; i++)
		end(pid[i]);
	return traffic;
}

/* Of two lines, the one that is further above its own time on the wire counts. */
static void report_scene(const struct scene *scene, int rounds, const struct tally *tallies)
{
	const char *name = strdupa(text("%s, %s", scene->link, scene->name));
	double mean_us = 0, mean_wire_us = 1, longest_us = 0, longest_wire_us = 1;
	unsigned int late = 0;

	for (unsigned int i = 0; i < scene->lines * scene->programs; i++) {
		double wire_us = wire_time_us(scene, i / scene->programs);

		late += tallies[i].late;
		if (tallies[i].mean_cycle_us / wire_us > mean_us / mean_wire_us) {
			mean_us = tallies[i].mean_cycle_us;
			mean_wire_us = wire_us;
		}
		if (tallies[i].longest_cycle_us / wire_us > longest_us / longest_wire_us) {
			longest_us = tallies[i].longest_cycle_us;
			longest_wire_us = wire_us;
		}
	}
	report(text("%s: late of %d", name, rounds), late, 0, 0);
	report(text("%s: mean cycle, us", name), mean_us, mean_wire_us, scene->most_cycle);
	report(text("%s: longest cycle, us", name), longest_us, longest_wire_us, scene->most_cycle);
}

static void measure(const struct scene *scene, int rounds)
{
	struct tally *tallies = shared_memory(MOST_PROGRAMS * sizeof(*tallies));
	long long traffic;
	struct load load;

	build_scene(scene);
	load = start_load();
	traffic = run_programs(scene, rounds, tallies);
	end_load(&load);
	report_scene(scene, rounds, tallies);
	if (scene->most_traffic)
		report(text("%s, %s: most %s of a line", scene->link, scene->name,
			    card_is("spi") ? "bytes" : "reads"),
		       (double)traffic, 0, scene->most_traffic);
}

static int reactions(int usual)
{
	const char *wanted = getenv("REACTIONS");
	long long count = usual;

	need(!wanted || !*wanted || !parse_number(wanted, 100, INT32_MAX, &count),
	     "REACTIONS is not a number from 100 on");
	return (int)count;
}

void bench_reaction(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(scenes); i++)
		measure(&scenes[i], reactions(REACTIONS));
}

void bench_gateware(void)
{
	measure(&on_gateware, reactions(1000));
}
