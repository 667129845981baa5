// SPDX-License-Identifier: GPL-2.0-only
/*
 * Simulated slaves that spread a value over several calls: CTT3, CTT4 and CTT5.
 *
 * Parts of their coding are UNCONFIRMED. Documentation/admin-guide/profiles.rst says which.
 */
#include "../line.h"
#include "kind.h"
#include "terminals.h"

/*
 * Two calls that are closer than this belong to one cycle. It is longer than the time from one call
 * to the retry of the next, and shorter than any cycle that calls a CTT5 device.
 */
#define SAME_CYCLE_US	500

/* S-7.A.7: four outputs arrive as two pairs, which D2 tells apart, and switch together. */
static u8 data_4bit(struct sim_slave *slave, u8 nibble)
{
	struct sim_multiplex *mux = &slave->multiplex;
	u8 pair = ~nibble & 0x3;

	if (nibble & 0x4) {
		mux->collected = pair;
	} else if (mux->started) {
		sim_set_outputs(slave, pair << 2 | mux->collected, slave->out.channel);
		sim_transferred(slave);
	}
	mux->started = nibble & 0x4;
	return sim_sample_bits(slave);
}

const struct sim_kind sim_ctt3_4bit = { .data = data_4bit };

/* S-7.A.A: each change of the clock on D2 moves the next two of eight bits each way. */
static u8 data_8bit(struct sim_slave *slave, u8 nibble)
{
	struct sim_multiplex *mux = &slave->multiplex;
	bool low = !(nibble & 0x4);

	if (low != mux->last && !sim_has_fault(slave, SIM_STALL)) {
		mux->last = low;
		mux->step = (mux->step + 1) % 4;
		sim_set_outputs(slave, (slave->out.digital & ~(0x3 << 2 * mux->step)) |
				       (~nibble & 0x3) << 2 * mux->step, slave->out.channel);
		if (!mux->step)
			sim_transferred(slave);
		if (!mux->step || !mux->started)
			mux->sample = sim_sample_bits(slave);
		mux->started = true;
	}
	return mux->step << 2 | (mux->sample >> 2 * mux->step & 0x3);
}

const struct sim_kind sim_ctt3_8bit = { .data = data_8bit };

/*
 * S-7.A.8 and S-7.A.9: D1 and D0 select a nibble of the input value, the highest first. D2 is the
 * output of an S-7.A.8, and selects the channel of an S-7.A.9.
 */
static u8 data_ctt4(struct sim_slave *slave, u8 nibble)
{
	struct sim_multiplex *mux = &slave->multiplex;
	bool two = slave->codes.id2 == 0x9;
	u8 selected = nibble & 0x3;

	if (!two)
		sim_set_outputs(slave, ~nibble & 0x4, slave->out.channel);
	if (!selected && mux->last) {
		mux->sample = sim_sample(slave, two && nibble & 0x4);
		sim_transferred(slave);
	}
	mux->last = selected;
	return mux->sample >> (12 - 4 * selected);
}

const struct sim_kind sim_ctt4 = { .data = data_ctt4 };

/*
 * A CTT5 device (S-6.0) is simulated as one slave for each of its consecutive addresses. The lowest
 * one, the head, has the value. Returns the number of addresses, or 0 for a slave that is not a
 * head.
 */
static unsigned int addresses_of(const struct sim_slave *head)
{
	u8 id2 = head->codes.id2;

	return id2 >= 0xa ? id2 - 8 : id2 <= 0x4 ? id2 : 0;
}

static struct sim_slave *head_of(struct sim_slave *part)
{
	for (unsigned int number = part->number; number; number--) {
		struct sim_slave *slave = part->line->at[number];

		if (!slave || slave->kind != &sim_ctt5)
			break;
		if (addresses_of(slave))
			return number + addresses_of(slave) > part->number ? slave : NULL;
	}
	return NULL;
}

/* The device accepts an output value only if all its nibbles arrive in order, in one cycle. */
static u8 data_ctt5(struct sim_slave *part, u8 nibble)
{
	struct sim_slave *head = head_of(part);
	struct sim_multiplex *mux;
	unsigned int index, shift;

	if (!head)
		return 0;
	mux = &head->multiplex;
	index = part->number - head->number;
	shift = 4 * (4 - addresses_of(head) + index);

	if (!index) {
		mux->sample = sim_sample(head, 0);
		mux->collected = 0;
		mux->step = 0;
	}
	if (!index || (index == mux->step && part->line->now_us - mux->time_us < SAME_CYCLE_US)) {
		mux->collected |= (~nibble & 0xf) << shift;
		mux->time_us = part->line->now_us;
		if (++mux->step == addresses_of(head)) {
			sim_set_channel(head, 0, mux->collected);
			sim_transferred(head);
		}
	}
	return mux->sample >> shift;
}

const struct sim_kind sim_ctt5 = { .data = data_ctt5 };
