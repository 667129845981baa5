// SPDX-License-Identifier: GPL-2.0-only
/* Measures the driver's worst cycle while the line changes, compared with its steady cycle. */
#include "../kselftest/wire.h"
#include "bench.h"

#define ROUNDS		500
#define MOST_RATIO	5
/* The line has no slave at this address, so that there is room to move one. */
#define FREE		(ASI_ADDRESS_B + 31)
#define MOVED		(ASI_ADDRESS_B + 30)

static const char *slaves[ASI_ADDRESSES];

/* Commits in each cycle, and so keeps the outputs changing whatever happens to the line. */
static pid_t start_controller(void)
{
	struct asi_inputs in = {};
	struct asi_claim *claim;
	pid_t pid = child();

	if (pid)
		return pid;
	be_real_time(true);
	claim = drive(ASI_ALL_SLAVES, 0, ASI_OP_AUTO_RESUME);
	for (unsigned int round = 0;; round++) {
		asi_wait(asi, &in, -1);
		change_outputs(claim, round);
		asi_commit(claim);
	}
}

static void wait_for_active(u64 expected)
{
	double since = now_s();

	while (inputs().las != expected)
		need(keep_waiting(since), "the slaves have not become active, or inactive");
	cycles(10);
}

/* The new configuration changes what each slave is sent: its parameter and its fail-safe value. */
static void load_configuration(void)
{
	static struct asi_config config;
	unsigned int address;

	need(!asi_get_config(asi, &config, 0), "cannot get the configuration");
	asi_for_each(address, ASI_ALL_SLAVES) {
		config.slave[address].parameter = 5;
		config.slave[address].failsafe = ASI_FAILSAFE_VALUE;
		config.slave[address].failsafe_digital = 1;
	}
	need(!asi_set_config(asi, &config, ASI_OP_FORCE), "cannot load the configuration");
	wait_for_active(ASI_ALL_SLAVES);
}

static void readdress(void)
{
	set(slaves[FREE], "plugged", "0");
	wait_for_active(ASI_ALL_SLAVES & ~ASI_BIT(FREE));
	need(asi_set_address(asi, MOVED, FREE, ASI_OP_FORCE) == FREE &&
	     asi_set_address(asi, FREE, MOVED, ASI_OP_FORCE) == MOVED, "cannot readdress");
	set(slaves[FREE], "plugged", "1");
	wait_for_active(ASI_ALL_SLAVES);
}

/* A cut cable: every reply is lost at the same moment. */
static void lose_all_slaves(void)
{
	set(sim.line, "noise_ppm", "1000000");
	wait_for_active(0);
}

/* The card reports this, and so all 62 slaves go in one cycle, and not in two. */
static void fail_power(void)
{
	set(sim.line, "noise_ppm", "0");
	wait_for_active(ASI_ALL_SLAVES);
	set(sim.card, "time_whole_cycles", "1");
	set(sim.line, "voltage_mv", "0");
	while (!flag(ASI_FLAG_POWER_FAIL))
		keep_waiting(0);
}

static void measure(const char *name, void (*change)(void), double steady_ns)
{
	set(sim.card, "time_whole_cycles", "1");
	change();
	report(text("Driver: worst cycle, %s", name), (double)get(sim.card, "whole_most_ns"),
	       steady_ns, MOST_RATIO);
}

void bench_worst(void)
{
	int listener = wire_open();
	unsigned int address;
	double steady_ns;
	pid_t controller;

	make_card("virtual", "free", 1);
	plug_all(slaves, "S-7.A.0", ASI_ALL_SLAVES);
	asi_for_each(address, ASI_ALL_SLAVES)
		set(slaves[address], "swing", "1");
	protect();
	/* With a listener, each change also has to be queued as an event. */
	wire_subscribe(listener);
	controller = start_controller();
	cycles(20);
	set(sim.card, "time_whole_cycles", "1");
	sleep_until(now_ns() + ROUNDS * CYCLE_US * 1000);
	steady_ns = whole_cycle_ns();

	measure("configuration load", load_configuration, steady_ns);
	measure("readdressing", readdress, steady_ns);
	measure("62 slaves lost", lose_all_slaves, steady_ns);
	measure("power fail", fail_power, steady_ns);
	end(controller);
	close(listener);
}
