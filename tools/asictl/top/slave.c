// SPDX-License-Identifier: GPL-2.0-only
/* How one address looks in top. Its colour only repeats what its mark says. */
#include <stdio.h>

#include "line/listing.h"
#include "line/slave.h"
#include "names/point.h"
#include "text/format.h"
#include "text/text.h"

#include "../master/request.h"
#include "scene.h"
#include "screen.h"
#include "slave.h"
#include "view.h"

enum style style_of(const struct look *look)
{
	static const enum style styles[HEALTH_COUNT] = {
		[IS_ABSENT]	= STYLE_FAINT,
		[IS_NEW]	= STYLE_NEW,
		[IS_MISSING]	= STYLE_BAD,
		[IS_MISMATCHED]	= STYLE_BAD,
		[IS_DUPLICATE]	= STYLE_BAD,
		[IS_FAULTY]	= STYLE_WARNING,
		[IS_TRIPPED]	= STYLE_BAD,
		[IS_HELD]	= STYLE_WARNING,
		[IS_SURPLUS]	= STYLE_WARNING,
		[IS_INACTIVE]	= STYLE_WARNING,
		[IS_OFFLINE]	= STYLE_PLAIN,
	};

	return styles[look - looks];
}

const struct look *look_of(const struct scene *scene, unsigned int address)
{
	return &looks[health_of(&scene->listing, address)];
}

const char *errors_text(const struct scene *scene, unsigned int address)
{
	const struct tally *recent = &scene->recent[address];
	double percent;

	if (!recent->bad)
		return "";
	/* If the master does not count good calls, show the number of errors instead of a rate. */
	if (!scene->total[WHOLE_LINE].good)
		return recent->bad > 999 ? ">999" : text("%llu", recent->bad);
	percent = 100.0 * (double)recent->bad / (double)(recent->bad + recent->good);
	return percent < 0.1 ? "<.1%" : text("%.*f%%", percent < 9.95, percent);
}

int draw_address(const struct scene *scene, const struct viewer *viewer, int row, int column,
		 unsigned int address)
{
	const struct look *look = look_of(scene, address);

	return draw(row, column, 4, address == viewer->selected ? STYLE_SELECTED : style_of(look),
		    text("%2u%s%c", asi_number(address), address & ASI_ADDRESS_B ? "B" : " ",
			 look->mark));
}

/* With many points this calls text() too often for its result to be in the ring of text(). */
static const char *named_values(const struct listing *listing, unsigned int address)
{
	static char values[ASI_POINTS * (ASI_NAME_SIZE + sizeof(", =-32768"))];
	const struct asi_point_names *names = line_point_names();
	unsigned int number;
	char *end = values;

	*end = '\0';
	asi_for_each(number, named_points(names, address))
		end += sprintf(end, "%s%s=%s", end == values ? "; " : ", ",
			       names->name[address][number],
			       point_value_text(listing, address, number));
	return values;
}

const char *details_text(const struct scene *scene, unsigned int address)
{
	const struct listing *listing = &scene->listing;
	const struct asi_slave_info *info = &listing->info[address];
	const char *points = named_values(listing, address);
	const char *notes = notes_of(&listing->status, info);
	const struct asi_codes *codes = codes_of(info);
	char *details = text("%s: %s", slave_text(address), state_of(&listing->status, info));

	if (codes)
		append(details, " %s", type_text(codes));
	if (info->flags & ASI_SLAVE_ACTIVE)
		append(details, "; in %s; out %s", inputs_text(listing, info), outputs_text(info));
	append(details, "%s", points);
	if (address)
		append(details, "; parameter %X; errors %llu; drop-outs %llu",
		       parameter_in_force(info), scene->total[address].bad,
		       scene->total[address].dropouts);
	if (*notes)
		append(details, "; %s", notes);
	return details;
}
