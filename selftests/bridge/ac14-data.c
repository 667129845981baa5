// SPDX-License-Identifier: GPL-2.0-only
/* The data sets of the AC14's model. */
#include <unistd.h>

#include "ac14.h"

static struct master masters[2];

static void put_list(uint16_t *words, uint64_t list)
{
	for (unsigned int i = 0; i < 4; i++)
		words[i] = list >> 16 * i;
}

static uint64_t list_of(const struct master *master, enum asi_list which)
{
	struct asi_status status = {};

	asi_get_status(master->line->asi, &status);
	return status.list[which];
}

static unsigned int get_system(uint16_t *words)
{
	static const char text[] = "AC1424AA000000012345";

	for (size_t i = 0; i < 10; i++)
		words[i] = text[2 * i] << 8 | text[2 * i + 1];
	words[10] = 3;
	words[11] = 0x0102;
	words[21] = line_count;
	words[24] = panel->owner;
	return 26;
}

static unsigned int get_inputs(const struct master *master, uint16_t *words)
{
	const struct asi_inputs *in = &master->line->in;
	bool starting = master->must_start;

	for (unsigned int address = 1; !starting && address < ASI_ADDRESSES; address++)
		words[address / 2] |= reply_of(master->line, address) << address % 2 * 8;
	words[32] = (starting ? 3 : 3 + in->phase) << 8;
	words[33] = (in->flags & ASI_FLAG_CONFIG_OK ? 1 : 0) | has(in->lds, 0) << 1 |
		    !master->protected << 4 | (in->phase == ASI_PHASE_NORMAL) << 5 |
		    !!(in->flags & ASI_FLAG_POWER_FAIL) << 6 | !in->lpf << 8 |
		    !master->no_auto_address << 9 | 1 << 10 | master->skips_offline << 14;
	words[34] = 2;
	words[35] = (master->ignores_earth ? 0 : 1) | (master->ignores_duplicates ? 0 : 0x100);
	if (master == masters)
		note_inputs(words[0] >> 8);
	return panel->short_ds2 ? 35 : 36;
}

/* Returns the slave that has that word of a number's block, and sets @channel. */
static unsigned int owner_of(const struct master *master, unsigned int number, unsigned int word,
			     unsigned int *channel)
{
	bool b = word >= 2 && has(master->line->in.lds, ASI_B(number));

	*channel = b ? word - 2 : word;
	return b ? ASI_B(number) : number;
}

static unsigned int get_channels(const struct master *master, unsigned int first, unsigned int last,
				 uint16_t *words)
{
	const struct asi_inputs *in = &master->line->in;
	unsigned int channel;

	for (unsigned int number = first; number <= last; number++, words += 5) {
		for (unsigned int i = 0; i < 4; i++) {
			unsigned int address = owner_of(master, number, i, &channel);
			uint8_t status = in->channel_status[address];

			words[i] = in->channel[address][channel];
			words[4] |= !!(status & ASI_CHANNEL_VALID(channel)) << 2 * i |
				    !!(status & ASI_CHANNEL_OVERFLOW(channel)) << (2 * i + 1);
		}
	}
	return 5 * (last - first + 1);
}

static unsigned int get_counters(const struct master *master, uint16_t *words)
{
	const struct line *line = master->line;
	struct asi_counters counters = {};

	for (unsigned int address = 1; address < ASI_ADDRESSES; address++) {
		if (has(line->in.lds | master->lps, address))
			words[address] = failed_calls(line, address);
	}
	asi_get_counters(line->asi, ASI_ADDRESS_NONE, &counters);
	words[64] = counters.value[ASI_COUNTER_CYCLES];
	words[65] = counters.value[ASI_COUNTER_CONFIG_ERRORS];
	words[66] = !!(line->in.flags & ASI_FLAG_EARTH_FAULT) << 11 |
		    !!(line->in.flags & ASI_FLAG_POWER_FAIL) << 12 |
		    !!(line->in.flags & ASI_FLAG_LOW_VOLTAGE) << 13;
	words[69] = counters.value[ASI_COUNTER_POWER_FAILS];
	words[70] = counters.value[ASI_COUNTER_LOW_VOLTAGES];
	words[71] = counters.value[ASI_COUNTER_EARTH_FAULTS];
	return 72;
}

static unsigned int copy(uint16_t *to, const uint16_t *from, unsigned int count)
{
	memcpy(to, from, count * sizeof(*to));
	return count;
}

/* The response appears only when its command has ended. */
static unsigned int get_response(struct master *master, uint16_t *words)
{
	if (master->has_result && !master->command.busy) {
		copy(master->response, master->result, FRAME_WORDS);
		master->response_words = master->result_words;
		master->has_result = false;
	}
	copy(words, master->response, FRAME_WORDS);
	return panel->short_response ? master->response_words : FRAME_WORDS;
}

static unsigned int get_lists(const struct master *master, unsigned int attribute, uint16_t *words)
{
	const struct asi_inputs *in = &master->line->in;

	if (attribute == 39) {
		put_list(words, in->las);
		put_list(words + 4, in->lds);
		put_list(words + 8, in->lpf);
		put_list(words + 12, in->lce);
		return 16;
	}
	put_list(words, list_of(master, ASI_LIST_MISSING));
	put_list(words + 4, list_of(master, ASI_LIST_SURPLUS));
	put_list(words + 8, list_of(master, ASI_LIST_DUPLICATE));
	return 12;
}

/* Returns the master that has the attribute, and turns that into the number for master 1. */
static struct master *master_of(unsigned int *attribute)
{
	unsigned int index = *attribute / 32 - 1;

