/* SPDX-License-Identifier: GPL-2.0-only */
/* A record of what happened on one line of the gateware, for replaying it on the C model. */
#ifndef HISTORY_H
#define HISTORY_H

#include "../bench/host.h"

enum event_kind {
	/* Inputs of the card. */
	EVENT_DOORBELL,
	EVENT_POWER,
	/* Outputs of the card. */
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
			u8 result;	/* the result that the card should report */
			s64 end;	/* when the next call may start */
		};
		struct {
			/* False if the next report replaced this one before it was read. */
			bool was_read;
			struct asi_card_report report;
		};
	};
};

struct history {
	struct event *event;
	size_t events;
};

/* Counts the rarer cases in the histories, so that a test can check that they occurred. */
struct history_cases {
	unsigned int calls, reports, retries, identified, expired, resets, recoveries;
	unsigned int ended_sessions, closed_sessions, slot_calls, power_fails, waits;
};

/* traffic.c */
void record_random_traffic(struct host *host, unsigned int line, u32 seed, s64 duration,
			   struct history *history);

/* replay.c: returns NULL if the C model agrees, or else a description of the first difference */
const char *replay(const struct history *history, struct history_cases *cases);

#endif /* HISTORY_H */
