/* SPDX-License-Identifier: GPL-2.0-only */
/* The values of a slave's channels, as a list. Functions return NULL, or what is wrong. */
#ifndef ASITOOLS_TEXT_CHANNELS_H
#define ASITOOLS_TEXT_CHANNELS_H

#include <linux/asi/plain.h>

struct channels {
	s16 value[ASI_CHANNELS];
	/* What follows can be judged only when it is known whether the channels are signed. */
	long long largest;		/* as written, so up to 65535 */
	long long largest_decimal;
	/* If not 0, what two neighbours would make if the comma between them grouped thousands. */
	long long grouped;
	char separator;
};

const char *parse_channels(const char *words, struct channels *channels);
/* Whether the list has a second meaning, on channels that take values up to @most. */
const char *judge_grouping(const struct channels *channels, long long most);
/* Whether a signed channel can take a value. */
const char *judge_signed(long long value);

#endif /* ASITOOLS_TEXT_CHANNELS_H */
