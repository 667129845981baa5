// SPDX-License-Identifier: GPL-2.0-only
/* A slave's terminals: its outputs with their history, and the sampling of its inputs. */
#include "line.h"

#define DIGITAL_SWING	BIT(ASI_CHANNELS)

static const char io_codes[16][5] = {
	"IIII", "IIIO", "IIIB", "IIOO", "IIBB", "IOOO", "IBBB", "BBBB",
	"OOOO", "OOOI", "OOOB", "OOII", "OOBB", "OIII", "OBBB", "----",
};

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

/* A unit of data has gone over whole. */
void sim_transferred(struct sim_slave *slave)
{
	slave->period_us = slave->line->now_us - slave->transferred_at;
	slave->transferred_at = slave->line->now_us;
}

/* With swing, every other sample has all its bits inverted; a torn value then shows. */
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

/* A bit that is no input comes back as it was received. */
u8 sim_plain_data(struct sim_slave *slave, u8 nibble)
{
	sim_set_outputs(slave, ~nibble & slave->output_mask, slave->out.channel);
	return (sim_sample_bits(slave) & slave->input_mask) | (nibble & ~slave->input_mask);
}

static u8 binary_data(struct sim_slave *slave, u8 nibble)
{
	sim_transferred(slave);
	return sim_plain_data(slave, nibble);
}

static const struct sim_kind binary = { .data = binary_data };

static const struct sim_kind *kind_of(const struct sim_slave *slave)
{
	u8 id2 = slave->legacy ? 0xf : slave->codes.id2;

	switch (slave->codes.io << 8 | slave->codes.id << 4 | id2) {
	case 0x730 ... 0x74f:
		return &sim_ctt1;
	case 0x755:
	case 0x7a5:
	case 0xba5:
		return &sim_ctt2;
	case 0x7a7:
		return &sim_ctt3_4bit;
	case 0x7aa:
		return &sim_ctt3_8bit;
	case 0x7a8:
	case 0x7a9:
		return &sim_ctt4;
	case 0x602 ... 0x607:
	case 0x60a ... 0x60c:
		return &sim_ctt5;
	case 0x0b0 ... 0x0bf:
	case 0x7b0 ... 0x7bf:
		return &sim_safety;
	case 0x7ff:
		return &sim_monitor;
	default:
		return &binary;
	}
}

void sim_choose_kind(struct sim_slave *slave)
{
	slave->kind = kind_of(slave);
	slave->input_mask = 0;
	slave->output_mask = 0;
	for (unsigned int bit = 0; bit < 4; bit++) {
		char use = io_codes[slave->codes.io][bit];

		slave->input_mask |= (use == 'I' || use == 'B') << bit;
		slave->output_mask |= (use == 'O' || use == 'B') << bit;
	}
	if (slave->codes.id == 0xa)
		slave->output_mask &= 0x7;
}
