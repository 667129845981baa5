// SPDX-License-Identifier: GPL-2.0-only
/*
 * A simulated slave's terminals: setting its outputs and recording their history, and sampling its
 * inputs.
 */
#include "../line.h"
#include "terminals.h"

#define DIGITAL_SWING	BIT(ASI_CHANNELS)

void sim_set_outputs(struct sim_slave *slave, u8 digital, const s16 *channel)
{
	struct sim_outputs *out = &slave->out;

	if (digital == out->digital && !memcmp(channel, out->channel, sizeof(out->channel)))
		return;
	out->digital = digital;
	memmove(out->channel, channel, sizeof(out->channel));
	if (slave->line) {
		out->time_us = slave->line->now_us;
		out->cycle = slave->line->cycle;
	}
	slave->ever_on |= digital;
	slave->history[slave->changes++ % SIM_HISTORY] = *out;
}

void sim_set_channel(struct sim_slave *slave, unsigned int channel, u16 value)
{
	s16 values[ASI_CHANNELS];

	memcpy(values, slave->out.channel, sizeof(values));
	values[channel] = (s16)value;
	sim_set_outputs(slave, slave->out.digital, values);
}

/* Notes that a whole value, or a whole set of bits, has been exchanged, to measure period_us. */
void sim_transferred(struct sim_slave *slave)
{
	slave->period_us = slave->line->now_us - slave->transferred_at;
	slave->transferred_at = slave->line->now_us;
}

/*
 * With the setting "swing", every other sample has all its bits inverted. A test can then recognise
 * a value that was put together from pieces of two samples.
 */
static u16 swing(struct sim_slave *slave, u8 which, u16 value)
{
	slave->swung ^= which;
	return slave->swing && slave->swung & which ? ~value : value;
}

u16 sim_sample(struct sim_slave *slave, unsigned int channel)
{
	return swing(slave, BIT(channel),
		     (slave->loopback ? slave->out.channel : slave->input_channel)[channel]);
}

u8 sim_sample_bits(struct sim_slave *slave)
{
	return swing(slave, DIGITAL_SWING, slave->loopback ? slave->out.digital : slave->inputs);
}

/*
 * Handles a data call as a plain digital slave does. In the reply, a bit that is not an input
 * repeats the bit of the call.
 */
u8 sim_plain_data(struct sim_slave *slave, u8 nibble)
{
	sim_set_outputs(slave, ~nibble & slave->output_mask, slave->out.channel);
	return (sim_sample_bits(slave) & slave->input_mask) | (nibble & ~slave->input_mask);
}
