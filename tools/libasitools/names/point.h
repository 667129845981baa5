/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Points, which name process data: all of a slave's bits (7B), one bit (7B.2) or one channel
 * (12:0). A slave's name can replace its address; meaning.h explains @names and how ambiguous words
 * are treated. The parsers return NULL on success, or else an error message.
 */
#ifndef ASITOOLS_NAMES_POINT_H
#define ASITOOLS_NAMES_POINT_H

#include <linux/asi/plain.h>

/* The most meanings of one word that are collected. */
#define MOST_POINTS	4

struct point {
	unsigned int address;
	enum { POINT_BITS, POINT_BIT, POINT_CHANNEL } kind;
	unsigned int index;
};

struct assignment {
	struct point point;
	long long value;
};

const char *parse_point(const char *word, const struct asi_config *names, struct point *point);
const char *parse_assignment(const char *word, const struct asi_config *names,
			     struct assignment *assignment);
/*
 * Finds every meaning of a POINT=VALUE, and returns their number. It is for callers that accept
 * other kinds of words too, and so check for ambiguity themselves.
 */
unsigned int read_assignments(const char *word, const struct asi_config *names,
			      struct assignment found[static MOST_POINTS]);

/* Returns a point as it is typed, such as "7B.2". */
const char *point_text(const struct point *point);
/* Returns a point for use in a sentence, such as "bit 2 of 7B (Gate)". */
const char *describe_point(const struct asi_config *names, const struct point *point);

#endif /* ASITOOLS_NAMES_POINT_H */
