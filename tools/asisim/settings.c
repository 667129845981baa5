// SPDX-License-Identifier: GPL-2.0-only
/* Parsing the simulator's settings, and building the slaves of a plan. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "text/channels.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "../../drivers/asi/sim/faults.h"
#include "settings.h"
#include "simfs.h"

#define HOUR_MS		3600000
#define MILLION		1000000
#define MAX_BYTES	255
#define LAYOUT_DEFAULT	0xff

enum { KEY_PROFILE, KEY_ID1, KEY_LEGACY, KEY_INPUTS, KEY_INPUT_CHANNELS };

const char * const slave_keys[] = {
	"profile", "id1", "legacy", "inputs", "input-channels", "loopback", "swing", "echo-mask",
	"watchdog-ms", "faults", "flap-ms", "break-ms", "lose-calls", "vendor", "device", "layout",
	"id-string", "diagnosis", "parameters", "error", "answer-ms", NULL
};

const char * const line_keys[] = { "voltage-mv", "earth-percent", "noise-ppm", "seed", NULL };
const char * const card_keys[] = { "patience-ms", "speed", "missed-ppm", "spi-error-ppm", NULL };
const char * const slave_faults[] = { SIM_SLAVE_FAULTS(SIM_FAULT_NAME) NULL };
const char * const card_faults[] = { SIM_CARD_FAULTS(SIM_FAULT_NAME) NULL };

static const struct {
	const char *key;
	enum unit unit;
	long long least, most;
} numbers[] = {
	{ "watchdog-ms", UNIT_MS, 0, HOUR_MS },		{ "flap-ms", UNIT_MS, 0, HOUR_MS },
	{ "answer-ms", UNIT_MS, 0, HOUR_MS },		{ "patience-ms", UNIT_MS, 0, 60000 },
	{ "voltage-mv", UNIT_MV, 0, 40000 },		{ "earth-percent", UNIT_PERCENT, 0, 100 },
	{ "noise-ppm", UNIT_PPM, 0, MILLION },		{ "missed-ppm", UNIT_PPM, 0, MILLION },
	{ "spi-error-ppm", UNIT_PPM, 0, MILLION },	{ "lose-calls", UNIT_NONE, 0, UINT32_MAX },
	{ "vendor", UNIT_NONE, 0, 0xffff },		{ "device", UNIT_NONE, 0, 0xffff },
	{ "layout", UNIT_NONE, 0, 0xff },		{ "error", UNIT_NONE, 0, 0xff },
	{ "seed", UNIT_NONE, 0, UINT32_MAX },		{ "speed", UNIT_NONE, 1, 1000 },
	{ "break-ms", UNIT_MS, 0, HOUR_MS },
};

bool is_transparent_model(unsigned int profile, unsigned int layout, bool output)
{
	if (profile >> 4 == 0x73)
		return !(profile & 0x4);
	if (profile >> 4 == 0x60)
		return profile < 0x605;
	return layout != LAYOUT_DEFAULT && layout & (output ? 0x80 : 0x08);
}

bool plan_has_transparent_inputs(const struct slave_plan *plan)
{
	const struct asi_codes *codes = &plan->codes;
	unsigned int layout = LAYOUT_DEFAULT;

	for (unsigned int i = 0; i < plan->count; i++) {
		if (!strcmp(plan->setting[i].attribute, "layout"))
			layout = strtoul(plan->setting[i].value, NULL, 10);
	}
	return is_transparent_model(codes->io << 8 | codes->id << 4 | codes->id2, layout, false);
}

/* A value written in hex is taken as a bit pattern, so it may exceed a signed channel's range. */
const char *judge_input_channels(const struct channels *channels, bool transparent)
{
	return judge_grouping(channels, transparent ? UINT16_MAX : INT16_MAX) ?:
	       transparent ? NULL : judge_signed(channels->largest_decimal);
}

/* Parses @word if @key takes a number or bits, and returns whether it does. */
static bool parse_numeric(const char *key, const char *word, const char **value, const char **wrong)
{
	long long number = 0;
	u8 bits = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++) {
		if (strcmp(numbers[i].key, key) != 0)
			continue;
		*wrong = parse_quantity(word, numbers[i].unit, numbers[i].least, numbers[i].most,
					&number);
		*value = text("%lld", number);
		return true;
	}
	if (strcmp(key, "inputs") != 0 && strcmp(key, "echo-mask") != 0)
		return false;
	*wrong = parse_bits(word, !strcmp(key, "inputs") ? 0xff : 0xf, &bits);
	*value = text("%u", bits);
	return true;
}

