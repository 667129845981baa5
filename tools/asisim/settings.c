// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#include "../../drivers/asi/sim/faults.h"
#include "names.h"
#include "settings.h"

#define HOUR_MS		3600000
#define MILLION		1000000
#define MAX_BYTES	255

enum { KEY_PROFILE, KEY_ID1, KEY_LEGACY };

const char * const slave_keys[] = {
	"profile", "id1", "legacy", "inputs", "input-channels", "loopback", "swing", "echo-mask",
	"watchdog-ms", "faults", "flap-ms", "lose-calls", "vendor", "device", "layout", "id-string",
	"diagnosis", "parameters", "error", "answer-ms", NULL
};

const char * const line_keys[] = { "voltage-mv", "earth-percent", "noise-ppm", "seed", NULL };
const char * const card_keys[] = { "patience-ms", "speed", "missed-ppm", "spi-error-ppm", NULL };
const char * const slave_faults[] = { SIM_SLAVE_FAULTS(SIM_FAULT_NAME) NULL };
const char * const card_faults[] = { SIM_CARD_FAULTS(SIM_FAULT_NAME) NULL };

static const struct {
	const char *key;
	long long least, most;
} numbers[] = {
	{ "inputs", 0, 0xff }, { "echo-mask", 0, 0xf }, { "watchdog-ms", 0, HOUR_MS },
	{ "flap-ms", 0, HOUR_MS }, { "lose-calls", 0, UINT32_MAX }, { "vendor", 0, 0xffff },
	{ "device", 0, 0xffff }, { "layout", 0, 0xff }, { "error", 0, 0xff },
	{ "answer-ms", 0, HOUR_MS }, { "voltage-mv", 0, 40000 }, { "earth-percent", 0, 100 },
	{ "noise-ppm", 0, MILLION }, { "seed", 0, UINT32_MAX }, { "patience-ms", 0, 60000 },
	{ "speed", 1, 1000 }, { "missed-ppm", 0, MILLION }, { "spi-error-ppm", 0, MILLION },
};

static const char *parse_value(const char *key, const char *word, const char **value)
{
	s16 channel[ASI_CHANNELS] = {};
	const char *wrong = NULL;
	u8 bytes[MAX_BYTES];
	long long number = 0;
	bool on = false;
	u16 length = 0;
	u32 bits = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++) {
		if (!strcmp(numbers[i].key, key)) {
			wrong = parse_number(word, numbers[i].least, numbers[i].most, &number);
			*value = text("%lld", number);
			return wrong;
		}
	}
	if (!strcmp(key, "input-channels")) {
		wrong = parse_channels(word, channel);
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
		return "that is what a slave is built as; del it and add another";
	wrong = parse_value(key, word, &value);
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
		return parse_profile(value, &plan->codes);
	case KEY_ID1:
		wrong = parse_id1(value, &trial);
		snprintf(plan->id1, sizeof(plan->id1), "%u", trial.id1);
		return wrong;
	case KEY_LEGACY:
		return parse_switch(value, &plan->legacy);
	}
	if (plan->count == MAX_SETTINGS)
		return "too many settings";
	return parse_setting(slave_keys[key], value, &plan->setting[plan->count++]);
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

static const char *take_line_key(void *context, unsigned int key, const char *value,
				 unsigned int line)
{
	struct line_plan *plan = context;

	return parse_setting(line_keys[key], value, &plan->setting[plan->count++]);
}

static const char *take_slave(void *context, unsigned int address, unsigned int line)
{
	struct line_plan *plan = context;

	plan->slaves |= ASI_BIT(address);
	plan->slave[address].line = line;
	return NULL;
}

static const char *take_slave_key(void *context, unsigned int address, unsigned int key,
				  const char *value, unsigned int line)
{
	return slave_plan_add(&((struct line_plan *)context)->slave[address], key, value);
}

const char *line_plan_read(struct line_plan *plan, const char *path)
{
	static const struct linefile_format format = {
		line_keys, slave_keys, take_line_key, take_slave, take_slave_key, -1,
	};
	const char *wrong = linefile_read(path, &format, plan);
	unsigned int address;

	asi_for_each(address, wrong ? 0 : plan->slaves) {
		wrong = slave_plan_finish(&plan->slave[address], address);
		if (wrong)
			return linefile_error(path, plan->slave[address].line, wrong);
	}
	return wrong;
}

static int write_settings(const char *directory, const struct setting *setting, unsigned int count)
{
	int error = 0;

	for (unsigned int i = 0; !error && i < count; i++)
		error = sim_write(directory, setting[i].attribute, setting[i].value);
	return error;
}

/* Nothing is plugged in until every slave has been built. */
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
