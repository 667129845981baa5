// SPDX-License-Identifier: GPL-2.0-only
/* The wire: its supply, its noise, and one telegram's way to the slaves and back. */
#include "wire.h"

#define REQUEST_BITS	14
#define RESPONSE_BITS	7
#define BROADCAST	0x1fd7

void sim_line_init(struct sim_line *line)
{
	memset(line, 0, sizeof(*line));
	line->voltage_mv = 30000;
	line->earth_percent = 50;
	line->seed = 1;
	line->powered = true;
}

/* Repeatable, unlike the kernel's generators, and the same in user space. */
u32 sim_random(u32 *seed)
{
	*seed = *seed * 1664525 + 1013904223;
	return *seed >> 8;
}

bool sim_chance(u32 *seed, u32 ppm)
{
	return ppm && (u64)sim_random(seed) * 1000000 >> 24 < ppm;
}

void sim_line_plug(struct sim_line *line, struct sim_slave *slave)
{
	slave->line = line;
	slave->next = line->slaves;
	line->slaves = slave;
	sim_slave_power_cycle(slave);
}

void sim_line_unplug(struct sim_slave *slave)
{
	struct sim_slave **link = &slave->line->slaves;

	while (*link != slave)
		link = &(*link)->next;
	*link = slave->next;
	sim_slave_power_cycle(slave);
	slave->line = NULL;
}

void sim_line_tick(struct sim_line *line)
{
	bool powered = line->voltage_mv >= SIM_POWER_FAIL_MV;

	for (struct sim_slave *slave = line->slaves; slave; slave = slave->next) {
		if (powered)
			sim_slave_tick(slave);
		else if (line->powered)
			sim_slave_power_cycle(slave);
	}
	line->powered = powered;
}

static void sort_by_number(struct sim_line *line)
{
	memset(line->at, 0, sizeof(line->at));
	for (struct sim_slave *slave = line->slaves; slave; slave = slave->next) {
		slave->next_at = line->at[slave->number];
		line->at[slave->number] = slave;
	}
	line->moved = false;
}

/* Noise changes one bit, which parity or the frame's ends always give away. */
static u16 disturb(struct sim_line *line, u16 frame, unsigned int bits)
{
	if (sim_chance(&line->seed, line->noise_ppm))
		frame ^= BIT(sim_random(&line->seed) % bits);
	return frame;
}

/* Responses that differ spoil each other. */
static int ask_slaves(struct sim_line *line, u16 frame, unsigned int *responders)
{
	bool all = frame == BROADCAST;
	int response = SIM_NO_REPLY;

	if (line->moved)
		sort_by_number(line);
	for (struct sim_slave *slave = all ? line->slaves : line->at[frame >> 7 & 0x1f]; slave;
	     slave = all ? slave->next : slave->next_at) {
		int own = sim_slave_hear(slave, frame);

		if (own != SIM_NO_REPLY)
			response = (*responders)++ && own != response ? 0 : own;
	}
	return response;
}

static u8 decode_response(int response)
{
	if (response == SIM_NO_REPLY)
		return ASI_RESULT_NO_REPLY;
	if (response >> (RESPONSE_BITS - 1) || !(response & 1))
		return ASI_RESULT_FRAMING;
	if (hweight32(response >> 1) & 1)
		return ASI_RESULT_PARITY;
	return ASI_RESULT_GOOD | response >> 2;
}

/* Carry a request to the slaves, and bring their response back, or SIM_NO_REPLY. */
int sim_line_exchange(struct sim_line *line, u16 request, unsigned int *responders)
{
	int response = SIM_NO_REPLY;

	*responders = 0;
	if (line->powered)
		response = ask_slaves(line, disturb(line, request, REQUEST_BITS), responders);
	if (response != SIM_NO_REPLY)
		response = disturb(line, response, RESPONSE_BITS);
	sim_observe(line, request, response);
	return response;
}

/* Frame a call, send it once, and give the card's result byte. */
u8 sim_line_call(struct sim_line *line, u16 call)
{
	u16 frame = call << 2 | (hweight32(call) & 1) << 1 | 1;
	bool detects = line->logic.setup.detect & line->capabilities & ASI_CARD_DUPLICATES;
	unsigned int responders;
	int response = sim_line_exchange(line, frame, &responders);

	line->now_us += SIM_CALL_US;
	return decode_response(response) | (responders > 1 && detects ? ASI_RESULT_DUPLICATE : 0);
}
