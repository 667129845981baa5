// SPDX-License-Identifier: GPL-2.0-only
/* top: the command, its clock and its keys. */
#include <poll.h>
#include <unistd.h>

#include "events.h"
#include "top.h"

#define FRAME_MS	200
#define PAGE_STEP	16
#define FAR_STEP	10000
#define ESCAPE		0x1b

static struct scene scene;
static struct viewer viewer = { .selected = ASI_ADDRESS_NONE };

static void on_notice(const struct asi_notice *notice)
{
	if (notice->type == ASI_NOTICE_REMOVED)
		fail("gone", "asi%u has been removed", master());
	log_notice(&scene, notice);
}

static u32 on_overrun(u32 sequence)
{
	log_overrun(&scene);
	return line_status().event_sequence;
}

/* The first slave that is at least @step places on, or else the last one that way. */
static void move_selection(int step)
{
	int from = asi_is_address(viewer.selected) ? (int)place_of(viewer.selected) : -1;
	int direction = step < 0 && from >= 0 ? -1 : 1;

	for (int place = from + direction; place >= 0 && place < ASI_ADDRESSES;
	     place += direction) {
		if (!asi_in(listed(&scene.listing), address_at(place)))
			continue;
		viewer.selected = address_at(place);
		if (abs(place - from) >= step * direction)
			break;
	}
}

static int step_of(int key)
{
	/* A row of the grid has two places. */
	int row = viewer.grid && !viewer.messages ? 2 : 1;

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

static void obey(int key)
{
	int step = step_of(key);

	if (key == 'm' || (viewer.messages && (key == ESCAPE || key == '\t'))) {
		viewer.messages = !viewer.messages;
		viewer.first_message = 0;
	} else if (key == '\t') {
		viewer.chosen = true;
		viewer.grid = !viewer.grid;
	} else if (key == ESCAPE) {
		viewer.selected = ASI_ADDRESS_NONE;
	} else if (viewer.messages) {
		viewer.first_message = max(viewer.first_message + step, 0);
	} else if (step) {
		move_selection(step);
	}
}

/* Returns whether to go on. */
static bool read_keys(void)
{
	bool pressed = false;

	for (int key; (key = screen_key()) != PRESSED_NONE; pressed = true) {
		if (key == 'q' || key == 'Q')
			return false;
		obey(key);
	}
	if (pressed)
		draw_page(&scene, &viewer);
	return true;
}

static void watch(struct listener *listener, const struct asi *asi)
{
	long long next_frame = 0;
	int keyboard;

	do {
		if (now_ms() >= next_frame) {
			update_scene(&scene, asi);
			draw_page(&scene, &viewer);
			next_frame = now_ms() + FRAME_MS;
		}
		keyboard = listen_for(listener, STDIN_FILENO, POLLIN,
				      (int)max(next_frame - now_ms(), 0LL));
		screen_heed_signals();
	} while (!(keyboard & (POLLHUP | POLLERR | POLLNVAL)) && read_keys());
	screen_close();
}

static void print_as_json(void)
{
	json_object *result = json_object_new_object(), *slaves;
	const struct listing *listing = &scene.listing;
	unsigned int address;

	put_status(put_object(result, "status"), &listing->status, &scene.supply);
	slaves = put_array(result, "slaves");
	asi_for_each(address, listed(listing))
		put_slave(put_object(slaves, NULL), listing, &listing->info[address]);
	print_json(result);
}

static void top(char **words)
{
	struct listener listener = { .on_notice = on_notice, .on_overrun = on_overrun };
	struct asi *asi;

	start_listening(&listener);
	asi = asi_open(chosen_device, ASI_READ_ONLY);
	update_scene(&scene, asi);
	listener.sequence = scene.listing.status.event_sequence;
	start_log(&scene);

	viewer.live = !json_wanted && screen_open();
	if (viewer.live)
		watch(&listener, asi);
	else if (json_wanted)
		print_as_json();
	else
		draw_page(&scene, &viewer);
	asi_close(asi);
}

const struct command top_command = {
	"top", top, 0, 0, NULL, "", "watch all the slaves, their data and their errors, live",
	"It changes nothing. Each address has a mark: + ok, ? missing, # mismatched,\n"
	"= duplicate, ! faulty, @ tripped, & held, ^ surplus, - inactive, _ offline,\n"
	"* new, . absent. Bits and channels are as in 'slaves'; ~ stands for what there\n"
	"is no room for. Errors are the calls of the last five seconds that were not\n"
	"answered at once.\n"
	"\n"
	"Keys: arrows select a slave and show all about it, Esc selects none, Tab changes\n"
	"between list and grid, m shows all advice and events, and q quits.\n"
	"\n"
	"NO_COLOR=1 turns the colours off. Without a terminal it prints one page, and\n"
	"with -j one object with the status and the slaves.",
};
