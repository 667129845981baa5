/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The lines that asi-web watches. Each has a thread that samples it at a fixed rate, and requests
 * are answered from those samples. So no client ever causes a call into the kernel's AS-i code.
 */
#ifndef ASI_WEB_WATCH_WATCH_H
#define ASI_WEB_WATCH_WATCH_H

#include <pthread.h>

#include "history.h"
#include "log.h"
#include "sample.h"

#define SAMPLE_MS	333

struct watched_line {
	struct watched_line *next;
	unsigned int number;	/* the N of asiN */
	char *device;		/* what asi_open() is to open */

	/* The line's thread writes all that follows with this locked, and never waits with it. */
	pthread_mutex_t lock;
	char problem[256];	/* why there are no new samples, or "" */
	struct sample sample;	/* its taken_ms is 0 until there is one */
	struct asi_point_names points;
	struct history history;
	struct log log;
};

/* The rest is for the main thread alone. The lines are in the order of their numbers. */
extern struct watched_line *watched_lines;

/* Starts to watch a master, unless it is watched already. A line is never dropped again. */
void watch_line(unsigned int number, const char *device);
/* Calls watch_line() for each master that there is now. */
void watch_all_lines(void);

/* With the line locked: whether its sample shows the line as it is now. */
bool is_current(const struct watched_line *line);

#endif /* ASI_WEB_WATCH_WATCH_H */
