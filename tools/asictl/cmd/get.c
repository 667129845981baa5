// SPDX-License-Identifier: GPL-2.0-only
/* asictl get: print inputs. */
#include <libasi.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "clock.h"
#include "line/slave.h"
#include "names/point.h"

#include "../master/arguments.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/points.h"

/* How long to wait for a slave that has just become active and has no valid values yet. */
#define FIRST_VALUES_MS	3000

static int value_of(const struct asi_inputs *inputs, const struct point *point)
{
	struct asi_slave_info info = active_slave(point->address);
	u8 bits = inputs->digital[point->address];

	check_point(&info, false, point, 0);
	if (point->kind == POINT_CHANNEL)
		return channel_value(inputs, &info, point->index);
	return point->kind == POINT_BIT ? bits >> point->index & 1 : bits;
}

/*
 * Waits for a snapshot in which all the points are valid, or exits with the reason why one is not.
 */
static void read_valid(struct asi_inputs *inputs, const struct point *points, int count)
{
	long long deadline = now_ms() + FIRST_VALUES_MS;
	struct asi *asi = open_device(ASI_READ_ONLY);

	asi_read(asi, inputs);
	for (int i = 0; i < count; i++) {
		if (point_is_valid(inputs, &points[i]))
			continue;
		value_of(inputs, &points[i]);
		if (now_ms() > deadline)
			fail("invalid-value", "%s sends no valid value",
			     slave_text(points[i].address));
		asi_wait(asi, inputs, 100);
		i = -1;
	}
	asi_close(asi);
}

static void get(char **words)
{
	static struct point points[ANY_NUMBER];
	json_object *result = json_object_new_array();
	int count = count_words(words);
	char *lines = calloc(count, sizeof("-32768\n")), *end = lines;
	struct asi_inputs inputs;

	for (int i = 0; i < count; i++)
		need(parse_point(words[i], point_names_for(words[i], false), &points[i]));
	read_valid(&inputs, points, count);
	for (int i = 0; lines && i < count; i++) {
		json_object *object = put_object(result, NULL);
		int value = value_of(&inputs, &points[i]);

		end += sprintf(end, "%s%d", i ? "\n" : "", value);
		put_text(object, "point", words[i]);
		put_number(object, "value", value);
		if (points[i].kind == POINT_CHANNEL)
			put_flag(object, "overflow", inputs.channel_status[points[i].address] &
						     ASI_CHANNEL_OVERFLOW(points[i].index));
	}
	print_result(result, lines);
	free(lines);
}

const struct command get_command = {
	"get", get, 1, ANY_NUMBER, NULL, "POINT...",
	"print inputs, one decimal value on each line",
	"All the values are from the same cycle. If an input is not valid, the command\n"
	"fails and says why.",
};
