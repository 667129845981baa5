// SPDX-License-Identifier: GPL-2.0-only
/* The list view, used if it fits: a map with a mark for each address, and a row for each slave. */
#include "line/listing.h"
#include "line/slave.h"
#include "names/order.h"
#include "text/columns.h"
#include "text/format.h"
#include "text/text.h"

#include "list.h"
#include "scene.h"
#include "screen.h"
#include "slave.h"
#include "view.h"

#define ADDRESS_WIDTH	4
#define GAP		2

enum { NAME, PROFILE, STATE, INPUTS, OUTPUTS, ERRORS, NOTES, FIELDS };

static const char * const headings[FIELDS] = {
	"NAME", "PROFILE", "STATE", "INPUTS", "OUTPUTS", "ERRORS", "NOTES",
};

/* The columns are in groups of ten, so that one digit is enough to label each. */
static int map_column(unsigned int number)
{
	return (int)(3 + 2 * number + 3 * (number / 10));
}

void draw_map(const struct scene *scene, struct area *area)
{
	for (unsigned int number = 0; number < ASI_ADDRESS_B; number++)
		draw(area->row, map_column(number) - (number && !(number % 10)), 2, STYLE_FAINT,
		     text("%u", number % 10 ?: number));
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		const struct look *look = look_of(scene, address);

		if (!asi_number(address))
			draw(++area->row, 0, 1, STYLE_FAINT, address ? "B" : "A");
		if (asi_is_address(address))
			draw(area->row, map_column(asi_number(address)), 1, style_of(look),
			     text("%c", look->mark));
	}
	area->row++;
}

static const char *field_text(const struct scene *scene, unsigned int address, int field)
{
	const struct asi_slave_info *info = &scene->listing.info[address];
	bool active = info->flags & ASI_SLAVE_ACTIVE;

	switch (field) {
	case NAME:
		return info->config.name;
	case PROFILE:
		return codes_of(info) ? profile_text(codes_of(info)) : "";
	case STATE:
		return look_of(scene, address)->word;
	case INPUTS:
		return active ? inputs_text(&scene->listing, info) : "";
	case OUTPUTS:
		return active ? outputs_text(info) : "";
	case ERRORS:
		return errors_text(scene, address);
	default:
		return notes_of(&scene->listing.status, info);
	}
}

static int excess(const int *widths, int room)
{
	int sum = ADDRESS_WIDTH;

	for (int field = 0; field < FIELDS; field++)
		sum += widths[field] ? GAP + widths[field] : 0;
	return sum - room;
}

/*
 * Narrows the columns until they fit into @room, the inputs and outputs last. What is cut off can
 * still be seen in the details of the selected slave.
 */
static void squeeze(int *widths, int room)
{
	static const struct { int field, least; } steps[] = {
		{ NOTES, 10 }, { NAME, 16 }, { NOTES, 0 }, { PROFILE, 0 }, { NAME, 10 },
		{ STATE, 0 }, { NAME, 5 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(steps) && excess(widths, room) > 0; i++) {
		int *width = &widths[steps[i].field], least = steps[i].least;

		*width = least ? min(*width, max(*width - excess(widths, room), least)) : 0;
	}
	while (excess(widths, room) > 0 && widths[INPUTS] + widths[OUTPUTS])
		widths[widths[INPUTS] > widths[OUTPUTS] ? INPUTS : OUTPUTS]--;
}

static void choose_widths(const struct scene *scene, int *widths, int room)
{
	/* Each column keeps its widest width so far, or it would jump as the values change. */
	static int widest[FIELDS];
	unsigned int address;

	for (int field = 0; field < FIELDS; field++) {
		asi_for_each(address, shown_addresses(&scene->listing))
			widest[field] = max(widest[field],
					    text_width(field_text(scene, address, field)));
		widths[field] = widest[field] || (field != NAME && field != NOTES) ?
				max(widest[field], text_width(headings[field])) : 0;
	}
	squeeze(widths, room);
}

static void draw_headings(int row, const int *widths)
{
	int column = draw(row, 0, ADDRESS_WIDTH, STYLE_STRONG, "ADDR");

	for (int field = 0; field < FIELDS; field++) {
		draw(row, column + GAP, widths[field], STYLE_STRONG, headings[field]);
		column += widths[field] ? GAP + widths[field] : 0;
	}
}

static void draw_slave(const struct scene *scene, const struct viewer *viewer, int row,
		       const int *widths, unsigned int address)
{
	int column = draw_address(scene, viewer, row, 0, address);

	for (int field = 0; field < FIELDS; field++) {
		const char *words = field_text(scene, address, field);

		if (field == INPUTS || field == OUTPUTS)
			words = fit_values(words, widths[field]);
		draw(row, column + GAP, widths[field], field == ERRORS ? STYLE_WARNING :
		     field == STATE ? style_of(look_of(scene, address)) : STYLE_PLAIN, words);
		column += widths[field] ? GAP + widths[field] : 0;
	}
}

void draw_list(const struct scene *scene, struct viewer *viewer, struct area *area)
{
	int widths[FIELDS], count = 0, rows = area->end - area->row - 1, first, selected = -1;
	u8 addresses[ASI_ADDRESSES];

	for (unsigned int place = 0; place < ASI_ADDRESSES; place++) {
		if (address_at(place) == viewer->selected)
			selected = count;
		if (asi_in(shown_addresses(&scene->listing), address_at(place)))
			addresses[count++] = address_at(place);
	}
	if (!count)
		return;
	rows = count > rows ? rows - 1 : count;
	first = viewer->first_slave;
	if (selected >= 0)
		first = max(min(first, selected), selected - rows + 1);
	first = max(min(first, count - rows), 0);
	viewer->first_slave = first;

	choose_widths(scene, widths, area->width);
	draw_headings(area->row++, widths);
	for (int i = first; i < first + rows && i < count; i++)
		draw_slave(scene, viewer, area->row++, widths, addresses[i]);
	if (rows < count)
		draw(area->row++, 0, area->width, STYLE_FAINT,
		     text("(%d to %d of %d)", first + 1, first + rows, count));
}