static const char *parse_value(const char *key, const char *word, const char **value,
			       struct channels *channels)
{
	const s16 *channel = channels->value;
	const char *wrong = NULL;
	u8 bytes[MAX_BYTES];
	bool on = false;
	u16 length = 0;
	u32 bits = 0;

	if (parse_numeric(key, word, value, &wrong))
		return wrong;
	if (!strcmp(key, "input-channels")) {
		wrong = parse_channels(word, channels);
		*value = text("%d %d %d %d", channel[0], channel[1], channel[2], channel[3]);
	} else if (!strcmp(key, "faults")) {
		wrong = parse_choices(word, slave_faults, &bits);
		*value = names_of(slave_faults, bits, " ");
	} else if (!strcmp(key, "loopback") || !strcmp(key, "swing")) {
		wrong = parse_switch(word, &on);
		*value = on ? "1" : "0";
	} else {
		wrong = parse_hex(word, bytes, sizeof(bytes), &length);
		*value = hex_text(bytes, length);
	}
	return wrong;
}

const char *parse_setting(const char *key, const char *word, struct setting *setting)
{
	const char *value = "", *wrong;
	int index = name_index(slave_keys, key);

	if (index >= 0 && index <= KEY_LEGACY)
		return "that is fixed when a slave is added; del the slave and add another";
	setting->channels = (struct channels){};
	wrong = parse_value(key, word, &value, &setting->channels);
	snprintf(setting->value, sizeof(setting->value), "%s", value);
	snprintf(setting->attribute, sizeof(setting->attribute), "%s", key);
	for (char *dash = setting->attribute; (dash = strchr(dash, '-'));)
		*dash = '_';
	return wrong;
}

const char *slave_plan_add(struct slave_plan *plan, unsigned int key, const char *value)
{
	struct asi_codes trial = {};
	const char *wrong;

	switch (key) {
	case KEY_PROFILE:
		plan->has_profile = true;
		wrong = parse_profile(value, &plan->codes);
		plan->faulty = wrong;
		return wrong;
	case KEY_ID1:
		wrong = parse_id1(value, &trial);
		snprintf(plan->id1, sizeof(plan->id1), "%u", trial.id1);
		return wrong;
	case KEY_LEGACY:
		return parse_switch(value, &plan->legacy);
	}
	if (plan->count == MAX_SETTINGS)
		return "too many settings";
	wrong = parse_setting(slave_keys[key], value, &plan->setting[plan->count++]);
	if (key == KEY_INPUT_CHANNELS)
		plan->channels = plan->setting[plan->count - 1].channels;
	return wrong;
}

const char *slave_plan_finish(struct slave_plan *plan, unsigned int address)
{
	if (!plan->has_profile)
		return "a slave needs a profile";
	if (address & ASI_ADDRESS_B && plan->codes.id != ASI_ID_AB)
		return text("only an A/B slave (ID code A) can be at %s", address_text(address));
	if (plan->legacy && plan->codes.id == ASI_ID_AB)
		return "an A/B slave cannot be a legacy one: it needs its ID1";
	return *plan->id1 ? parse_id1(plan->id1, &plan->codes) : NULL;
}

static int write_settings(const char *directory, const struct setting *setting, unsigned int count)
{
	int error = 0;

	for (unsigned int i = 0; !error && i < count; i++)
		error = sim_write(directory, setting[i].attribute, setting[i].value);
	return error;
}

/* No slave is plugged in until all have been built, so a failure leaves none on the line. */
const char *line_plan_apply(const struct line_plan *plan, const struct sim *sim)
{
	char made[ASI_ADDRESSES][160] = {};
	unsigned int address;
	int error = 0;

	asi_for_each(address, plan->slaves) {
		const struct slave_plan *slave = &plan->slave[address];
		const char *path = error ? NULL : sim_make_slave(sim, address, &slave->codes);

		error = error ?:
			!path ? errno : sim_write(path, "legacy", slave->legacy ? "1" : "0") ?:
			write_settings(path, slave->setting, slave->count);
		snprintf(made[address], sizeof(made[address]), "%s", path ?: "");
	}
	error = error ?: write_settings(sim->line, plan->setting, plan->count);
	asi_for_each(address, plan->slaves) {
		if (error)
			rmdir(made[address]);
		else
			sim_write(made[address], "plugged", "1");
	}
	if (error == ENOSPC)
		return "the line cannot take any more slaves";
	return error ? sim_explain(error) : NULL;
}
