/* SPDX-License-Identifier: GPL-2.0-only */
/* The last hour of a line, in periods of ten seconds. It has no clock but that of its samples. */
#ifndef ASI_WEB_WATCH_HISTORY_H
#define ASI_WEB_WATCH_HISTORY_H

#include <stdio.h>

#include "json/put.h"

#include "sample.h"

#define PERIOD_MS	10000
#define PERIODS		360

/* The least and the greatest value that was sampled. */
struct range {
	int least, most;
	bool known;
};

struct period {
	long long number;	/* its time on CLOCK_MONOTONIC, divided by PERIOD_MS */
	struct range cycle_us, voltage_mv;
	struct range channel[2][ASI_ADDRESSES][ASI_CHANNELS];	/* inputs, and outputs */
	struct tally calls[ASI_ADDRESSES];			/* with WHOLE_LINE */
};

/* Start with zeros. */
struct history {
	struct period open;
	bool begun;
	struct tally total[ASI_ADDRESSES];	/* at the last sample */
	u32 longest_cycle_us;			/* likewise */
	/* A period that has ended never changes, so it is kept as JSON. Indexed by its number. */
	struct {
		long long number;
		char *json;
	} closed[PERIODS];
};

void add_to_history(struct history *history, const struct sample *sample);
void clear_history(struct history *history);
void put_period(struct json_object *object, const struct period *period);
/*
 * Prints at most @most closed periods from number @first on, which is not negative, as JSON. Its
 * member "next" is the number to go on with.
 */
void print_history(FILE *out, const struct history *history, long long first, unsigned int most);

#endif /* ASI_WEB_WATCH_HISTORY_H */
