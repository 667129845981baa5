// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for the parsers of a command's arguments. The input's first line is the
 * argument, and the further lines are names of slaves and of points. Whatever a parser accepts must
 * mean the same when it is printed and parsed again.
 */
#include <linux/asi/config-check.h>

#include "parsers.h"

#define NAMED_SLAVES	4

static void must(bool condition)
{
	if (!condition)
		abort();
}

static void try_slaves(const char *word, const struct point_names *names)
{
	struct assignment given = {}, found[MOST_POINTS];
	struct point again = {};
	u64 list = 0, same = 0;

	if (!parse_point(word, names, &given.point))
		must(!parse_point(point_text(&given.point), names, &again) &&
		     !memcmp(&again, &given.point, sizeof(again)));
	if (!parse_assignment(word, names, &given))
		must(read_assignments(word, names, found) == 1 && found->value == given.value);
	if (!parse_list(word, names->slaves, &list))
		must(!parse_list(list_text(list), NULL, &same) && same == list);
}

static void try_values(const char *word)
{
	struct channels channels, same_channels;
	struct asi_codes codes, same_codes;
	struct asi_identity identity;
	long long number = 0;
	u8 bytes[8], bits = 0;
	u16 length = 0;

	if (!parse_channels(word, &channels))
		must(!parse_channels(channels_text(channels.value, ASI_CHANNELS, false),
				     &same_channels) &&
		     !judge_grouping(&same_channels, UINT16_MAX) &&
		     !memcmp(channels.value, same_channels.value, sizeof(channels.value)));
	if (!parse_profile(word, &codes))
		must(!parse_profile(profile_text(&codes), &same_codes) &&
		     !memcmp(&codes, &same_codes, sizeof(codes)));
	must(parse_bits(word, 0xf, &bits) || bits <= 0xf);
	must(parse_quantity(word, UNIT_MS, 50, 10000, &number) ||
	     (number >= 50 && number <= 10000));
	must(parse_time_ms(word, &number) || number >= 0);
	must(parse_hex(word, bytes, sizeof(bytes), &length) || length <= sizeof(bytes));
	parse_identity(word, &identity);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *copy = strndup((const char *)data, size), *rest = copy;
	const char *word = strsep(&rest, "\n");
	static struct asi_point_names points;
	struct asi_config slaves = {};

	for (unsigned int i = 0; i < 2 * NAMED_SLAVES; i++) {
		char *name = i % 2 ? points.name[i / 2 + 1][3UL * i] :
				     slaves.slave[i / 2 + 1].name;

		if (parse_name(strsep(&rest, "\n") ?: "", name) || !asi_name_is_valid(name))
			*name = '\0';
	}
	try_slaves(word, &(struct point_names){ &slaves, &points, size % 2 });
	try_values(word);
	free(copy);
	return 0;
}
