/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the trace of the chosen master. A failure prints its cause and exits. */
#ifndef ASICTL_TRACE_LIVE_H
#define ASICTL_TRACE_LIVE_H

#include "trace/entry.h"

struct follower {
	entry_taker *take;
	/*
	 * Called ten times a second or more. All entries up to @until_ns have been taken. In the
	 * last call it is INT64_MAX.
	 */
	void (*caught_up)(s64 until_ns, const struct asi_config *names);
	/* The descriptor that is written to, or -1. The program ends if its reader goes away. */
	int output;
};

/* Starts the trace, with a queue of @depth records. Returns the slaves' names. */
const struct asi_config *start_live(unsigned int depth);
/*
 * Hands over the entries in the order of their times, for @duration_ms or with -1 without end, or
 * until SIGINT, SIGTERM or SIGHUP. Returns false if it has ended because the master was removed.
 */
bool follow_live(const struct follower *follower, long long duration_ms);

#endif /* ASICTL_TRACE_LIVE_H */
