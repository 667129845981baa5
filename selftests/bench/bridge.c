// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures what asi-bridge costs, in requests to its device. The device's model counts them, so the
 * figures do not depend on how long a request takes.
 */
#include "../kselftest/rig-bridge.h"
#include "bench.h"

#define BRIDGE_REACTIONS	2000

/* The model watches for the inputs of slave 1 to come back as its outputs. */
static pid_t start_controller(void)
{
	struct asi_claim *claim;
	struct asi_inputs in;
	pid_t pid = child();

	if (pid)
		return pid;
	rig_open();
	be_real_time(true);
	claim = drive(ASI_BIT(1), 0, 0);
	for (in = inputs(); !asi_exchange(claim, &in, -1);)
		asi_outputs(claim)->digital[1] = in.digital[1];
	_exit(1);
}

static void react_once(const char *slave, unsigned int round)
{
	int before = model->reactions;
	double since = now_s();

	set(slave, "inputs", "%u", 1 + round % 7);
	while (model->reactions == before)
		need(keep_waiting(since), "the controller has not reacted");
}

/* Reads both counts just after a snapshot, when the bridge has not yet sent its next request. */
static void count_cycles(long long *cycle, long long *requests)
{
	struct asi_inputs in = inputs();

	need(!asi_wait(asi, &in, -1), "no snapshot");
	*requests = model->requests;
	*cycle = (long long)in.cycle;
}

static void measure(const char *device)
{
	long long first_cycle, first_request, cycle, request;
	const char *slave;
	struct load load;
	pid_t controller;

	setenv("ASI_TEST_CARD", device, 1);
	rig_setup();
	slave = plug(1, "S-7.A.E");
	add_slaves("S-7.A.E", ASI_ALL_SLAVES & ~ASI_BIT(1), "swing");
	protect();
	controller = start_controller();
	load = start_load();
	react_once(slave, 6);
	model->slowest_reaction = 0;
	count_cycles(&first_cycle, &first_request);
	for (unsigned int round = 0; round < BRIDGE_REACTIONS; round++)
		react_once(slave, round);
	count_cycles(&cycle, &request);
	end_load(&load);
	end(controller);

	report(text("%s: requests added to a reaction, worst", device), model->slowest_reaction, 0,
	       1);
	if (card_is("kl6201"))
		report("kl6201: Modbus requests, against cycles", (double)(request - first_request),
		       (double)(cycle - first_cycle), 1);
}

void bench_bridge(void)
{
	measure("kl6201");
	measure("ac14");
}
