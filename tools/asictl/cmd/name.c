// SPDX-License-Identifier: GPL-2.0-only
/* asictl name: show or set the name of a slave or of a point. */
#include <asi/netlink.h>
#include <stdio.h>

#include "cli/command.h"
#include "line/shape.h"
#include "names/meaning.h"
#include "names/point.h"
#include "names/settings.h"
#include "text/format.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void list_name(json_object *array, const char *kind, const char *point, const char *name)
{
	json_object *object = put_object(array, NULL);

	put_text(object, "kind", kind);
	put_text(object, "point", point);
	put_text(object, "name", name);
	if (!json_wanted)
		printf("%-6s %-5s %s\n", kind, point, name);
}

static void list_names(void)
{
	const struct asi_point_names *points = line_point_names();
	json_object *array = json_object_new_array();
	bool all = !option("input") && !option("output");
	unsigned int address, number;

	if (!json_wanted)
		puts("KIND   POINT NAME");
	asi_for_each(address, ASI_ALL_SLAVES) {
		const char *name = line_config()->slave[address].name;

		if (all && *name)
			list_name(array, "slave", address_text(address), name);
		asi_for_each(number, named_points(points, address)) {
			struct point point = point_at(address, number);
			const char *side = side_name(is_output(number));

			if (all || option(side))
				list_name(array, side, point_text(&point),
					  points->name[address][number]);
		}
	}
	print_result(array, NULL);
}

/* Copies the new name into @name, after checking that it can replace the name @own. */
static void take_name(const char *word, const char *own, unsigned int address, char *name)
{
	need(parse_name(word, name));
	if (has_namesake(line_names(false), own, word))
		refused(&(struct asi_op){ .reason = ASI_REASON_NAME_TAKEN, .culprit = address });
}

static void print_name(const char *new_name, const char *old_name)
{
	json_object *result = json_object_new_object();

	put_text(result, "name", new_name ?: old_name);
	print_result(result, new_name ? NULL : old_name);
}

static bool is_point(const char *word, bool output)
{
	struct point point;

	return !parse_point(word, point_names_for(word, output), &point);
}

static void name_slave(const char *word, const char *new_name)
{
	struct asi_slave_op set = { .op.fields = ASI_FIELD_NAME };
	const char *own;

	if (!slaves_called(names_for(word), word) &&
	    (is_point(word, false) || is_point(word, true)))
		usage("'%.80s' is a point; say with --input or --output which side is meant", word);
	set.address = slave_argument(word);
	own = line_config()->slave[set.address].name;
	if (new_name) {
		take_name(new_name, own, set.address, set.config.name);
		request(ASI_CMD_SET_SLAVE, &set);
	}
	print_name(new_name, own);
}

/* Names belong to the projection, so a connected slave of another type does not count. */
static void check_existence(unsigned int address, unsigned int number)
{
	struct asi_slave_info info = slave_info(address);
	struct asi_shape shape = info.config.projected ? asi_shape_of_projection(&info.config) :
							 shape_of_address(&info);

	if (lacking_point(&shape, number))
		fail("wrong-profile", "%s, an %s, %s", slave_text(address),
		     profile_text(info.config.projected ? &info.config.codes : &info.codes),
		     lacking_point(&shape, number));
}

static void name_point(const char *word, bool output, const char *new_name)
{
	struct asi_points set = {};
	unsigned int number;
	struct point point;
	const char *own;

	need(parse_point(word, point_names_for(word, output), &point));
	if (point.kind == POINT_BITS)
		usage("'%.80s' is a slave; add a bit such as .0, or a channel such as :0", word);
	number = point_number(&point, output);
	own = line_point_names()->name[point.address][number];
	if (new_name) {
		set.address = point.address;
		set.op.fields = BIT(number);
		take_name(new_name, own, point.address, set.name[number]);
		if (*new_name)
			check_existence(point.address, number);
		request(ASI_CMD_NAME_POINTS, &set);
	}
	print_name(new_name, own);
}

static void name(char **words)
{
	if (option("input") && option("output"))
		usage("--input and --output contradict each other");
	if (!words[0])
		list_names();
	else if (option("input") || option("output"))
		name_point(words[0], option("output"), words[1]);
	else
		name_slave(words[0], words[1]);
}

const struct command name_command = {
	"name", name, 0, 2, "input output", "[ADDR [NAME]] | --input|--output [POINT [NAME]]",
	"list, show or set the names of slaves and points",
	"Other commands then accept the name in place of the address or point, in upper\n"
	"or lower case. A POINT is one bit (5B.2) or one channel (4:0). No two slaves or\n"
	"points of a line can have the same name. An empty NAME (\"\") removes the name.\n"
	"Without arguments, the command lists the names.",
};
