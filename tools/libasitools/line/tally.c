// SPDX-License-Identifier: GPL-2.0-only
/* The counters from which the tools work out error rates. */
#include "line/tally.h"

struct tally tally_of(const struct asi_counters *counters)
{
	struct tally tally = { .good = counters->value[ASI_COUNTER_GOOD],
			       .dropouts = counters->value[ASI_COUNTER_DROPOUTS] };

	for (unsigned int i = ASI_COUNTER_RETRIED; i <= ASI_COUNTER_PARITY; i++)
		tally.bad += counters->value[i];
	return tally;
}

struct tally tally_since(const struct tally *before, const struct tally *now)
{
	/* A counter goes down only when the counters are reset. */
	if (now->good < before->good || now->bad < before->bad || now->dropouts < before->dropouts)
		return *now;
	return (struct tally){ now->good - before->good, now->bad - before->bad,
			       now->dropouts - before->dropouts };
}
