/* SPDX-License-Identifier: GPL-2.0-only */
/* Points, and values for them. meaning.h has the rule for names, and what is returned. */
#ifndef ASITOOLS_NAMES_POINT_H
#define ASITOOLS_NAMES_POINT_H

#include <linux/asi/plain.h>

#define MOST_POINTS	4

/* A slave's bits, one of them, or one of its channels. */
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
/* Every reading of POINT=VALUE, for a caller that has others to add. Returns how many. */
unsigned int read_assignments(const char *word, const struct asi_config *names,
			      struct assignment found[static MOST_POINTS]);

/* As "7B.2". */
const char *point_text(const struct point *point);
/* As "bit 2 of 7B (Gate)". */
const char *describe_point(const struct asi_config *names, const struct point *point);

#endif /* ASITOOLS_NAMES_POINT_H */
