// SPDX-License-Identifier: GPL-2.0-only
/* Receiving a master's events in order, and noticing when some are lost. */
#include <errno.h>
#include <poll.h>

#include "cli/command.h"
#include "clock.h"

#include "../netlink/client.h"
#include "events.h"
#include "reach.h"
#include "request.h"

static void recover(struct listener *listener)
{
	refresh_config();
	listener->sequence = listener->on_overrun(listener->sequence);
}

static void take(int number, void *argument, void *context)
{
	const struct asi_notice *notice = argument;
	struct listener *listener = context;
	s32 ahead = (s32)(notice->sequence - listener->sequence);

	if (number != (int)master() || ahead <= 0)
		return;
	if (ahead > 1) {
		recover(listener);
		return;
	}
	listener->sequence = notice->sequence;
	if (notice->type == ASI_NOTICE_CONFIG)
		refresh_config();
	listener->on_notice(notice);
}

void start_listening(struct listener *listener)
{
	line_config();
	connection();
	if (netlink_open(&listener->events))
		fail("failed", "cannot listen for events");
	if (netlink_subscribe(&listener->events))
		fail("permission", "listening for events needs root or CAP_NET_ADMIN here");
	listener->expected = line_status().event_sequence;
	listener->quiet_since = now_ms();
}

/*
 * A lost event normally shows as a gap in the sequence numbers, but not if no event follows it. So
 * while the line is quiet, compare our number with the one that the status had at the last check.
 */
static void check_quiet_line(struct listener *listener)
{
	if ((s32)(listener->expected - listener->sequence) > 0)
		recover(listener);
	listener->expected = line_status().event_sequence;
	listener->quiet_since = now_ms();
}

int listen_for(struct listener *listener, int fd, short events, int timeout_ms)
{
	struct pollfd readable[] = {
		{ .fd = nl_socket_get_fd(listener->events.socket), .events = POLLIN },
		{ .fd = fd, .events = events },
	};
	int ready = poll(readable, ARRAY_SIZE(readable), timeout_ms), error = 0;

	if (readable[0].revents) {
		error = netlink_receive(&listener->events, take, listener);
		listener->quiet_since = now_ms();
	} else if (!ready && now_ms() - listener->quiet_since >= QUIET_MS) {
		check_quiet_line(listener);
	}
	if (error == -ENOBUFS)
		recover(listener);
	else if (error)
		fail("failed", "cannot receive events: %s", strerror(-error));
	return readable[1].revents;
}
