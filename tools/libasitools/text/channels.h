/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsing a list of channel values. Each function returns NULL, or else an error message. */
#ifndef ASITOOLS_TEXT_CHANNELS_H
#define ASITOOLS_TEXT_CHANNELS_H

#include <linux/asi/plain.h>

struct channels {
	s16 value[ASI_CHANNELS];
	/* The other members are for checks that depend on whether the channels are signed. */
	long long largest;		/* as it was written, so up to 65535 */
	long long largest_decimal;
	/*
	 * If not 0, the number that two neighbouring values would form if the @separator between
	 * them were a thousands separator.
	 */
	long long grouped;
	char separator;
};

const char *parse_channels(const char *words, struct channels *channels);
/* Checks that a list such as "1,000" cannot also be one value for channels that go up to @most. */
const char *judge_grouping(const struct channels *channels, long long most);
/* Checks that @value is not too large for a signed channel. */
const char *judge_signed(long long value);

#endif /* ASITOOLS_TEXT_CHANNELS_H */
