// SPDX-License-Identifier: GPL-2.0-only
/* input and output: the slaves' terminals. */
#include <stdio.h>
#include <stdlib.h>

#include "asisim.h"

#define LAYOUT_DEFAULT	0xff

static unsigned long number(const char *slave, const char *name)
{
	return strtoul(get(slave, name), NULL, 10);
}

/* The profile as 0xIDX: IO code, ID code and ID2. */
static unsigned int profile_of(const char *slave)
{
	unsigned long codes = strtoul(get(slave, "codes"), NULL, 16);

	return (codes >> 4 & 0xff0) | (number(slave, "legacy") ? 0xf : codes & 0xf);
}

static bool outputs_are_transparent(const char *slave)
{
	unsigned int profile = profile_of(slave), layout = number(slave, "layout");

	if (profile >> 4 == 0x73)
		return !(profile & 0x4);
	if (profile >> 4 == 0x60)
		return profile < 0x605;
	return layout != LAYOUT_DEFAULT && layout & 0x80;
}

static void check_input(const char *slave, const struct point *point, long long value)
{
	unsigned int bits = point->kind == POINT_BIT ? BIT(point->index) : value;

	if (point->kind != POINT_CHANNEL && bits > 0xf && profile_of(slave) != 0x7aa)
		fail("bad-value", "the slave at %s has only four bits",
		     address_text(point->address));
}

static void drive(const char *slave, const struct point *point, long long value)
{
	s16 channel[ASI_CHANNELS] = {};

	if (point->kind == POINT_CHANNEL) {
		must(parse_channels(get(slave, "input_channels"), channel));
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

/* Everything is checked before anything is changed. */
static void input(char **words)
{
	for (int pass = 0; pass < 2; pass++) {
		for (char **word = words; *word; word++) {
			struct point point = {};
			long long value = 0;

			need(parse_assignment(*word, parse_address, &point, &value));
			if (pass)
				drive(slave_at(point.address), &point, value);
			else
				check_input(slave_at(point.address), &point, value);
		}
	}
}

const struct command input_command = {
	"input", input, 1, ANY_NUMBER, NULL, "POINT=VALUE...", "drive the slaves' inputs",
	"Of a safe input slave, bits 0 and 1 close channel 1, and bits 2 and 3 channel 2.",
};

static long read_output(const struct point *point)
{
	const char *slave = slave_at(point->address);
	s16 channel[ASI_CHANNELS] = {};
	long bits;

	if (point->kind == POINT_CHANNEL) {
		must(parse_channels(get(slave, "output_channels"), channel));
		return outputs_are_transparent(slave) ? (u16)channel[point->index] :
							channel[point->index];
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

		need(parse_point(words[i], parse_address, &point));
		values[i] = read_output(&point);
	}
	for (int i = 0; i < count; i++)
		printf("%ld\n", values[i]);
}

const struct command output_command = {
	"output", output, 1, ANY_NUMBER, NULL, "POINT...",
	"print what the slaves themselves output; 1 is on", NULL,
};
