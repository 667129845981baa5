/* SPDX-License-Identifier: GPL-2.0-only */
/* The counters from which the tools work out error rates. */
#ifndef ASITOOLS_LINE_TALLY_H
#define ASITOOLS_LINE_TALLY_H

#include <linux/asi/plain.h>

/* The index of the line's own counters among those of the slaves. It is free: 0B is no address. */
#define WHOLE_LINE	ASI_ADDRESS_B

/* Counts of good calls, of repeated or failed calls, and of losses of the slave. */
struct tally {
	u64 good;
	u64 bad;
	u64 dropouts;
};

struct tally tally_of(const struct asi_counters *counters);
/* Returns what has been counted from @before until @now, or since a reset between the two. */
struct tally tally_since(const struct tally *before, const struct tally *now);

#endif /* ASITOOLS_LINE_TALLY_H */
