/* SPDX-License-Identifier: GPL-2.0-only */
/* The events of the chosen master, as monitor and top show them. */
#ifndef ASICTL_EVENTS_H
#define ASICTL_EVENTS_H

#include "asictl.h"

#define QUIET_MS	1000
#define OVERRUN		"overrun: events were lost"

struct listener {
	void (*on_notice)(const struct asi_notice *notice);
	/* Those after @sequence are lost. Returns that of a new status, to go on from. */
	u32 (*on_overrun)(u32 sequence);
	u32 sequence;		/* of the last one handled; at first, of a status */

	struct connection events;
	u32 expected;
	long long quiet_since;
};

/* events.c. It keeps line_config() up to date. */
void start_listening(struct listener *listener);
/* Returns after an event, a signal or the time, or with what poll() says of @fd. */
int listen_for(struct listener *listener, int fd, short events, int timeout_ms);

/* notice.c: these fill in @event, and return the same in words. */
const char *put_state(json_object *event, unsigned int phase, unsigned int mode, u32 flags);
const char *put_notice(json_object *event, const struct asi_notice *notice);

#endif /* ASICTL_EVENTS_H */
