/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Points, which name process data: all of a slave's bits (7B), one bit (7B.2) or one channel
 * (12:0). A slave's name can replace its address, and a bit or channel can have a name of its own.
 * meaning.h explains how ambiguous words are treated. The parsers return NULL on success, or else
 * an error message.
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

/* The names that a parser is to know. Instead of this structure, NULL stands for no names. */
struct point_names {
	const struct asi_config *slaves;
	const struct asi_point_names *points;
	bool outputs;	/* the word is about outputs, so the name of an input is a mistake */
};

const char *parse_point(const char *word, const struct point_names *names, struct point *point);
const char *parse_assignment(const char *word, const struct point_names *names,
			     struct assignment *assignment);
/*
 * Finds every meaning of a POINT=VALUE, and returns their number. It is for callers that accept
 * other kinds of words too, and so check for ambiguity themselves.
 */
unsigned int read_assignments(const char *word, const struct point_names *names,
			      struct assignment found[static MOST_POINTS]);

/* These three convert between a bit or channel and its number from enum asi_point_number. */
unsigned int point_number(const struct point *point, bool output);
struct point point_at(unsigned int address, unsigned int number);
bool is_output(unsigned int number);

static inline const char *side_name(bool output)
{
	return output ? "output" : "input";
}

/* Returns the set of the points of @address that have a name. */
u32 named_points(const struct asi_point_names *points, unsigned int address);
/*
 * Returns whether a rename would make a name equal to that of another slave or point. @own points
 * to the name within @names that is to be replaced by @name.
 */
bool has_namesake(const struct point_names *names, const char *own, const char *name);

/* Returns a point as it is typed, such as "7B.2". */
const char *point_text(const struct point *point);
/* Returns a point for use in a sentence, such as "bit 2 of 7B (Gate)". */
const char *describe_point(const struct point_names *names, const struct point *point);

#endif /* ASITOOLS_NAMES_POINT_H */
