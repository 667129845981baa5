// SPDX-License-Identifier: GPL-2.0-only
/* asisim input and output: the signals at the terminals of the simulated slaves. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "names/point.h"
#include "text/channels.h"
#include "text/format.h"
#include "text/text.h"

#include "commands.h"
#include "line.h"
#include "points.h"
#include "settings.h"

static unsigned long number(const char *slave, const char *name)
{
	return strtoul(get(slave, name), NULL, 10);
}

/* Returns the profile as three hex digits: the IO code, the ID code and ID2. */
static unsigned int profile_of(const char *slave)
{
	unsigned long codes = strtoul(get(slave, "codes"), NULL, 16);

	return (codes >> 4 & 0xff0) | (number(slave, "legacy") ? 0xf : codes & 0xf);
}

bool is_transparent_slave(const char *slave, bool output)
{
	return is_transparent_model(profile_of(slave), number(slave, "layout"), output);
}

static void check_input(const char *slave, const struct point *point, long long value)
{
	unsigned int bits = point->kind == POINT_BIT ? BIT(point->index) : value;

	if (point->kind != POINT_CHANNEL && bits > 0xf && profile_of(slave) != 0x7aa)
		fail("bad-value", "the slave at %s has only four bits",
		     address_text(point->address));
	if (point->kind == POINT_CHANNEL && !is_transparent_slave(slave, false))
		must(judge_signed(value));
}

static void drive(const char *slave, const struct point *point, long long value)
{
	struct channels channels = {};
	s16 *channel = channels.value;

	if (point->kind == POINT_CHANNEL) {
		must(parse_channels(get(slave, "input_channels"), &channels));
		channel[point->index] = (s16)value;
		put(slave, "input_channels",
		    text("%d %d %d %d", channel[0], channel[1], channel[2], channel[3]));
		return;
	}
	if (point->kind == POINT_BIT)
		value = ((long long)number(slave, "inputs") & ~BIT(point->index)) |
			value << point->index;
	put(slave, "inputs", text("%lld", value));
}

/* The first pass checks every argument, and only the second changes inputs. */
static void input(char **words)
{
	for (int pass = 0; pass < 2; pass++) {
		for (char **word = words; *word; word++) {
			struct assignment given = {};

			need(parse_assignment(*word, NULL, &given));
			(pass ? drive : check_input)(slave_at(given.point.address), &given.point,
						     given.value);
		}
	}
}

const struct command input_command = {
	"input", input, 1, ANY_NUMBER, NULL, "POINT=VALUE...",
	"drive the slaves' inputs",
	"For a safe input slave, bits 0 and 1 close its channel 1, and bits 2 and 3\n"
	"close its channel 2.",
};

static long read_output(const struct point *point)
{
	const char *slave = slave_at(point->address);
	struct channels channels = {};
	long bits;

	if (point->kind == POINT_CHANNEL) {
		must(parse_channels(get(slave, "output_channels"), &channels));
		return is_transparent_slave(slave, true) ? (u16)channels.value[point->index] :
							   channels.value[point->index];
	}
	bits = (long)number(slave, "outputs");
	return point->kind == POINT_BIT ? bits >> point->index & 1 : bits;
}

static void output(char **words)
{
	long values[ANY_NUMBER];
	int count = count_words(words);

	for (int i = 0; i < count; i++) {
		struct point point = {};

		need(parse_point(words[i], NULL, &point));
		values[i] = read_output(&point);
	}
	for (int i = 0; i < count; i++)
		printf("%ld\n", values[i]);
}

const struct command output_command = {
	"output", output, 1, ANY_NUMBER, NULL, "POINT...",
	"print what the slaves themselves output; 1 is on", NULL,
};
