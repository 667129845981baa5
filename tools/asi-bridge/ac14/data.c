// SPDX-License-Identifier: GPL-2.0-only
/* One cycle with the device: outputs, an errand, and inputs. */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "data.h"
#include "enip.h"

/* The words of DS2 that follow the inputs */
#define STATUS_WORD		32
#define FLAGS_WORD		33
#define DETECTION_WORD		35
/* A fault of the hardware or the software, or the device's own watchdog */
#define STATUS_FAULTS		0x7
/* UNCONFIRMED: that the phase is in bits 8 to 11 */
#define PHASE_SHIFT		8
#define PHASE_DETECTION		4
#define PHASE_NORMAL		6

/* The analog data sets come in two halves: for the numbers 1 to 15, and 16 to 31. */
#define SECOND_HALF		16
#define INPUT_BLOCK_WORDS	5
#define ANALOG_MS		10
#define SHARED_CHANNELS		2

static unsigned int first_number(unsigned int half)
{
	return half ? SECOND_HALF : 1;
}

static unsigned int numbers_in(unsigned int half)
{
	return half ? SECOND_HALF : SECOND_HALF - 1;
}

/* Each number has four channels. An A slave has the first two of them, and a B slave the others. */
static unsigned int first_channel(unsigned int address)
{
	return address & ASI_ADDRESS_B ? SHARED_CHANNELS : 0;
}

static void compose_channels(const struct bridge *bridge, unsigned int half, u16 *words)
{
	memset(words, 0, ASI_ADDRESSES * sizeof(*words));
	for (unsigned int n = 0; n < numbers_in(half); n++) {
		const s16 *a = bridge->demand.outputs.channel[first_number(half) + n];
		const s16 *b = bridge->demand.outputs.channel[ASI_B(first_number(half) + n)];
		u16 *block = words + (size_t)ASI_CHANNELS * n;

		/* The kernel zeroes the channels that a slave lacks, so the two cannot clash. */
		for (unsigned int i = 0; i < ASI_CHANNELS; i++)
			block[i] = a[i] | (i < SHARED_CHANNELS ? 0 : b[i - SHARED_CHANNELS]);
	}
}

/*
 * With @write, writes the channels of a half if they have changed. Returns whether they are there.
 */
static bool update_channels(struct bridge *bridge, unsigned int half, bool write)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 words[ASI_ADDRESSES];

	if (write && !refresh_outputs(bridge))
		return false;
	compose_channels(bridge, half, words);
	if (gateway->channels_known[half] && !memcmp(words, gateway->channels[half], sizeof(words)))
		return true;
	if (!write ||
	    !enip_set(bridge, DS6_ANALOG_OUTPUTS + half, words, ASI_CHANNELS * numbers_in(half)))
		return false;
	memcpy(gateway->channels[half], words, sizeof(words));
	gateway->channels_known[half] = true;
	return true;
}

static bool update_bits(struct bridge *bridge, bool write)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 words[NIBBLE_WORDS];

	if (write && !refresh_outputs(bridge))
		return false;
	fill_nibbles(words, bridge->demand.outputs.digital);
	if (!gateway->must_write && !memcmp(words, gateway->bits, sizeof(words)))
		return true;
	if (!write || !enip_set(bridge, DS5_OUTPUTS, words, NIBBLE_WORDS))
		return false;
	memcpy(gateway->bits, words, sizeof(words));
	gateway->must_write = false;
	return true;
}

/* A slow write makes the next one get a newer demand, so the result is judged at the end. */
static bool write_outputs(struct bridge *bridge)
{
	if (!gateway_of(bridge)->writes)
		return true;
	return update_bits(bridge, true) && update_channels(bridge, 0, true) &&
	       update_channels(bridge, 1, true) && update_bits(bridge, false) &&
	       update_channels(bridge, 0, false);
}

/* The last word of a block has a valid and an overflow bit for each channel, in turn. */
static void take_block(struct view *view, unsigned int address, const u16 *block)
{
	view->channel_status[address] = 0;
	for (unsigned int i = 0, at = first_channel(address); at < ASI_CHANNELS; i++, at++) {
		view->channel[address][i] = (s16)block[at];
		if (block[ASI_CHANNELS] & BIT(2 * at))
			view->channel_status[address] |= ASI_CHANNEL_VALID(i);
		if (block[ASI_CHANNELS] & BIT(2 * at + 1))
			view->channel_status[address] |= ASI_CHANNEL_OVERFLOW(i);
	}
}

static void read_channels(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 words[SECOND_HALF * INPUT_BLOCK_WORDS];
	unsigned int half, count;

	if (!gateway->has_analog_inputs || now_ms() < gateway->analog_at_ms)
		return;
	gateway->analog_at_ms = now_ms() + ANALOG_MS;
	half = gateway->analog_half++ % 2;
	count = INPUT_BLOCK_WORDS * numbers_in(half);
	if (!enip_get(bridge, DS3_ANALOG_INPUTS + half, words, count, count))
		return;
	for (unsigned int n = 0; n < numbers_in(half); n++) {
		const u16 *block = words + (size_t)INPUT_BLOCK_WORDS * n;

		take_block(&bridge->view, first_number(half) + n, block);
		take_block(&bridge->view, ASI_B(first_number(half) + n), block);
	}
}

