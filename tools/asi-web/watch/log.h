/* SPDX-License-Identifier: GPL-2.0-only */
/* The recent events of a line, in words. */
#ifndef ASI_WEB_WATCH_LOG_H
#define ASI_WEB_WATCH_LOG_H

#include "json/notice.h"

#include "sample.h"

#define LOGGED_EVENTS	60

struct logged_event {
	long long unix_ms;
	bool is_fault;
	char words[400];
};

/* Start with zeros. */
struct log {
	struct logged_event event[LOGGED_EVENTS];	/* a ring */
	u64 count;					/* includes those that were overwritten */
	struct told_state told;
};

/* Adds the last fault, which the kernel remembers from before the master was opened. */
void start_log(struct log *log, const struct sample *sample);
/* Adds what a record of a trace has to say. The slaves' names are those of @sample. */
void log_record(struct log *log, const struct sample *sample,
		const struct asi_trace_record *record);
/* Appends the events to @array, the newest first. */
void put_log(struct json_object *array, const struct log *log);

#endif /* ASI_WEB_WATCH_LOG_H */
