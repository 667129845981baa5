// SPDX-License-Identifier: GPL-2.0-only
/*
 * asictl top: a live view of the line. This is its main loop; ../top/ gathers and draws the data.
 */
#include <libasi.h>
#include <poll.h>
#include <unistd.h>

#include "cli/command.h"
#include "clock.h"
#include "json/status.h"
#include "line/listing.h"

#include "../master/events.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "../output/result.h"
#include "../output/slave.h"
#include "../top/keys.h"
#include "../top/page.h"
#include "../top/scene.h"
#include "../top/screen.h"
#include "../top/view.h"
#include "commands.h"

#define FRAME_MS	200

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
	} while (!(keyboard & (POLLHUP | POLLERR | POLLNVAL)) && read_keys(&scene, &viewer));
	screen_close();
}

static void print_as_json(void)
{
	json_object *result = json_object_new_object(), *slaves;
	const struct listing *listing = &scene.listing;
	unsigned int address;

	put_status(put_object(result, "status"), master(), listing, &scene.supply);
	slaves = put_array(result, "slaves");
	asi_for_each(address, shown_addresses(listing))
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
	"top", top, 0, 0, NULL, "",
	"watch all the slaves, their data and their errors, live",
	"The command changes nothing. Each address has a mark: + ok, ? missing,\n"
	"# mismatched, = duplicate, ! faulty, @ tripped, & held, ^ surplus, - inactive,\n"
	"_ offline, * new, . absent. Bits and channels are shown as by 'asictl slaves',\n"
	"and a ~ marks text that was cut off. The error rate is the share of calls in\n"
	"the last five seconds that failed or had to be repeated.\n"
	"\n"
	"Keys: the arrows select a slave and show its details, Esc clears the selection,\n"
	"Tab switches between list and grid, m shows all advice and events, and q quits.\n"
	"\n"
	"NO_COLOR=1 turns the colours off. Without a terminal the command prints one\n"
	"page, and with -j one object with the status and the slaves.",
};
