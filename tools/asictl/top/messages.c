// SPDX-License-Identifier: GPL-2.0-only
/* The sentences in top: a slave's details, the advice, and the events with the newest first. */
#include <stdio.h>

#include "text/columns.h"
#include "text/text.h"

#include "messages.h"
#include "scene.h"
#include "screen.h"
#include "slave.h"
#include "view.h"

#define INDENT	2

/*
 * Draws wrapped text. Rows above @top have been scrolled out of view, and are not drawn. The area's
 * row advances for every row, whether it is drawn or not.
 */
static void draw_wrapped(struct area *area, int top, enum style style, const char *bullet,
			 const char *words)
{
	char kept[2 * MESSAGE_BYTES];
	const char *rest = kept;

	snprintf(kept, sizeof(kept), "%s%s", bullet, words);
	for (int indent = 0; *rest; indent = INDENT, area->row++) {
		int width = area->width - indent;
		const char *line = area->row == area->end - 1 ? rest : NULL;
		const char *part = wrap_text(&rest, width);

		if (area->row >= top && area->row < area->end)
			draw(area->row, indent, width, style, line ?: part);
	}
}

static int rows_of(const char *sentence, int width)
{
	struct area nowhere = { .width = width };

	draw_wrapped(&nowhere, 0, STYLE_PLAIN, "* ", sentence);
	return nowhere.row;
}

static const struct logged_event *event_at(const struct scene *scene, unsigned int age)
{
	if (age >= scene->event_count || age >= MAX_EVENTS)
		return NULL;
	return &scene->events[(scene->event_count - 1 - age) % MAX_EVENTS];
}

/* Draws as many whole sentences as fit, and then the number of those left out. */
static void draw_some_advice(const struct scene *scene, struct area *area)
{
	for (unsigned int i = 0; i < scene->advice_count && area->row < area->end; i++) {
		unsigned int left = scene->advice_count - i;

		if (i && area->row + rows_of(scene->advice[i], area->width) + (left > 1) >
			 area->end) {
			draw(area->row++, 0, area->width, STYLE_WARNING,
			     text("* And %u more; m shows all messages.", left));
			break;
		}
		draw_wrapped(area, 0, STYLE_WARNING, "* ", scene->advice[i]);
	}
	area->row = min(area->row, area->end);
}

void draw_latest(const struct scene *scene, const struct viewer *viewer, struct area *area)
{
	const struct logged_event *event;
	struct area advice;

	if (asi_is_address(viewer->selected))
		draw_wrapped(area, 0, STYLE_STRONG, "", details_text(scene, viewer->selected));

	/* If there are events, a third of the rows is reserved for them. */
	advice = *area;
	advice.end -= scene->event_count ? max(area->end - area->row, 0) / 3 : 0;
	draw_some_advice(scene, &advice);
	area->row = advice.row + (scene->advice_count && area->end - advice.row > 4);
	for (unsigned int age = 0; area->row < area->end && (event = event_at(scene, age)); age++) {
		if (event->notable)
			draw(area->row++, 0, area->width, event->style, event->words);
	}
}

void draw_messages(const struct scene *scene, struct viewer *viewer, struct area *area)
{
	const struct logged_event *event;
	int top = area->row;

	area->row -= viewer->first_message;
	draw_wrapped(area, top, STYLE_STRONG, "", scene->advice_count ? "ADVICE" : "NO ADVICE");
	for (unsigned int i = 0; i < scene->advice_count; i++)
		draw_wrapped(area, top, STYLE_WARNING, "* ", scene->advice[i]);
	area->row++;
	draw_wrapped(area, top, STYLE_STRONG, "",
		     scene->event_count ? "EVENTS, NEWEST FIRST" : "NO EVENTS YET");
	for (unsigned int age = 0; (event = event_at(scene, age)); age++)
		draw_wrapped(area, top, event->style, "", event->words);

	/*
	 * The total length is known only now. If the view is scrolled past the end, move it back.
	 */
	if (area->row < area->end)
		viewer->first_message = max(viewer->first_message - (area->end - area->row), 0);
}