	*attribute = 32 + *attribute % 32;
	return index < line_count ? &masters[index] : NULL;
}

unsigned int get_attribute(unsigned int attribute, uint16_t *words)
{
	struct master *master;

	if (attribute == 1)
		return get_system(words);
	master = master_of(&attribute);
	switch (master ? attribute : 0) {
	case 32:
		return get_inputs(master, words);
	case 33:
		return get_channels(master, 1, 15, words);
	case 34:
		return get_channels(master, 16, 31, words);
	case 35:
		return copy(words, master->bits, 32);
	case 39:
	case 47:
		return get_lists(master, attribute, words);
	case 40:
		put_list(words, master->lps);
		return 4;
	case 41:
		for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
			words[address] = codes_at(master->line, address);
		return 64;
	case 42:
		return copy(words, master->projected, 64);
	case 44:
		for (unsigned int address = 1; address < ASI_ADDRESSES; address++)
			words[address / 2] |= master->parameters[address] << address % 2 * 8;
		return 32;
	case 46:
		return get_counters(master, words);
	case 63:
		return get_response(master, words);
	default:
		return 0;
	}
}

unsigned int writable_words(unsigned int attribute)
{
	static const uint8_t words[64] = { [35] = 32, [36] = 60, [37] = 64, [44] = 32, [62] = 120 };

	return master_of(&attribute) ? words[attribute] : 0;
}

static void take_request(struct master *master, const uint16_t *words)
{
	if (master->command.busy || words[0] == master->request[0]) {
		/* A bridge cannot know of a command that a killed one has left running. */
		if (words[0] == master->request[0] ||
		    master->request[0] != (uint16_t)(words[0] - 1))
			mistake("the user ID %u is not new, or a command is running", words[0]);
		while (master->command.busy)
			usleep(1000);
	}
	get_response(master, (uint16_t [FRAME_WORDS]) {});
	copy(master->request, words, FRAME_WORDS);
	master->has_result = true;
	start_task(&master->command, run_command, master);
}

void set_attribute(unsigned int attribute, const uint16_t *words)
{
	struct master *master = master_of(&attribute);

	for (unsigned int i = 0; (attribute == 35 || attribute == 44) && i < 32; i++) {
		if (words[i] & (i % 16 ? 0xf0f0 : 0xf0ff))
			mistake("word %u of attribute %u has reserved bits", i, attribute);
	}
	if (attribute == 35) {
		copy(master->bits, words, 32);
		master->unwritten_ms = 0;
		if (master == masters)
			note_outputs(words[0] >> 8);
	} else if (attribute == 36 || attribute == 37) {
		memcpy(master->channels[attribute == 36 ? 1 : 16], words,
		       sizeof(*words) * (attribute == 36 ? 60 : 64));
	} else if (attribute == 44) {
		for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
			master->parameters[address] = words[address / 2] >> address % 2 * 8 & 0xf;
	} else {
		take_request(master, words);
	}
	ac14_round(0);
}

static uint64_t due_parameters(const struct master *master)
{
	uint64_t due = 0;

	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		due |= (uint64_t)(master->parameters[address] !=
				  master->line->parameter[address]) << address;
	return due & ASI_ALL_SLAVES & (panel->parameters_at_once ? ~0ULL : ~master->line->in.las);
}

static void do_chores(void *argument)
{
	struct master *master = argument;

	if (master->must_start)
		asi_offline(master->line->asi, 0);
	give_parameters(master->line, due_parameters(master), master->parameters);
	if (master->must_start)
		asi_online(master->line->asi);
	master->must_start = false;
}

static void compose(const struct master *master, struct asi_outputs *outputs)
{
	unsigned int channel;

	memset(outputs, 0, sizeof(*outputs));
	if (panel->ignores_outputs || panel->owner != 1)
		return;
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		outputs->digital[address] = master->bits[address / 2] >> address % 2 * 8;
	for (unsigned int n = 4; n < 4 * 32; n++) {
		unsigned int address = owner_of(master, n / 4, n % 4, &channel);

		outputs->channel[address][channel] = (int16_t)master->channels[n / 4][n % 4];
	}
}

static void clear_outputs(struct master *master)
{
	memset(master->bits, 0, sizeof(master->bits));
	memset(master->channels, 0, sizeof(master->channels));
}

void ac14_round(int elapsed_ms)
{
	struct asi_outputs outputs;

	for (struct master *master = masters; master < masters + line_count; master++) {
		master->unwritten_ms += elapsed_ms;
		if (panel->output_timeout_ms &&
		    master->unwritten_ms > panel->output_timeout_ms + panel->patience_ms)
			clear_outputs(master);
		compose(master, &outputs);
		exchange_with_line(master->line, &outputs);
		if (!master->chores.busy && (master->must_start || due_parameters(master)))
			start_task(&master->chores, do_chores, master);
	}
}

/* The device starts its lines by itself. It leaves the factory in configuration mode. */
void ac14_boot(void)
{
	for (unsigned int i = 0; i < line_count; i++) {
		struct master *master = &masters[i];

		if (!master->line) {
			memset(master->projected, 0xff, sizeof(master->projected));
			memset(master->parameters, 0xf, sizeof(master->parameters));
		}
		master->line = &lines[i];
		master->must_start = true;
		master->skips_offline = false;
		master->has_result = false;
		master->response_words = 4;
		memset(master->request, 0, sizeof(master->request));
		memset(master->response, 0, sizeof(master->response));
		clear_outputs(master);
	}
}
