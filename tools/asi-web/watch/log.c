// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the recent events of a line. They are those that 'asictl top' shows on its main page. */
#include <stdio.h>

#include "clock.h"
#include "text/text.h"
#include "trace/entry.h"

#include "log.h"

struct logger {
	struct log *log;
	const struct sample *sample;
};

static void add_words(struct log *log, u64 time_ns, bool is_fault, const char *words)
{
	struct logged_event *event = &log->event[log->count++ % LOGGED_EVENTS];

	event->unix_ms = ((long long)time_ns + unix_offset_ns()) / NS_PER_MS;
	event->is_fault = is_fault;
	snprintf(event->words, sizeof(event->words), "%s", words);
}

static void add_notice(struct log *log, const struct sample *sample,
		       const struct asi_notice *notice)
{
	struct asi_config names;

	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		names.slave[address] = sample->listing.info[address].config;
	add_words(log, notice->time_ns, notice->type == ASI_NOTICE_FAULT,
		  notice_text(&names, notice));
}

void start_log(struct log *log, const struct sample *sample)
{
	const struct asi_status *status = &sample->listing.status;
	struct asi_notice notice = last_fault(status);

	log->told = (struct told_state){ status->phase, status->mode };
	if (notice.fault)
		add_notice(log, sample, &notice);
}

static void add_entry(struct entry *entry, void *context)
{
	const struct logger *logger = context;
	struct asi_notice notice;

	if (entry->type == ASI_TRACE_LOSS) {
		add_words(logger->log, entry->time_ns, false,
			  text("overrun: %llu events were lost", entry->loss.events));
		return;
	}
	notice = notice_of(entry);
	if (is_notable(&logger->log->told, &notice))
		add_notice(logger->log, logger->sample, &notice);
}

void log_record(struct log *log, const struct sample *sample, const struct asi_trace_record *record)
{
	split_record(record, add_entry, &(struct logger){ log, sample });
}

void put_log(json_object *array, const struct log *log)
{
	for (u64 number = log->count; number && log->count - number < LOGGED_EVENTS; number--) {
		const struct logged_event *event = &log->event[(number - 1) % LOGGED_EVENTS];
		json_object *object = put_object(array, NULL);

		put_number(object, "unix_ms", event->unix_ms);
		put_text(object, "text", event->words);
		put_flag(object, "fault", event->is_fault);
	}
}
