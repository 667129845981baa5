// SPDX-License-Identifier: GPL-2.0-only
/* Measures what a cycle costs a program and the driver, compared with the same bytes over vcan. */
#include <linux/can.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "../kselftest/rig-gateway.h"
#include "bench.h"

#define ROUNDS		2000
#define BATCHES		201
#define BATCH_ROUNDS	100
#define FRAMES		4
#define TRACING		"/sys/kernel/tracing"

static double cost_over_vcan(void)
{
	struct can_frame frame = { .can_id = 0x123, .len = 8 };
	long long start;
	int out, in;

	run("gateway bus");
	out = gateway_bus();
	in = gateway_bus();
	start = now_ns();
	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < FRAMES; i++)
			need(write(out, &frame, sizeof(frame)) > 0, "cannot write to vcan");
		for (int i = 0; i < FRAMES; i++)
			need(read(in, &frame, sizeof(frame)) > 0, "cannot read from vcan");
	}
	start = now_ns() - start;
	close(out);
	close(in);
	return (double)start / ROUNDS;
}

static void read_and_commit(struct asi_claim *claim)
{
	static struct asi_inputs in;

	asi_read(asi, &in);
	memcpy(asi_outputs(claim)->digital, in.digital, sizeof(in.digital));
	asi_commit(claim);
}

/* Returns the median of many batches, each of which is much shorter than a cycle. */
static double cost_of_program(struct asi_claim *claim)
{
	const size_t middle = BATCHES / 2;
	long long samples[BATCHES];
	struct asi_inputs in = {};

	for (int batch = 0; batch < BATCHES; batch++) {
		long long start;

		asi_wait(asi, &in, -1);
		start = now_ns();
		for (int round = 0; round < BATCH_ROUNDS; round++)
			read_and_commit(claim);
		samples[batch] = now_ns() - start;
	}
	sort(samples, BATCHES);
	return (double)samples[middle] / BATCH_ROUNDS;
}

/* Reads and commits in a child that seccomp kills for any system call but its exit. */
static bool makes_system_calls(void)
{
	struct sock_filter only_exit[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
	};
	struct sock_fprog filter = { ARRAY_SIZE(only_exit), only_exit };
	struct asi_claim *claim;
	pid_t pid = child();

	if (pid)
		return exit_code(pid);
	claim = drive(ASI_ALL_SLAVES, 0, 0);
	need(!prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter), "cannot forbid system calls");
	for (int round = 0; round < 100000; round++)
		read_and_commit(claim);
	_exit(0);
}

void control_by_commit(struct asi_claim *claim, unsigned int rounds)
{
	struct asi_inputs in = {};

	for (unsigned int round = 0; round < rounds; round++) {
		need(!asi_wait(asi, &in, -1), "no snapshot");
		change_outputs(claim, round);
		asi_commit(claim);
	}
}

double cost_of_driver(struct asi_claim *claim)
{
	long long cycles, time;

	control_by_commit(claim, 100);
	cycles = -get(sim.card, "timed_cycles");
	time = -get(sim.card, "timed_ns");
	control_by_commit(claim, ROUNDS);
	cycles += get(sim.card, "timed_cycles");
	time += get(sim.card, "timed_ns");
	need(cycles > ROUNDS * 9 / 10, "too few cycles were timed");
	return (double)time / (double)cycles;
}

double whole_cycle_ns(void)
{
	long long cycles = get(sim.card, "whole_cycles");

	need(cycles > 0, "no cycle was timed");
	return (double)get(sim.card, "whole_ns") / (double)cycles;
}

/* A program that commits with asi_exchange() is one that the driver waits for. */
static void control_by_exchange(struct asi_claim *claim, unsigned int rounds)
{
	struct asi_inputs in = {};

	for (unsigned int round = 0; round < rounds; round++) {
		change_outputs(claim, round);
		need(!asi_exchange(claim, &in, -1), "no snapshot");
	}
}

double whole_cost_of_driver(struct asi_claim *claim,
			    void (*program)(struct asi_claim *claim, unsigned int rounds))
{
	set(sim.card, "time_whole_cycles", "1");
	program(claim, ROUNDS);
	set(sim.card, "time_whole_cycles", "0");
	return whole_cycle_ns();
}

static void trace_allocations(const char *on)
{
	static const char * const events[] = { "kmalloc", "kmem_cache_alloc", "mm_page_alloc" };

	for (unsigned int i = 0; i < ARRAY_SIZE(events); i++)
		set(TRACING, text("events/kmem/%s/enable", events[i]), "%s", on);
}

static double allocations_of_driver(struct asi_claim *claim)
{
	unsigned int of_driver = 0, of_us = 0;
	char row[512];
	FILE *trace;

	trace_allocations("1");
	control_by_commit(claim, ROUNDS);
	trace_allocations("0");
	trace = fopen(TRACING "/trace", "re");
	while (trace && fgets(row, sizeof(row), trace)) {
		of_driver += strstr(row, "irq/") && strstr(row, "-asi");
		of_us += strstr(row, "bench-") != NULL;
	}
	need(trace && of_us, "the trace lacks our own allocations");
	fclose(trace);
	return of_driver;
}

void bench_cost(void)
{
	double vcan = cost_over_vcan();
	struct asi_claim *claim;

	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	report("Program: system calls to read and commit", makes_system_calls(), 0, 0);
	claim = drive(ASI_ALL_SLAVES, 0, 0);
	report("Program: read all inputs, commit all outputs", cost_of_program(claim), vcan,
	       1.0 / 50);
	report("Driver: one cycle", cost_of_driver(claim), vcan, 0.21);
	report("Driver: whole cycle", whole_cost_of_driver(claim, control_by_commit), vcan, 0.25);
	report("Driver: whole cycle, program in asi_exchange()",
	       whole_cost_of_driver(claim, control_by_exchange), vcan, 0.25);
	report("Driver: allocations in 2000 cycles", allocations_of_driver(claim), 0, 0);
	asi_release(claim);

	make_line("virtual", "S-7.3.E", LOW_HALF, "swing");
	protect();
	claim = drive(LOW_HALF, 0, 0);
	report("Driver: one cycle, 31 x 4 channels in", cost_of_driver(claim), vcan, 1.0 / 3);
	asi_release(claim);

	make_line("virtual", "S-7.3.6", LOW_HALF, "swing");
	protect();
	claim = drive(LOW_HALF, 0, 0);
	report("Driver: one cycle, 31 x 4 channels out", cost_of_driver(claim), vcan, 1.0 / 3);
	asi_release(claim);
}
