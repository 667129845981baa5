// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated wire: its supply, its noise, and carrying a request to the slaves and their
 * response back.
 */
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
	line->minor_version = ASI_CARD_MINOR;
	line->powered = true;
}

/*
 * Returns 24 random bits. The kernel's generators are not used, because a seed must give the same
 * sequence in every run, and in user space too.
 */
u32 sim_random(u32 *seed)
{
	*seed = *seed * 1664525 + 1013904223;
	return *seed >> 8;
}

/* Returns true with a probability of @ppm in a million. */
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

/* Brings all slaves up to the line's time, and resets them if the power has just failed. */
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

/* Noise flips at most one bit, so the parity, start or end bit always reveals it. */
static u16 disturb(struct sim_line *line, u16 frame, unsigned int bits)
{
	if (sim_chance(&line->seed, line->noise_ppm))
		frame ^= BIT(sim_random(&line->seed) % bits);
	return frame;
}

/* If several slaves answer and their responses differ, the result is an invalid frame. */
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

/* Checks a response frame, and returns the card's result byte for it. */
static u8 decode_response(int response)
{
	if (response == SIM_NO_REPLY)
		return ASI_RESULT_NO_REPLY;
	if (response >> (RESPONSE_BITS - 1) || !(response & 1))
		return ASI_RESULT_FRAMING;
	if (sim_is_odd(response >> 1))
		return ASI_RESULT_PARITY;
	return ASI_RESULT_GOOD | response >> 2;
}

/*
 * Carries a request frame to the slaves. Returns the response frame, or SIM_NO_REPLY, and sets
 * @responders to the number of slaves that answered.
 */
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

/*
 * Makes one call for the C model, without a retry, and advances the line's time by its duration.
 * Returns the card's result byte.
 */
u8 sim_line_call(struct sim_line *line, u16 call)
{
	u16 frame = call << 2 | sim_is_odd(call) << 1 | 1;
	bool detects = line->logic.setup.detect & line->capabilities & ASI_CARD_DUPLICATES;
	unsigned int responders;
	int response = sim_line_exchange(line, frame, &responders);

	line->now_us += SIM_CALL_US;
	return decode_response(response) | (responders > 1 && detects ? ASI_RESULT_DUPLICATE : 0);
}
