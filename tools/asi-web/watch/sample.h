/* SPDX-License-Identifier: GPL-2.0-only */
/* A sample: all that asi-web reads from a master at one time. */
#ifndef ASI_WEB_WATCH_SAMPLE_H
#define ASI_WEB_WATCH_SAMPLE_H

#include <libasi.h>

#include "line/listing.h"
#include "line/tally.h"

struct sample {
	long long taken_ms;
	struct asi_info info;
	struct listing listing;
	struct asi_supply supply;
	/* Indexed by address, or by WHOLE_LINE. */
	struct asi_counters counters[ASI_ADDRESSES];
	long long counted_ms;	/* when @supply and @counters were read */
};

/* These return 0, or -1 with libasi's error. A new sample starts with zeros. */
int take_sample(struct asi *asi, struct sample *sample);
int read_point_names(struct asi *asi, struct asi_point_names *names);
/* Returns the addresses that have a slave or should have one, and those that have lost one. */
u64 shown_slaves(const struct sample *sample);

#endif /* ASI_WEB_WATCH_SAMPLE_H */
