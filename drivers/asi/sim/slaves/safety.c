// SPDX-License-Identifier: GPL-2.0-only
/*
 * Simulated safe input slaves (S-0.B and S-7.B), and the diagnosis of a safety monitor. The
 * monitor's calls are UNCONFIRMED.
 */
#include "../line.h"
#include "kind.h"
#include "terminals.h"

/* A call that comes this soon after the previous one is a retry, and gets the same code. */
#define SAME_CODE_US	224

/*
 * Sends a sequence of eight codes, in which the two bits of an open channel are zero. A channel is
 * closed while either of its two bits in the setting "inputs" is set.
 */
static u8 safe_input(struct sim_slave *slave, u8 nibble)
{
	static const u8 codes[] = { 0x1, 0x5, 0x6, 0x9, 0xe, 0xb, 0xc, 0x7 };
	struct sim_multiplex *mux = &slave->multiplex;
	u8 closed = (slave->inputs & 0x3 ? 0x3 : 0) | (slave->inputs & 0xc ? 0xc : 0);

	sim_set_outputs(slave, ~nibble & slave->output_mask, slave->out.channel);
	if (slave->line->now_us - mux->time_us > SAME_CODE_US)
		mux->step++;
	mux->time_us = slave->line->now_us;
	return codes[mux->step % ARRAY_SIZE(codes)] & closed;
}

const struct sim_kind sim_safety = { .data = safe_input };

/*
 * The setting "diagnosis" describes a monitor. It has a byte for the monitor's state, a byte for
 * each of its two LEDs, and then three bytes for each device that is not green: its circuit (0 or
 * 1), its index and its colour.
 */
#define FIRST_DEVICE	3

static const u8 *nth_device(const struct sim_bytes *record, u8 circuit, unsigned int n)
{
	static const u8 none[3];

	for (unsigned int at = FIRST_DEVICE; at + 3 <= record->length; at += 3) {
		if (record->data[at] == circuit && !n--)
			return &record->data[at];
	}
	return none;
}

/*
 * Each circuit has four calls, which return: the number of its devices that are not green; the high
 * bits of the next such device's index; the low bits; and that device's colour.
 */
static u8 device_call(struct sim_slave *slave, u8 call)
{
	struct sim_multiplex *mux = &slave->multiplex;
	u8 circuit = call / 4 - 1, count = 0;
	const u8 *device;

	if (call % 4 == 0) {
		mux->step = 0;
		while (count < 7 && nth_device(&slave->diagnosis, circuit, count)[1])
			count++;
		return count;
	}
	if (call % 4 == 1 && mux->last != call)
		mux->step++;
	device = nth_device(&slave->diagnosis, circuit, mux->step - 1);
	return call % 4 == 1 ? device[1] >> 3 : call % 4 == 2 ? device[1] & 0x7 : device[2];
}

/* An S-7.F.F slave that has no diagnosis is not a monitor, but a plain digital slave. */
static u8 monitor(struct sim_slave *slave, u8 nibble)
{
	const u8 *record = slave->diagnosis.data;
	u8 call = ~nibble & 0xf, reply;

	if (slave->diagnosis.length < FIRST_DEVICE)
		return sim_plain_data(slave, nibble);
	if (call < 2)
		reply = record[0] | call << 3;
	else
		reply = call < 4 ? record[call - 1] : device_call(slave, call);
	slave->multiplex.last = call;
	return reply;
}

const struct sim_kind sim_monitor = { .data = monitor };
