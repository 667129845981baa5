// SPDX-License-Identifier: GPL-2.0-only
/* The keys of top's live view. */
#include <stdlib.h>

#include "line/listing.h"
#include "names/order.h"

#include "keys.h"
#include "page.h"
#include "scene.h"
#include "screen.h"
#include "view.h"

#define PAGE_STEP	16
#define FAR_STEP	10000
#define ESCAPE		0x1b

/*
 * Selects the first slave that is at least @step places away, or else the last in that direction.
 */
static void move_selection(const struct scene *scene, struct viewer *viewer, int step)
{
	int from = asi_is_address(viewer->selected) ? (int)place_of(viewer->selected) : -1;
	int direction = step < 0 && from >= 0 ? -1 : 1;

	for (int place = from + direction; place >= 0 && place < ASI_ADDRESSES;
	     place += direction) {
		if (!asi_in(shown_addresses(&scene->listing), address_at(place)))
			continue;
		viewer->selected = address_at(place);
		if (abs(place - from) >= step * direction)
			break;
	}
}

static int step_of(const struct viewer *viewer, int key)
{
	/* A row of the grid has two places, for the A and the B slave. */
	int row = viewer->grid && !viewer->messages ? 2 : 1;

	switch (key) {
	case PRESSED_UP:
	case 'k':
		return -row;
	case PRESSED_DOWN:
	case 'j':
		return row;
	case PRESSED_LEFT:
	case PRESSED_RIGHT:
		return key == PRESSED_LEFT ? -1 : 1;
	case PRESSED_PAGE_UP:
	case PRESSED_PAGE_DOWN:
		return key == PRESSED_PAGE_UP ? -PAGE_STEP : PAGE_STEP;
	case PRESSED_HOME:
	case PRESSED_END:
		return key == PRESSED_HOME ? -FAR_STEP : FAR_STEP;
	default:
		return 0;
	}
}

static void obey(const struct scene *scene, struct viewer *viewer, int key)
{
	int step = step_of(viewer, key);

	if (key == 'm' || (viewer->messages && (key == ESCAPE || key == '\t'))) {
		viewer->messages = !viewer->messages;
		viewer->first_message = 0;
	} else if (key == '\t') {
		viewer->chosen = true;
		viewer->grid = !viewer->grid;
	} else if (key == ESCAPE) {
		viewer->selected = ASI_ADDRESS_NONE;
	} else if (viewer->messages) {
		viewer->first_message = max(viewer->first_message + step, 0);
	} else if (step) {
		move_selection(scene, viewer, step);
	}
}

bool read_keys(const struct scene *scene, struct viewer *viewer)
{
	bool pressed = false;

	for (int key; (key = screen_key()) != PRESSED_NONE; pressed = true) {
		if (key == 'q' || key == 'Q')
			return false;
		obey(scene, viewer, key);
	}
	if (pressed)
		draw_page(scene, viewer);
	return true;
}