void take_losses(struct bridge *bridge, const u16 *lists)
{
	struct gateway *gateway = gateway_of(bridge);
	struct view *view = &bridge->view;

	gateway->las = list_at(lists) & ASI_ALL_SLAVES;
	gateway->lds = (list_at(lists + LIST_WORDS) & ASI_ALL_SLAVES) |
		       !!(gateway->flags & FLAG_SLAVE_0);
	take_lists(bridge, view->lds & gateway->lds, view->las & gateway->las, view->codes);
	view->lpf = list_at(lists + 2 * (size_t)LIST_WORDS);
	gateway->steady &= view->las;
}

static void take_flags(struct bridge *bridge, const u16 *words)
{
	unsigned int phase = words[STATUS_WORD] >> PHASE_SHIFT & 0xf;
	struct gateway *gateway = gateway_of(bridge);
	struct view *view = &bridge->view;
	enum asi_phase before = view->phase;

	if (words[FLAGS_WORD] != gateway->flags)
		bridge->survey_at_ms = 0;
	gateway->status = words[STATUS_WORD];
	gateway->flags = words[FLAGS_WORD] | (gateway->unreported_dip ? FLAG_POWER_FAIL : 0);
	gateway->unreported_dip = false;
	gateway->detection = words[DETECTION_WORD];
	if (gateway->status & STATUS_FAULTS)
		trouble(bridge, "the master reports an internal fault, with status %#06x",
			gateway->status);
	if (gateway->flags & FLAG_POWER_FAIL) {
		view->conditions |= ASI_FLAG_POWER_FAIL;
		gateway->dip_seen = true;
	} else {
		view->conditions &= ~(ASI_FLAG_POWER_FAIL | ASI_FLAG_LOW_VOLTAGE);
	}
	view->exchanging = gateway->flags & FLAG_DATA_EXCHANGE;
	if (gateway->flags & FLAG_POWER_FAIL || phase < PHASE_DETECTION)
		take_phase(bridge, ASI_PHASE_OFFLINE);
	else
		take_phase(bridge, phase < PHASE_NORMAL ? ASI_PHASE_DETECTION : ASI_PHASE_NORMAL);
	if (view->phase != before) {
		gateway->restarts++;
		gateway->phase_since_ms = now_ms();
	}
}

/*
 * The inputs of a slave that is lost turn zero. So if any have, the lists are read before they are
 * reported, and a lost slave never shows a valid zero.
 */
static void read_inputs(struct bridge *bridge)
{
	u16 words[DS2_WORDS], lists[DS9_WORDS];
	unsigned int count = enip_get(bridge, DS2_INPUTS, words, DS2_LEAST_WORDS, DS2_WORDS);
	struct view *view = &bridge->view;
	unsigned int address;
	u64 cleared = 0;

	if (!count)
		return;
	gateway_of(bridge)->has_detection = count == DS2_WORDS;
	take_flags(bridge, words);
	asi_for_each(address, ASI_ALL_SLAVES) {
		asi_list_assign(&cleared, address,
				view->digital[address] && !nibble_at(words, address));
		view->digital[address] = nibble_at(words, address);
	}
	if (!(cleared & view->las) || !enip_get(bridge, DS9_LISTS, lists, DS9_WORDS, DS9_WORDS))
		return;
	/* If slaves are missing, the flags must be newer than the lists, to tell a power fail. */
	if (view->las & ~list_at(lists) &&
	    enip_get(bridge, DS2_INPUTS, words, DS2_LEAST_WORDS, DS2_WORDS))
		take_flags(bridge, words);
	take_losses(bridge, lists);
}

bool data_exchange(struct bridge *bridge)
{
	struct errand *errand = gateway_of(bridge)->errand;
	bool delivered = write_outputs(bridge);

	gateway_of(bridge)->errand = NULL;
	if (errand && errand->write)
		enip_set(bridge, errand->attribute, errand->words, errand->count);
	else if (errand)
		enip_get(bridge, errand->attribute, errand->words,
			 errand->attribute == COMMAND_RESPONSE ? RESPONSE_LEAST_WORDS :
								 errand->count,
			 errand->count);
	read_channels(bridge);
	read_inputs(bridge);
	return delivered;
}

static bool run_errand(struct bridge *bridge, struct errand errand)
{
	bool done;

	gateway_of(bridge)->errand = &errand;
	done = bridge_cycle(bridge);
	gateway_of(bridge)->errand = NULL;
	return done;
}

bool fetch(struct bridge *bridge, u8 attribute, u16 *words, unsigned int count)
{
	memset(words, 0, count * sizeof(*words));
	return run_errand(bridge, (struct errand){ attribute, false, words, count });
}

bool store(struct bridge *bridge, u8 attribute, u16 *words, unsigned int count)
{
	return run_errand(bridge, (struct errand){ attribute, true, words, count });
}
