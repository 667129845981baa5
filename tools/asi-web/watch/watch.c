// SPDX-License-Identifier: GPL-2.0-only
/* The threads that sample the lines. A thread waits for its master to come back if it has gone. */
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "clock.h"

#include "watch.h"

#define MASTERS		"/sys/class/asi/asi"
#define REOPEN_MS	1000
#define STALE_MS	(3LL * SAMPLE_MS)
#define QUEUED_EVENTS	512

/* What a line's thread has for itself. */
struct watcher {
	struct watched_line *line;
	struct asi *asi;
	int events;
	bool begun;		/* a sample of this master has been published */
	struct sample sample;
	struct asi_point_names points;
	struct asi_trace_record records[QUEUED_EVENTS];
};

struct watched_line *watched_lines;

bool is_current(const struct watched_line *line)
{
	return !*line->problem && now_ms() - line->sample.taken_ms <= STALE_MS;
}

/* Another card may have got this number, and then the old card's past would mislead. */
static void begin(struct watcher *watcher)
{
	const struct asi_info *before = &watcher->line->sample.info, *now = &watcher->sample.info;
	struct watched_line *line = watcher->line;

	if (strcmp(before->serial, now->serial) != 0 || before->line != now->line) {
		clear_history(&line->history);
		line->log.count = 0;
	}
	start_log(&line->log, &watcher->sample);
	watcher->begun = true;
}

/* The line must be locked. Without a trace, as with an older module, there are no events. */
static void log_events(struct watcher *watcher)
{
	ssize_t bytes = read(watcher->events, watcher->records, sizeof(watcher->records));

	for (size_t i = 0; bytes > 0 && i < bytes / sizeof(*watcher->records); i++)
		log_record(&watcher->line->log, &watcher->line->sample, &watcher->records[i]);
}

static void publish(struct watcher *watcher, bool new_points)
{
	struct watched_line *line = watcher->line;

	pthread_mutex_lock(&line->lock);
	if (!watcher->begun)
		begin(watcher);
	*line->problem = '\0';
	line->sample = watcher->sample;
	if (new_points)
		line->points = watcher->points;
	add_to_history(&line->history, &line->sample);
	log_events(watcher);
	pthread_mutex_unlock(&line->lock);
}

/* This returns only when something has failed, with libasi's error. */
static void follow_master(struct watcher *watcher)
{
	const struct asi_status *status = &watcher->sample.listing.status;

	watcher->begun = false;
	memset(&watcher->sample, 0, sizeof(watcher->sample));
	for (;;) {
		u32 sequence = status->event_sequence;
		bool new_points;

		if (take_sample(watcher->asi, &watcher->sample))
			return;
		/* Each change of a name is an event. */
		new_points = !watcher->begun || status->event_sequence != sequence;
		if (watcher->events < 0)
			watcher->events = asi_trace(watcher->asi, QUEUED_EVENTS, QUEUED_EVENTS,
						    ASI_OP_EVENTS_ONLY);
		if (new_points && read_point_names(watcher->asi, &watcher->points))
			return;
		publish(watcher, new_points);
		usleep(SAMPLE_MS * 1000);
	}
}

static void publish_problem(struct watcher *watcher)
{
	struct watched_line *line = watcher->line;
	const char *problem = asi_reason() == ASI_REASON_GONE ? "the master has been removed" :
								asi_error();
	bool is_news;

	pthread_mutex_lock(&line->lock);
	log_events(watcher);
	is_news = strncmp(line->problem, problem, sizeof(line->problem) - 1) != 0;
	snprintf(line->problem, sizeof(line->problem), "%s", problem);
	pthread_mutex_unlock(&line->lock);
	if (is_news)
		note("asi%u: %s", line->number, problem);
}

static void *watch(void *argument)
{
	struct watcher *watcher = argument;

	for (;;) {
		watcher->asi = asi_open(watcher->line->device, ASI_READ_ONLY);
		watcher->events = -1;
		if (watcher->asi)
			follow_master(watcher);
		publish_problem(watcher);
		if (watcher->events >= 0)
			close(watcher->events);
		asi_close(watcher->asi);
		usleep(REOPEN_MS * 1000);
	}
	return NULL;
}

void watch_line(unsigned int number, const char *device)
{
	struct watched_line **place = &watched_lines, *line;
	struct watcher *watcher;
	pthread_t thread;

	while (*place && (*place)->number < number)
		place = &(*place)->next;
	if (*place && (*place)->number == number)
		return;
	line = calloc(1, sizeof(*line));
	watcher = calloc(1, sizeof(*watcher));
	if (!line || !watcher)
		fail("no-memory", "out of memory");
	line->next = *place;
	line->number = number;
	line->device = strdup(device);
	strcpy(line->problem, "it has not been read yet");
	pthread_mutex_init(&line->lock, NULL);
	watcher->line = line;
	if (!line->device || pthread_create(&thread, NULL, watch, watcher))
		fail("failed", "cannot start a thread for asi%u", number);
	*place = line;
}

void watch_all_lines(void)
{
	glob_t found;

	if (glob(MASTERS "[0-9]*", GLOB_NOSORT, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++)
		watch_line(strtoul(found.gl_pathv[i] + strlen(MASTERS), NULL, 10),
			   strrchr(found.gl_pathv[i], '/') + 1);
	globfree(&found);
}
