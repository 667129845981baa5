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

static const struct asi_config *slaves_of(const struct point_names *names)
{
	return names ? names->slaves : NULL;
}

bool is_output(unsigned int number)
{
	return number >= ASI_POINT_OUTPUT_CHANNEL ||
	       (number >= ASI_POINT_OUTPUT_BIT && number < ASI_POINT_INPUT_CHANNEL);
}

unsigned int point_number(const struct point *point, bool output)
{
	if (point->kind == POINT_CHANNEL)
		return point->index + (output ? ASI_POINT_OUTPUT_CHANNEL : ASI_POINT_INPUT_CHANNEL);
	return point->index + (output ? ASI_POINT_OUTPUT_BIT : ASI_POINT_INPUT_BIT);
}

struct point point_at(unsigned int address, unsigned int number)
{
	if (number < ASI_POINT_INPUT_CHANNEL)
		return (struct point){ address, POINT_BIT, number % ASI_BITS };
	return (struct point){ address, POINT_CHANNEL, number % ASI_CHANNELS };
}

u32 named_points(const struct asi_point_names *points, unsigned int address)
{
	u32 named = 0;

	for (unsigned int number = 0; number < ASI_POINTS; number++)
		named |= *points->name[address][number] ? BIT(number) : 0;
	return named;
}

/* The kernel refuses most duplicate names too, but ignores the case of ASCII letters only. */
bool has_namesake(const struct point_names *names, const char *own, const char *name)
{
	unsigned int address;

	asi_for_each(address, strcmp(own, name) ? ASI_ALL_SLAVES : 0) {
		for (unsigned int number = 0; number <= ASI_POINTS; number++) {
			const char *other = number < ASI_POINTS ?
					    names->points->name[address][number] :
					    names->slaves->slave[address].name;

			if (other != own && *other && same_name(other, name))
				return true;
		}
	}
	return false;
}

/* As with slaves, an exact match wins, so that names that differ only in case all stay usable. */
static unsigned int points_called(const struct asi_point_names *points, bool outputs,
				  const char *word, struct point found[static MOST_POINTS])
{
	unsigned int count = 0;

	for (unsigned int i = 0; *word && i < ASI_ADDRESSES * ASI_POINTS; i++) {
		unsigned int address = i / ASI_POINTS, number = i % ASI_POINTS;
		const char *name = points->name[address][number];

		if (!*name || is_output(number) != outputs)
			continue;
		if (!strcmp(name, word)) {
			found[0] = point_at(address, number);
			return 1;
		}
		if (count < MOST_POINTS && same_name(name, word))
			found[count++] = point_at(address, number);
	}
	return count;
}

/* An address, alone or with a one-digit index as in "7B.2", is never taken as a name. */
static bool is_plain_point(const char *word)
{
	struct halves halves;

	return asi_parse_address(word) >= 0 ||
	       (cut_at_last(word, ".:", &halves) && asi_parse_address(halves.before) >= 0 &&
		strlen(halves.after) == 1);
}

/* Finds the meanings of @word as a slave, or as a slave with the number of a bit or channel. */
static unsigned int read_numbered(const char *word, const struct asi_config *names,
				  struct point found[static MOST_POINTS])
{
	u64 whole = slaves_called(names, word);
	struct halves halves;
	unsigned int count;
	u8 index = 0;

	if (!cut_at_last(word, ".:", &halves) ||
	    parse_byte(halves.after, halves.mark == '.' ? 7 : ASI_CHANNELS - 1, &index))
		return add_points(found, 0, whole, (struct point){ .kind = POINT_BITS });
	if (is_plain_point(word))
		whole = 0;
	count = add_points(found, 0, whole, (struct point){ .kind = POINT_BITS });
	return add_points(found, count, slaves_called(names, halves.before), (struct point){
		.kind = halves.mark == '.' ? POINT_BIT : POINT_CHANNEL,
		.index = index,
	});
}

static bool is_among(const struct point *point, const struct point *points, unsigned int count)
{
	while (count--) {
		if (!memcmp(point, &points[count], sizeof(*point)))
			return true;
	}
	return false;
}

static unsigned int read_points(const char *word, const struct point_names *names,
				struct point found[static MOST_POINTS])
{
	unsigned int count = read_numbered(word, slaves_of(names), found), named = 0;
	struct point called[MOST_POINTS];

	if (names && !is_plain_point(word))
		named = points_called(names->points, names->outputs, word, called);
	for (unsigned int i = 0; i < named && count < MOST_POINTS; i++) {
		if (!is_among(&called[i], found, count))
			found[count++] = called[i];
	}
	return count;
}

const char *point_text(const struct point *point)
{
	if (point->kind == POINT_BITS)
		return address_text(point->address);
	return text("%s%c%u", address_text(point->address), point->kind == POINT_BIT ? '.' : ':',
		    point->index);
}

const char *describe_point(const struct point_names *names, const struct point *point)
{
	const char *slave = named_text(slaves_of(names), point->address);

	if (point->kind == POINT_BITS)
		return text("the bits of %s", slave);
	return text("%s %u of %s", point->kind == POINT_BIT ? "bit" : "channel", point->index,
		    slave);
}

static const char *why_no_point(const char *word, const struct point_names *names)
{
	struct point found[MOST_POINTS];
	struct halves halves;
	unsigned int unused;

	if (names && points_called(names->points, !names->outputs, word, found))
		return text("'%.80s' is an %s, %s; an %s is needed here", word,
			    side_name(!names->outputs), describe_point(names, &found[0]),
			    side_name(names->outputs));
	if (cut_at_last(word, ".:", &halves) && *halves.before)
		return parse_slave(halves.before, slaves_of(names), &unused) ?:
		       text("'%.80s' is not a point; bits are .0 to .7, channels :0 to :3", word);
	if (names && !isdigit((u8)*word))
		return text("'%.80s' is neither an address (7, 7A, 7B) nor a slave's name, and "
			    "no point has that name", word);
	return parse_slave(word, slaves_of(names), &unused);
}

const char *parse_point(const char *word, const struct point_names *names, struct point *point)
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

const char *parse_assignment(const char *word, const struct point_names *names,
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
unsigned int read_assignments(const char *word, const struct point_names *names,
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
