// SPDX-License-Identifier: GPL-2.0-only
/* Parsing and formatting points and POINT=VALUE. */
#include <libasi.h>
#include <stdint.h>
#include <stdio.h>

#include "names/meaning.h"
#include "names/point.h"
#include "text/format.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

/* The two parts of a word before and after its last @mark, which is '.', ':' or '='. */
struct halves {
	char before[LONGEST_WORDS];
	const char *after;
	char mark;
};

static bool cut_at_last(const char *word, const char *marks, struct halves *halves)
{
	size_t length = strlen(word);

	while (length && !strchr(marks, word[length - 1]))
		length--;
	if (!length || length >= sizeof(halves->before))
		return false;
	snprintf(halves->before, length, "%s", word);
	halves->mark = word[length - 1];
	halves->after = word + length;
	return true;
}

static unsigned int add_points(struct point *found, unsigned int count, u64 slaves,
			       struct point point)
{
	while (count < MOST_POINTS && asi_list_pop(&slaves, &point.address))
		found[count++] = point;
	return count;
}

static unsigned int read_points(const char *word, const struct asi_config *names,
				struct point found[static MOST_POINTS])
{
	u64 whole = slaves_called(names, word);
	struct halves halves;
	unsigned int count;
	u8 index = 0;

	if (!cut_at_last(word, ".:", &halves) ||
	    parse_byte(halves.after, halves.mark == '.' ? 7 : ASI_CHANNELS - 1, &index))
		return add_points(found, 0, whole, (struct point){ .kind = POINT_BITS });
	/* An address and a one-digit index, such as "7B.2", is never taken as a name. */
	if (asi_parse_address(halves.before) >= 0 && !halves.after[1])
		whole = 0;
	count = add_points(found, 0, whole, (struct point){ .kind = POINT_BITS });
	return add_points(found, count, slaves_called(names, halves.before), (struct point){
		.kind = halves.mark == '.' ? POINT_BIT : POINT_CHANNEL,
		.index = index,
	});
}

const char *point_text(const struct point *point)
{
	if (point->kind == POINT_BITS)
		return address_text(point->address);
	return text("%s%c%u", address_text(point->address), point->kind == POINT_BIT ? '.' : ':',
		    point->index);
}

const char *describe_point(const struct asi_config *names, const struct point *point)
{
	if (point->kind == POINT_BITS)
		return text("the bits of %s", named_text(names, point->address));
	return text("%s %u of %s", point->kind == POINT_BIT ? "bit" : "channel", point->index,
		    named_text(names, point->address));
}

static const char *why_no_point(const char *word, const struct asi_config *names)
{
	struct halves halves;
	unsigned int unused;

	if (!cut_at_last(word, ".:", &halves) || !*halves.before)
		return parse_slave(word, names, &unused);
	return parse_slave(halves.before, names, &unused) ?:
	       text("'%.80s' is not a point; bits are .0 to .7, channels :0 to :3", word);
}

const char *parse_point(const char *word, const struct asi_config *names, struct point *point)
{
	struct point found[MOST_POINTS];
	unsigned int count = read_points(word, names, found);
	struct meanings meanings = {};

	if (!count)
		return why_no_point(word, names);
	for (unsigned int i = 0; i < count; i++)
		add_meaning(&meanings, "%s, written %s", describe_point(names, &found[i]),
			    point_text(&found[i]));
	*point = found[0];
	return judge_meanings(&meanings, word);
}

static const char *parse_value(const char *word, struct assignment *assignment)
{
	const char *wrong;
	bool on = false;
	u8 bits = 0;

	if (assignment->point.kind == POINT_CHANNEL)
		return parse_number(word, INT16_MIN, UINT16_MAX, &assignment->value);
	if (assignment->point.kind == POINT_BITS)
		wrong = parse_bits(word, 0xff, &bits);
	else
		wrong = parse_switch(word, &on) ? parse_byte(word, 1, &bits) : NULL;
	assignment->value = bits | on;
	return wrong;
}

const char *parse_assignment(const char *word, const struct asi_config *names,
			     struct assignment *assignment)
{
	struct halves halves;

	if (!cut_at_last(word, "=", &halves))
		return text("'%.80s' is not POINT=VALUE, such as 7B=5, 7B.2=1 or 12:0=1000", word);
	return parse_point(halves.before, names, &assignment->point) ?:
	       parse_value(halves.after, assignment);
}

/*
 * The value is not used to choose between points. If it is valid for any of them, all of them are
 * returned, and the caller then reports the word as ambiguous.
 */
unsigned int read_assignments(const char *word, const struct asi_config *names,
			      struct assignment found[static MOST_POINTS])
{
	struct point points[MOST_POINTS];
	struct halves halves;
	unsigned int count = cut_at_last(word, "=", &halves) ?
			     read_points(halves.before, names, points) : 0;
	bool suits = false;

	for (unsigned int i = 0; i < count; i++) {
		found[i] = (struct assignment){ .point = points[i] };
		suits |= !parse_value(halves.after, &found[i]);
	}
	return suits ? count : 0;
}
