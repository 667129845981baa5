// SPDX-License-Identifier: GPL-2.0-only
/* Dividing the page of top among its parts, for any size of terminal. */
#include "line/listing.h"
#include "names/names.h"
#include "text/columns.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/reach.h"
#include "grid.h"
#include "list.h"
#include "messages.h"
#include "page.h"
#include "scene.h"
#include "screen.h"
#include "slave.h"
#include "view.h"

#define LEAST_WIDTH	40
#define LEAST_HEIGHT	12
/* The rows that are always reserved for advice and events. */
#define LATEST_ROWS	4
/* The map is drawn only if it leaves this many rows for the list. */
#define LIST_ROWS	5

/* Draws @words at *@column and advances that, but only if they fit completely. */
static void add(const struct area *area, int *column, enum style style, const char *words)
{
	if (*column + text_width(words) <= area->width)
		*column = draw(area->row, *column, area->width, style, words) + 2;
}

/* Adds the one flag that says the most about the line. */
static void add_verdict(const struct area *area, int *column, const struct asi_status *status)
{
	static const u32 stops[] = {
		ASI_FLAG_MASTER_FAULT, ASI_FLAG_POWER_FAIL, ASI_FLAG_LOS_TRIPPED,
		ASI_FLAG_EARTH_FAULT, ASI_FLAG_WAITING_FOR_CLAIM, ASI_FLAG_PAUSED,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(stops); i++) {
		if (status->flags & stops[i]) {
			add(area, column, STYLE_BAD, names_of(flag_names, stops[i], ""));
			return;
		}
	}
	if (status->flags & ASI_FLAG_CONFIG_OK)
		add(area, column, STYLE_GOOD, "config-ok");
	else if (status->list[ASI_LIST_LCE] && status->mode == ASI_MODE_PROTECTED)
		add(area, column, STYLE_BAD, "config-error");
}

static void draw_title(const struct scene *scene, struct area *area)
{
	const struct asi_status *status = &scene->listing.status;
	bool normal = status->phase == ASI_PHASE_NORMAL;
	const struct asi_supply *supply = &scene->supply;
	int column = 0;

	add(area, &column, STYLE_STRONG, text("asi%u", master()));
	add(area, &column, normal ? STYLE_GOOD : STYLE_WARNING,
	    name_of(phase_names, status->phase));
	add(area, &column, STYLE_PLAIN, text("%s mode", name_of(mode_names, status->mode)));
	add_verdict(area, &column, status);
	if (normal && status->cycle_time_us)
		add(area, &column, STYLE_PLAIN, text("cycle %.1f ms", status->cycle_time_us / 1e3));
	if (supply->op.fields & ASI_FIELD_VOLTAGE)
		add(area, &column, STYLE_PLAIN, text("%.1f V", supply->voltage_mv / 1e3));
	if (supply->op.fields & ASI_FIELD_SYMMETRY)
		add(area, &column, STYLE_PLAIN, text("symmetry %+d%%", supply->symmetry));
	area->row++;
}

/* Draws how many slaves are in each state. This also serves as the legend of the marks. */
static void draw_counts(const struct scene *scene, struct area *area)
{
	unsigned int counts[HEALTH_COUNT] = {}, address;
	const char *errors;
	int column = 0;

	asi_for_each(address, ASI_ALL_SLAVES | ASI_BIT(0))
		counts[look_of(scene, address) - looks]++;
	for (unsigned int i = IS_OK; i < HEALTH_COUNT; i++) {
		if (counts[i] || i == IS_OK)
			add(area, &column, counts[i] ? style_of(&looks[i]) : STYLE_PLAIN,
			    text("%u %s (%c)", counts[i], looks[i].word, looks[i].mark));
	}
	errors = errors_text(scene, WHOLE_LINE);
	if (*errors)
		add(area, &column, STYLE_WARNING, text("errors %s", errors));
	area->row++;
}

static bool map_fits(const struct area *area)
{
	return area->width >= MAP_WIDTH && area->end - area->row > MAP_ROWS + LIST_ROWS;
}

static void choose_view(const struct scene *scene, struct viewer *viewer, const struct area *area)
{
	int rows = area->end - area->row, slaves = (int)hweight64(shown_addresses(&scene->listing));
	bool grid_fits = area->width >= GRID_WIDTH && rows >= GRID_ROWS;

	/* The 3 rows are the list's headings and the gaps above and below it. */
	if (!viewer->chosen)
		viewer->grid = MAP_ROWS + slaves + 3 > rows;
	viewer->grid &= grid_fits;
}

static void draw_view(const struct scene *scene, struct viewer *viewer, struct area *area)
{
	struct area slaves = *area;

	slaves.end -= LATEST_ROWS;
	choose_view(scene, viewer, &slaves);
	if (viewer->messages) {
		draw_messages(scene, viewer, area);
		return;
	}
	if (viewer->grid) {
		draw_grid(scene, viewer, &slaves);
	} else {
		if (map_fits(&slaves)) {
			draw_map(scene, &slaves);
			slaves.row += !!shown_addresses(&scene->listing);
		}
		draw_list(scene, viewer, &slaves);
	}
	area->row = slaves.row + (slaves.row < slaves.end);
	draw_latest(scene, viewer, area);
}

static void draw_keys(const struct scene *scene, const struct viewer *viewer,
		      const struct area *area)
{
	bool messages = viewer->messages;
	int column = 0;

	add(area, &column, STYLE_FAINT, "q quit");
	add(area, &column, STYLE_FAINT, messages ? "m slaves" :
	    scene->advice_count > 1 ? text("m messages (%u)", scene->advice_count) : "m messages");
	add(area, &column, STYLE_FAINT, messages ? "arrows scroll" : "arrows select a slave");
	if (!messages)
		add(area, &column, STYLE_FAINT, "Tab list or grid");
	if (!messages && asi_is_address(viewer->selected))
		add(area, &column, STYLE_FAINT, "Esc select none");
}

void draw_page(const struct scene *scene, struct viewer *viewer)
{
	struct page page = page_begin();
	struct area area = { .end = page.height - 1, .width = page.width };

	if (page.width < LEAST_WIDTH || page.height < LEAST_HEIGHT) {
		draw(0, 0, page.width, STYLE_WARNING, "Too small.");
		draw(1, 0, page.width, STYLE_PLAIN,
		     text("Needs %dx%d.", LEAST_WIDTH, LEAST_HEIGHT));
		draw(2, 0, page.width, STYLE_FAINT, "q quit");
	} else {
		draw_title(scene, &area);
		draw_counts(scene, &area);
		draw_view(scene, viewer, &area);
		area.row = area.end;
		if (viewer->live)
			draw_keys(scene, viewer, &area);
	}
	page_end();
}
