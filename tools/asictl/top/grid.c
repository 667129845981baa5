// SPDX-License-Identifier: GPL-2.0-only
/* The grid view, for a full line: a cell for each address, with A and B slaves side by side. */
#include "line/listing.h"
#include "line/slave.h"
#include "text/columns.h"
#include "text/text.h"

#include "grid.h"
#include "scene.h"
#include "screen.h"
#include "slave.h"
#include "view.h"

#define NIBBLES_WIDTH	9
#define RATE_WIDTH	5
#define LEAST_NAME	5

static const char *values_text(const struct scene *scene, unsigned int address, int width)
{
	const struct asi_slave_info *info = &scene->listing.info[address];
	const char *inputs, *values;

	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return look_of(scene, address) == &looks[IS_ABSENT] ? "" :
		       look_of(scene, address)->word;
	inputs = inputs_text(&scene->listing, info);
	values = text("%-4s %s", inputs, outputs_text(info));
	if ((int)strlen(values) <= width)
		return values;

	/* The values do not fit, so try a shorter form with the same information. */
	if (info->flags & ASI_SLAVE_SAFETY)
		return fit_text(strncmp(inputs, "channel-", 8) ? inputs : inputs + 8, width);
	if (!info->output_bits && !info->output_channels)
		values = inputs;
	else if (!info->input_channels && !info->output_channels)
		values = text("0x%02X 0x%02X", info->inputs, info->outputs);
	return fit_values(values, width);
}

static void draw_cell(const struct scene *scene, const struct viewer *viewer, int row, int column,
		      int width, unsigned int address)
{
	const struct asi_slave_info *info = &scene->listing.info[address];
	const char *errors = errors_text(scene, address);
	int end = column + width - (*errors ? RATE_WIDTH : 0), name;

	column = draw_address(scene, viewer, row, column, address) + 1;
	name = draw(row, column, end - column,
		    info->flags & ASI_SLAVE_ACTIVE ? STYLE_PLAIN :
						     style_of(look_of(scene, address)),
		    values_text(scene, address, end - column));
	name = max(name, column + NIBBLES_WIDTH) + 1;
	if (end - name >= LEAST_NAME)
		draw(row, name, end - name, STYLE_FAINT, info->config.name);
	draw(row, end + RATE_WIDTH - (int)strlen(errors), RATE_WIDTH, STYLE_WARNING, errors);
}

/* No B slave can share a number with a standard slave, which may therefore use both cells. */
static bool takes_both_cells(const struct scene *scene, unsigned int number)
{
	const struct asi_codes *codes = codes_of(&scene->listing.info[number]);

	return !number || (codes && codes->id != ASI_ID_AB &&
			   !asi_in(shown_addresses(&scene->listing), asi_twin(number)));
}

void draw_grid(const struct scene *scene, const struct viewer *viewer, struct area *area)
{
	int rows = area->end - area->row > ASI_ADDRESS_B ? ASI_ADDRESS_B : ASI_ADDRESS_B / 2;
	int cells = 2 * ASI_ADDRESS_B / rows, width = area->width / cells;

	for (int cell = 0; cell < cells; cell++) {
		draw(area->row, cell * width, width, STYLE_STRONG, "ADDR IN   OUT");
		draw(area->row, (cell + 1) * width - 4, 3, STYLE_STRONG, "ERR");
	}
	area->row++;
	for (int number = 0; number < ASI_ADDRESS_B; number++) {
		int row = area->row + number % rows, column = number / rows * 2 * width;
		bool both = takes_both_cells(scene, number);

		draw_cell(scene, viewer, row, column, (both ? 2 : 1) * width - 1, number);
		if (!both)
			draw_cell(scene, viewer, row, column + width, width - 1, asi_twin(number));
	}
	area->row += rows;
}
