// SPDX-License-Identifier: GPL-2.0-only
/*
 * Analog values. They are not in the image, and each channel takes a parameter access. So all other
 * accesses go through this file, which lets fail-safe values go first.
 */
#include "clock.h"

#include "../core/notes.h"
#include "../core/view.h"
#include "access.h"
#include "channels.h"

#define CHANNEL_VALID		BIT(16)
#define CHANNEL_OVERFLOW	BIT(17)
/* No response, a time-out of the toggle bit, and no data exchange */
#define CHANNEL_FAULTS		(BIT(21) | BIT(22) | BIT(23))
#define A_SLAVES		0xfffffffeU
/* Input channels stay valid for this many time-outs after they were read. */
#define LIFE_TIMEOUTS		4

static unsigned int parameter_of(unsigned int address, unsigned int channel)
{
	return P_CHANNELS + ASI_CHANNELS * address + channel;
}

static struct asi_slave shape_of(const struct bridge *bridge, unsigned int address)
{
	struct asi_slave slave = describe(bridge, address);

	/*
	 * The terminal runs only S-7.3 and S-7.4, which are the profiles with the ID codes 3 and 4.
	 */
	if (!asi_in(bridge->view.lds, address) || (slave.codes.id != 3 && slave.codes.id != 4))
		return (struct asi_slave){};
	return slave;
}

/* The terminal may refuse values for an absent slave. They are written again when one appears. */
static void write_channel(struct bridge *bridge, unsigned int address, unsigned int channel)
{
	u32 value = CHANNEL_VALID | (u16)bridge->demand.outputs.channel[address][channel];
	struct terminal *terminal = terminal_of(bridge);

	if (terminal->known[address] & BIT(channel) && terminal->written[address][channel] == value)
		return;
	if (access_write(bridge, parameter_of(address, channel), value) &&
	    asi_in(bridge->view.las, address)) {
		/* The slave has probably just left. If not, it starts again, and is held. */
		forget_slaves(bridge, ASI_BIT(address));
		bridge->survey_at_ms = 0;
	}
	terminal->written[address][channel] = value;
	terminal->known[address] |= BIT(channel);
}

/* A slave that has left is included, because it would get its old values as soon as it returns. */
static void write_slaves(struct bridge *bridge, u64 slaves)
{
	const struct terminal *terminal = terminal_of(bridge);
	unsigned int address;

	asi_for_each(address, bridge->drives ? slaves & A_SLAVES : 0) {
		u8 channels = terminal->known[address] |
			      (BIT(shape_of(bridge, address).output_channels) - 1);

		for (unsigned int i = 0; i < ASI_CHANNELS && !has_trouble(bridge); i++) {
			if (channels & BIT(i))
				write_channel(bridge, address, i);
		}
	}
}

void channels_flush(struct bridge *bridge)
{
	write_slaves(bridge, A_SLAVES);
}

void channels_forget(struct bridge *bridge, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves & A_SLAVES)
		terminal_of(bridge)->known[address] = 0;
}

enum asi_reason try_read(struct bridge *bridge, unsigned int number, u32 *value)
{
	write_slaves(bridge, ~bridge->demand.driven);
	return access_read(bridge, number, value);
}

enum asi_reason try_write(struct bridge *bridge, unsigned int number, u32 value)
{
	write_slaves(bridge, ~bridge->demand.driven);
	return access_write(bridge, number, value);
}

u32 must_read(struct bridge *bridge, unsigned int number)
{
	u32 value;

	if (try_read(bridge, number, &value))
		trouble(bridge, "the terminal refuses to read its parameter %#x", number);
	return value;
}

u64 must_read_list(struct bridge *bridge, unsigned int number)
{
	u64 low = must_read(bridge, number);

	return low | (u64)must_read(bridge, number + 1) << 32;
}

static void read_slave(struct bridge *bridge, unsigned int address)
{
	unsigned int count = shape_of(bridge, address).input_channels;
	s16 values[ASI_CHANNELS] = {};
	long long began = now_ms();
	u8 status = 0;
	u32 word;

	for (unsigned int i = 0; i < count; i++) {
		if (try_read(bridge, parameter_of(address, i), &word) ||
		    (word & (CHANNEL_VALID | CHANNEL_FAULTS)) != CHANNEL_VALID)
			continue;
		values[i] = (s16)word;
		status |= ASI_CHANNEL_VALID(i) |
			  (word & CHANNEL_OVERFLOW ? ASI_CHANNEL_OVERFLOW(i) : 0);
	}
	if (!asi_in(bridge->view.las, address))
		return;
	memcpy(bridge->view.channel[address], values, sizeof(values));
	bridge->view.channel_status[address] = status;
	terminal_of(bridge)->read_at_ms[address] = began;
}

/*
 * A host before us may have left values at an address that is empty now. One is cleared each time.
 */
static void sweep(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	u32 left = A_SLAVES & ~terminal->swept & ~bridge->view.lds;
	unsigned int address;

	if (!left || !bridge->drives)
		return;
	address = __ffs64(left);
	for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
		if (terminal->known[address] & BIT(i))
			continue;
		write_channel(bridge, address, i);
		return;
	}
	terminal->swept |= BIT(address);
}

void channels_upkeep(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);

	channels_flush(bridge);
	for (unsigned int n = 0; n < ASI_ADDRESS_B && bridge->view.exchanging; n++) {
		unsigned int address = ++terminal->next_read % ASI_ADDRESS_B;

		if (!asi_in(bridge->welcomed, address) || !shape_of(bridge, address).input_channels)
			continue;
		read_slave(bridge, address);
		break;
	}
	if (bridge->started)
		sweep(bridge);
}

void channels_expire(struct bridge *bridge)
{
	long long oldest = now_ms() - (long long)LIFE_TIMEOUTS * bridge->settings.timeout_ms;

	for (unsigned int address = 1; address < ASI_ADDRESS_B; address++) {
		if (terminal_of(bridge)->read_at_ms[address] < oldest)
			bridge->view.channel_status[address] = 0;
	}
}
