// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of the KL6201's model. */
#include "kl6201.h"

uint32_t flash[0x100];

static const struct line *const line = lines;

void erase_flash(void)
{
	memset(flash + 0x50, 0xff, 8 * sizeof(*flash));
}

static bool within(unsigned int number, unsigned int base, unsigned int count)
{
	return number >= base && number < base + count;
}

static bool is_in_flash(unsigned int number)
{
	return within(number, 0x40, 0x18) || within(number, 0xe0, 0x10) ||
	       (within(number, 0x58, 0x28) && number % 8 < 2);
}

static struct asi_slave_info slave_at(unsigned int address)
{
	struct asi_slave_info slave = {};

	if (terminal.listing && has(line->in.lds, address))
		asi_get_slave(line->asi, address, &slave);
	return slave;
}

/* @shift selects one of the four codes. A slave without ID1 and ID2 counts as lacking them. */
static uint32_t read_codes(unsigned int first, unsigned int shift)
{
	uint32_t value = 0;

	for (unsigned int i = 0; i < 8; i++) {
		bool lacks = shift >= 8 && !(slave_at(first + i).flags & ASI_SLAVE_EXTENDED_ID);

		if (!lacks || !panel->absent_codes_are_0)
			value |= (codes_at(line, first + i) >> shift & 0xfU) << 4 * i;
	}
	return value;
}

static uint32_t read_extended(unsigned int first)
{
	uint32_t value = 0;

	for (unsigned int i = 0; i < 32; i++)
		value |= (slave_at(first + i).flags & ASI_SLAVE_EXTENDED_ID ? 1U : 0) << i;
	return value;
}

static uint32_t read_channel(unsigned int address, unsigned int channel)
{
	uint8_t status = line->in.channel_status[address];

	if (!terminal.exchanging)
		return 1 << 23;
	if (!has(line->in.las, address))
		return 1 << 21;
	return (uint16_t)line->in.channel[address][channel] |
	       !!(status & ASI_CHANNEL_VALID(channel)) << 16 |
	       !!(status & ASI_CHANNEL_OVERFLOW(channel)) << 17;
}

static bool read_observed(unsigned int number, uint32_t *value)
{
	static const struct {
		unsigned int base, shift;
	} codes[] = { { 0x90, 0 }, { 0x98, 4 }, { 0xd0, 8 }, { 0xd8, 12 } };
	uint64_t listed = terminal.listing ? ASI_ALL_SLAVES : 0;
	unsigned int pair = 2 * (number % 32);

	for (size_t i = 0; i < COUNT(codes); i++) {
		if (!within(number, codes[i].base, 8))
			continue;
		*value = read_codes(8 * (number % 8), codes[i].shift);
		return true;
	}
	if (within(number, 0xb0, 2) || within(number, 0xb8, 2))
		*value = ((number < 0xb8 ? line->in.lds : line->in.las) & listed) >>
			 32 * (number % 2);
	else if (within(number, 0xc0, 2))
		*value = read_extended(32 * (number % 2));
	else if (within(number, 0x1a0, 32))
		*value = terminal.removals[pair] | (uint32_t)terminal.removals[pair + 1] << 16;
	else if (within(number, 0x1c0, 32))
		*value = failed_calls(line, pair) | (uint32_t)failed_calls(line, pair + 1) << 16;
	else if (within(number, 0x204, 124))
		*value = read_channel(number / 4 % 32, number % 4);
	else
		return false;
	return true;
}

enum outcome read_parameter(unsigned int number, uint32_t *value)
{
	if (number == 0x30)
		return read_window(value);
	if (number == 0x100)
		return read_acknowledgment(value);
	if (number == 0x20)
		*value = panel->image_size;
	else if (number == 0x28)
		*value = 0x44360000 | 6201;
	else if (is_in_flash(number))
		*value = flash[number];
	else if (!read_observed(number, value))
		mistake("parameter %#x cannot be read, or is not modelled", number);
	return DONE;
}

/* The manual's footnotes are probably swapped, so the lock is applied to both kinds of setting. */
static enum outcome write_flash(unsigned int number, uint32_t value)
{
	if (!within(number, 0x58, 2) && terminal.config_ok)
		return REFUSED;
	flash[number] = value;
	panel->flash_writes++;
	return DONE;
}

/* Only some terminals may take values for a slave that is not there. */
static enum outcome write_channel(unsigned int address, unsigned int channel, uint32_t value)
{
	struct asi_slave_info slave = slave_at(address);

	if (slave.input_channels || (!slave.flags && panel->refuses_absent))
		return REFUSED;
	if (value >> 17)
		mistake("the channel value %#x has reserved bits", value);
	terminal.channels[address][channel] = value;
	return DONE;
}

enum outcome write_parameter(unsigned int number, uint32_t value)
{
	if (is_in_flash(number))
		return write_flash(number, value);
	if (within(number, 0x204, 124))
		return write_channel(number / 4 % 32, number % 4, value);
	if (number == 0x30)
		return write_window(value);
	if (number == 0x100)
		return start_asi_command(value);
	if (number == 0x108)
		return start_general_command(value);
	if (number == 0x20 && value <= 3) {
		panel->image_size = (int)value;
	} else if (within(number, 0x80, 8)) {
		for (unsigned int i = 0; i < 8; i++)
			terminal.outputs[8 * (number % 8) + i] = value >> 4 * i & 0xf;
	} else {
		mistake("parameter %#x cannot be written, or is not modelled", number);
	}
	return DONE;
}
