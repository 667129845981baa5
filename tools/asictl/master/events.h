/* SPDX-License-Identifier: GPL-2.0-only */
/* Listening for the chosen master's netlink events, for monitor and top. */
#ifndef ASICTL_MASTER_EVENTS_H
#define ASICTL_MASTER_EVENTS_H

#include <linux/asi/plain.h>

#include "../netlink/client.h"

/* After this long without an event, the listener asks the master whether it has missed one. */
#define QUIET_MS	1000
#define OVERRUN		"overrun: events were lost"

struct listener {
	void (*on_notice)(const struct asi_notice *notice);
	/*
	 * Called when events after number @sequence were lost. It reads a new status, and returns
	 * the event_sequence of that status, from which listening continues.
	 */
	u32 (*on_overrun)(u32 sequence);
	/* The number of the last event handled. The caller first sets it from a status. */
	u32 sequence;

	/* The rest is private to events.c. */
	struct connection events;
	u32 expected;
	long long quiet_since;
};

/* Subscribes to events, or exits. While it listens, the listener keeps line_config() current. */
void start_listening(struct listener *listener);
/*
 * Blocks until an event has been handled, a signal arrives, @timeout_ms passes, or poll() reports
 * something for @fd. Returns the revents of @fd.
 */
int listen_for(struct listener *listener, int fd, short events, int timeout_ms);

#endif /* ASICTL_MASTER_EVENTS_H */
