// SPDX-License-Identifier: GPL-2.0-only
/* asisim power, fault, set and show: the conditions under which a simulated line works. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/parse.h"
#include "text/text.h"

#include "commands.h"
#include "line.h"
#include "points.h"
#include "settings.h"
#include "simfs.h"

static bool is_on(const char *word)
{
	bool on = true;

	if (word)
		need(parse_switch(word, &on));
	return on;
}

static void power(char **words)
{
	const char *voltage = is_on(words[0]) ? "30000" : "0";

	put(chosen_line()->line, "voltage_mv", voltage);
}

const struct command power_command = {
	"power", power, 1, 1, NULL, "on|off",
	"switch the line's supply",
	"For a voltage dip, use 'asisim set line voltage-mv=VALUE'.",
};

/* Returns the configfs directory for "line", "card" or an address, and its table of @keys. */
static const char *target(const char *word, const char * const **keys)
{
	unsigned int address = 0;

	*keys = !strcmp(word, "line") ? line_keys : !strcmp(word, "card") ? card_keys : slave_keys;
	if (*keys != slave_keys)
		return *keys == line_keys ? chosen_line()->line : chosen_line()->card;
	need(parse_address(word, &address));
	return slave_at(address);
}

static void clear_slave(const char *slave, void *context)
{
	put(slave, "faults", "none");
	put(slave, "flap_ms", "0");
	put(slave, "break_ms", "0");
	put(slave, "lose_calls", "0");
	put(slave, "error", "0");
}

static void clear_all(const struct sim *sim)
{
	sim_visit_slaves(sim->line, clear_slave, NULL);
	put(sim->line, "noise_ppm", "0");
	put(sim->line, "earth_percent", "50");
	put(sim->card, "faults", "none");
	put(sim->card, "missed_ppm", "0");
	put(sim->card, "spi_error_ppm", "0");
}

static void line_fault(const char *name, bool on)
{
	static const char * const names[] = { "earth", "noise", NULL };
	unsigned int index = 0;

	need(parse_choice(name, names, &index));
	if (index)
		put(chosen_line()->line, "noise_ppm", on ? "10000" : "0");
	else
		put(chosen_line()->line, "earth_percent", on ? "0" : "50");
}

static void fault(char **words)
{
	const char * const *keys, * const *names;
	const char *directory;
	unsigned int index = 0;
	u32 faults = 0;

	if (!strcmp(words[0], "clear") && !words[1]) {
		clear_all(chosen_line());
		return;
	}
	if (!words[1])
		usage("too few arguments");
	directory = target(words[0], &keys);
	if (keys == line_keys) {
		line_fault(words[1], is_on(words[2]));
	} else if (keys == card_keys && !strcmp(words[1], "reset") && !words[2]) {
		put(directory, "reset", "1");
	} else {
		names = keys == card_keys ? card_faults : slave_faults;
		need(parse_choice(words[1], names, &index));
		must(parse_choices(get(directory, "faults"), names, &faults));
		faults = is_on(words[2]) ? faults | BIT(index) : faults & ~BIT(index);
		put(directory, "faults", names_of(names, faults, " "));
	}
}

const struct command fault_command = {
	"fault", fault, 1, 3, NULL, "ADDR|line|card NAME [on|off] | clear",
	"cause a fault, or end it",
	"Faults of a slave's telegrams: deaf, mute, parity, framing, peripheral\n"
	"  while it is readdressed: no-delete, dies-after-delete, no-id1-read,\n"
	"    id1-protected, id1-corrupt, dies-after-id1, no-assign, dies-after-assign,\n"
	"    no-status, volatile\n"
	"  in its profile's handshake: stall, invalid, refuse, abort, sequence,\n"
	"    no-answer, cut-short, endless\n"
	"Faults of the line: earth, noise (corrupts 1% of the telegrams)\n"
	"Faults of the card: all-ones, all-zeros, nonsense, frozen, ignores-host,\n"
	"  no-interrupt, stuck-interrupt, torn (every report looks half written),\n"
	"  wrong-bit (in the inputs of slave 1), reset (happens once)\n"
	"Faults of the card's link to the host: stall, stall-after, controller-timeout;\n"
	"  on SPI also stall-in-fifo, bus-locked\n"
	"\n"
	"'clear' ends all faults. For a duplicate address, add a second slave there.",
};

static void set(char **words)
{
	struct setting settings[MAX_SETTINGS];
	const char * const *keys;
	char directory[256];
	unsigned int key = 0;
	int count = count_words(words + 1);

	snprintf(directory, sizeof(directory), "%s", target(words[0], &keys));
	for (int i = 0; i < count; i++) {
		char *value = words[1 + i], *name = strsep(&value, "=");

		need(value ? parse_choice(name, keys, &key) : text("'%s' is not KEY=VALUE", name));
		need(parse_setting(keys[key], value, &settings[i]));
		if (!strcmp(keys[key], "input-channels"))
			need(judge_input_channels(&settings[i].channels,
						  is_transparent_slave(directory, false)));
	}
	for (int i = 0; i < count; i++)
		put(directory, settings[i].attribute, settings[i].value);
}

const struct command set_command = {
	"set", set, 2, 1 + MAX_SETTINGS, NULL, "ADDR|line|card KEY=VALUE...",
	"change settings",
	"Keys of a slave: inputs, input-channels, loopback, swing, echo-mask,\n"
	"  watchdog-ms, faults, flap-ms, break-ms, lose-calls, vendor, device, layout,\n"
	"  id-string, diagnosis, parameters, error, answer-ms\n"
	"Keys of the line: voltage-mv, earth-percent, noise-ppm, seed\n"
	"Keys of the card: patience-ms, speed, missed-ppm, spi-error-ppm\n"
	"\n"
	"The manual's page on the simulator explains them.",
};

static void show_slave(const char *slave, void *context)
{
	const char *codes = get(slave, "codes");

	printf("%-4s S-%c.%c.%c  %c    %-6s %-7s %-9s %s\n",
	       address_text(strtoul(get(slave, "address"), NULL, 10)), codes[0], codes[1], codes[3],
	       codes[2], get(slave, "inputs"), get(slave, "outputs"), get(slave, "parameter"),
	       get(slave, "faults"));
}

static void show(char **words)
{
	const char * const *keys;
	const char *directory;

	if (!words[0]) {
		directory = chosen_line()->line;
		puts("ADDR PROFILE  ID1  INPUTS OUTPUTS PARAMETER FAULTS");
		sim_visit_slaves(directory, show_slave, NULL);
		return;
	}
	if (!words[1])
		usage("too few arguments");
	directory = target(words[0], &keys);
	for (char *dash = words[1]; (dash = strchr(dash, '-'));)
		*dash = '_';
	if (strchr(words[1], '/') || !sim_read(directory, words[1]))
		usage("%s has no '%s' to show", words[0], words[1]);
	puts(get(directory, words[1]));
}

const struct command show_command = {
	"show", show, 0, 2, NULL, "[ADDR|line|card KEY]",
	"list the slaves, or print one value",
	"KEY is any key of 'asisim set'. A slave also has outputs, output-channels,\n"
	"ever-on, history, parameter, request, data-calls, resets and period-us. The\n"
	"line also has cycle and time-us.",
};
