// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the trace of the chosen master. The kernel queues an event at once, but a cycle only when
 * it has ended. So events wait here until the calls that were made before them have come.
 */
#include <errno.h>
#include <libasi.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "clock.h"

#include "../master/reach.h"
#include "live.h"

#define POLL_MS		100
#define BATCH		64
/* No cycle is longer than this, even with a retry for each call. */
#define LONGEST_CYCLE_NS	(20 * NS_PER_MS)
/* After a signal, a write to a full pipe may hold the end up for this many seconds. */
#define GRACE_S		2

static struct {
	struct asi *asi;
	int fd;
	unsigned int depth;
	struct asi_config names;
	const struct follower *follower;
	struct entry waiting[256];	/* a ring */
	unsigned int first_waiting, end_waiting;
	s64 last_ns;			/* the time of the last entry that was handed over */
	s64 offset_ns;
	bool may_block;			/* the output is a pipe or the like */
} live;

static volatile sig_atomic_t stopping;

const struct asi_config *start_live(unsigned int depth)
{
	live.asi = open_device(ASI_READ_ONLY);
	live.depth = depth;
	/* The watermark is high, so that on an ordinary line the cycle never has to wake us. */
	live.fd = asi_trace(live.asi, depth, depth / 4, 0);
	if (live.fd < 0 && errno == ENOTTY)
		fail("unsupported", "the running module asi is too old to trace; reboot after an "
				    "upgrade");
	if (live.fd < 0 && asi_reason() == ASI_REASON_UNSUPPORTED)
		fail("unsupported", "asi%u cannot be traced, because this master does not tell its "
		     "calls; 'asictl monitor' shows its events, and 'asictl counters' its errors",
		     master());
	if (live.fd < 0 && asi_reason() == ASI_REASON_TOO_MANY)
		fail("too-many", "asi%u has too many traces already; end one of them", master());
	if (live.fd < 0 || asi_get_config(live.asi, &live.names, 0))
		fail_as_libasi();
	return &live.names;
}

/* The times of calls are computed, and so could run back a little if an interrupt was late. */
static void hand_over(struct entry *entry)
{
	live.last_ns = max(live.last_ns, entry->time_ns);
	entry->time_ns = live.last_ns;
	entry->unix_ns = entry->time_ns + live.offset_ns;
	entry->master = master();
	/* If the master has gone meanwhile, the old names are the best that there are. */
	if (entry->type == ASI_TRACE_EVENT && entry->event.type == ASI_NOTICE_CONFIG)
		asi_get_config(live.asi, &live.names, 0);
	live.follower->take(entry, &live.names);
}

static struct entry *oldest_waiting(void)
{
	return &live.waiting[live.first_waiting % ARRAY_SIZE(live.waiting)];
}

static void hand_over_waiting(s64 until_ns)
{
	for (; live.first_waiting != live.end_waiting && oldest_waiting()->time_ns <= until_ns;
	     live.first_waiting++)
		hand_over(oldest_waiting());
}

static void keep_waiting(struct entry *entry, void *context)
{
	if (live.end_waiting - live.first_waiting == ARRAY_SIZE(live.waiting))
		hand_over_waiting(oldest_waiting()->time_ns);
	live.waiting[live.end_waiting++ % ARRAY_SIZE(live.waiting)] = *entry;
}

/* No later record can have calls that were made before the events which are waiting now. */
static void take_cycle(const struct asi_trace_record *record)
{
	struct entry entry = { .type = ASI_TRACE_CYCLE, .cycle = record->cycle };

	for (unsigned int i = 0; i < record->count; i++) {
		entry.call = record->body.call[i];
		entry.address = entry.call.address;
		entry.time_ns = (s64)record->time_ns - 1000LL * entry.call.ago_us;
		hand_over_waiting(entry.time_ns);
		hand_over(&entry);
	}
	hand_over_waiting(INT64_MAX);
}

/* The offset between the two clocks changes only when the time of day is set. */
static void follow_time_of_day(void)
{
	s64 offset_ns = unix_offset_ns();

	if (llabs(offset_ns - live.offset_ns) > 50 * NS_PER_MS)
		live.offset_ns = offset_ns;
}

/*
 * Takes all that was queued before the call. Returns false if the master is gone. It takes not much
 * more than that, so that it also ends if the line is faster than we are.
 */
static bool drain(void)
{
	static struct asi_trace_record records[BATCH];

	follow_time_of_day();
	for (unsigned int taken = 0; taken <= live.depth;) {
		ssize_t bytes = read(live.fd, records, sizeof(records));

		if (bytes < 0 && errno != EAGAIN && errno != ENODEV)
			fail("failed", "cannot read the trace: %s", strerror(errno));
		if (bytes < 0)
			return errno == EAGAIN;
		for (size_t i = 0; i < bytes / sizeof(*records); i++, taken++) {
			if (records[i].type == ASI_TRACE_CYCLE)
				take_cycle(&records[i]);
			else
				split_record(&records[i], keep_waiting, NULL);
		}
	}
	return true;
}

static void stop(int number)
{
	stopping = true;
	if (live.may_block)
		alarm(GRACE_S);
}

/* nohup(1) has SIGHUP ignored, and then it must not end the trace. */
static void catch_signals(void)
{
	struct sigaction action = { .sa_handler = stop, .sa_flags = SA_RESTART }, hangup;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
}

/* A filter may let nothing through, so no write would notice that the output's reader has gone. */
static void pause_for(long long timeout_ms)
{
	struct pollfd watched[] = { { live.fd, POLLIN, 0 }, { live.follower->output, 0, 0 } };

	if (poll(watched, ARRAY_SIZE(watched), (int)timeout_ms) <= 0 || !watched[1].revents ||
	    stopping)
		return;
	raise(SIGPIPE);
	json_wanted = false;
	fail("output", "cannot write the output: its reader has gone");
}

bool follow_live(const struct follower *follower, long long duration_ms)
{
	long long end_ms = duration_ms < 0 ? INT64_MAX : now_ms() + duration_ms;
	bool present = true, last = false;
	struct stat output;

	live.follower = follower;
	live.may_block = !fstat(follower->output, &output) && !S_ISREG(output.st_mode);
	catch_signals();
	while (present && !last) {
		s64 until_ns;

		pause_for(max(min(end_ms - now_ms(), (long long)POLL_MS), 0LL));
		last = stopping || now_ms() >= end_ms;
		until_ns = clock_ns(CLOCK_MONOTONIC) - LONGEST_CYCLE_NS;
		present = drain();
		if (last || !present)
			until_ns = INT64_MAX;
		hand_over_waiting(until_ns);
		follower->caught_up(until_ns, &live.names);
	}
	return present;
}
