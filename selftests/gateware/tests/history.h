/* SPDX-License-Identifier: GPL-2.0-only */
/* What happened on one line of the gateware, so that the C model can be taken through it. */
#ifndef HISTORY_H
#define HISTORY_H

#include "../bench/host.h"

enum event_kind {
	/* These happen to the card... */
	EVENT_DOORBELL,
	EVENT_POWER,
	/* ...and these it does. */
	EVENT_CALL,
	EVENT_REPORT,
};

struct host_blocks {
	struct asi_card_setup setup;
	struct asi_card_table table;
	struct asi_card_requests requests;
};

struct event {
	s64 time;
	enum event_kind kind;
	union {
		struct host_blocks blocks;
		bool power_fail;
		struct {
			u16 call;
			u8 result;	/* what the response deserves */
			s64 end;	/* when the next call may start */
		};
		struct {
			/* It is not read if the next report comes within microseconds. */
			bool was_read;
			struct asi_card_report report;
		};
	};
};

struct history {
	struct event *event;
	size_t events;
};

/* How often a history has met each of the rarer cases. */
struct history_cases {
	unsigned int calls, reports, retries, identified, expired, resets, recoveries;
	unsigned int ended_sessions, slot_calls, power_fails;
};

/* traffic.c */
void record_random_traffic(struct host *host, unsigned int line, u32 seed, s64 duration,
			   struct history *history);

/* replay.c: returns NULL if the C model agrees, or else the first difference */
const char *replay(const struct history *history, struct history_cases *cases);

#endif /* HISTORY_H */
