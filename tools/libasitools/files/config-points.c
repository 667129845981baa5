// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checking the names of the points in a configuration file. Whatever the kernel accepts is at most
 * a minor mistake, so that a saved file always loads.
 */
#include <stdlib.h>

#include "files/config-file.h"
#include "line/shape.h"
#include "names/meaning.h"
#include "names/point.h"
#include "text/format.h"
#include "text/text.h"

/* A name in the file. Folding each name once is much quicker than same_name() on every pair. */
struct used_name {
	const char *name;
	char *folded;
	unsigned int address, key;
};

static void add_at_point(struct config_file *file, unsigned int address, unsigned int key,
			 const char *cause, bool minor)
{
	(minor ? add_minor : add_mistake)(&file->mistakes, file->written[address].key_line[key],
					  text("%s: %s", config_slave_keys[key], cause));
}

static void judge_existence(struct config_file *file, unsigned int address)
{
	const struct asi_slave_config *slave = &file->config.slave[address];
	u32 named = named_points(&file->points, address);
	struct asi_shape shape;
	unsigned int number;

	if (!named || file->written[address].faulty)
		return;
	shape = asi_shape_of_projection(slave);
	asi_for_each(number, named & ~asi_shape_points(&shape))
		add_at_point(file, address, KEY_POINT(number),
			     text("an %s %s", profile_text(&slave->codes),
				  lacking_point(&shape, number)), true);
}

/* The kernel ignores the case of ASCII letters only, so it accepts names that read the same. */
static void judge_uniqueness(struct config_file *file, const struct used_name *earlier,
			     const struct used_name *point)
{
	const struct used_name *found = NULL;

	for (; earlier < point; earlier++) {
		if (!strcasecmp(earlier->name, point->name) ||
		    (!found && earlier->folded && point->folded &&
		     !strcmp(earlier->folded, point->folded)))
			found = earlier;
	}
	if (found)
		add_at_point(file, point->address, point->key,
			     text("the %s of slave %s, in line %u, reads the same",
				  config_slave_keys[found->key], address_text(found->address),
				  file->written[found->address].key_line[found->key]),
			     strcasecmp(found->name, point->name));
}

static struct used_name use(const char *name, unsigned int address, unsigned int key)
{
	return (struct used_name){ name, folded_name(name), address, key };
}

void config_judge_points(struct config_file *file)
{
	struct used_name used[ASI_ADDRESSES * (ASI_POINTS + 1)], *next = used;
	unsigned int address, number;

	asi_for_each(address, ASI_ALL_SLAVES) {
		if (*file->config.slave[address].name)
			*next++ = use(file->config.slave[address].name, address, KEY_NAME);
	}
	asi_for_each(address, ASI_ALL_SLAVES) {
		judge_existence(file, address);
		asi_for_each(number, named_points(&file->points, address)) {
			*next = use(file->points.name[address][number], address, KEY_POINT(number));
			judge_uniqueness(file, used, next++);
		}
	}
	while (next > used)
		free((--next)->folded);
}
