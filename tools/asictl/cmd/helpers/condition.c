// SPDX-License-Identifier: GPL-2.0-only
/* Parsing and evaluating the conditions of 'asictl wait'. */
#include "cli/command.h"
#include "line/slave.h"
#include "names/meaning.h"
#include "names/names.h"
#include "names/point.h"
#include "text/format.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

#include "../../master/arguments.h"
#include "condition.h"

#define NOT	"not-"

struct readings {
	const struct asi_config *slaves;
	const struct point_names *names;
	struct meanings meanings;
	struct condition first;
};

static void add_reading(struct readings *readings, struct condition condition, const char *what,
			const char *written)
{
	if (add_meaning(&readings->meanings, "%s%s, written %s%s",
			condition.negated ? "the opposite of " : "", what,
			condition.negated ? NOT : "", written))
		readings->first = condition;
}

/* "offline" is the name of both a phase and a flag. Here it means the phase. */
static void read_keyword(struct readings *readings, const char *word, bool negated)
{
	struct condition condition = { .negated = negated };
	const char *name;

	if (!parse_choice(without_colon(word), phase_names, &condition.index))
		condition.kind = PHASE;
	else if (!parse_choice(without_colon(word), flag_names, &condition.index))
		condition.kind = FLAG;
	else
		return;
	name = (condition.kind == PHASE ? phase_names : flag_names)[condition.index];
	add_reading(readings, condition,
		    text("the %s %s", condition.kind == PHASE ? "phase" : "flag", name),
		    text(":%s", name));
}

/*
 * The tools print a safe input slave's bits as a word such as "released". If that word is the value
 * of POINT=VALUE, this replaces it with its number.
 */
static const char *with_safety_bits(const char *word)
{
	const char *equals = strrchr(word, '=');

	for (u8 bits = 0; equals && bits <= 0xf; bits++) {
		if (!strcasecmp(equals + 1, safety_word(bits)))
			return text("%.*s=%u", (int)(equals - word), word, bits);
	}
	return word;
}

static void read_word(struct readings *readings, const char *word, bool negated)
{
	struct assignment found[MOST_POINTS];
	unsigned int count = read_assignments(with_safety_bits(word), readings->names, found);
	unsigned int address;

	read_keyword(readings, word, negated);
	asi_for_each(address, slaves_called(readings->slaves, word))
		add_reading(readings, (struct condition){ ACTIVE, negated, .index = address },
			    text("the slave %s being active",
				 named_text(readings->slaves, address)),
			    address_text(address));
	for (unsigned int i = 0; i < count; i++)
		add_reading(readings, (struct condition){ VALUE, negated, .input = found[i] },
			    text("%s being %lld", describe_point(readings->names, &found[i].point),
				 found[i].value),
			    text("%s=%lld", point_text(&found[i].point), found[i].value));
}

/* Returns what follows "not-", which may have a typographic dash, or NULL without that prefix. */
static const char *after_not(const char *word, char buffer[static LONGEST_WORDS])
{
	if (strncasecmp(word, NOT, strlen(NOT)) != 0)
		word = plain(word, buffer);
	return strncasecmp(word, NOT, strlen(NOT)) ? NULL : word + strlen(NOT);
}

/*
 * Exits with the reason why a POINT=VALUE is invalid. A slave's name may itself begin with "not-",
 * so that prefix is removed only if the point is not valid with it.
 */
static void explain_assignment(const char *word, const char *rest, const struct point_names *names)
{
	char *point = text("%.*s", (int)(strrchr(word, '=') - word), word);
	struct assignment unused;

	need(parse_assignment(rest && parse_point(point, names, &unused.point) ? rest : word, names,
			      &unused));
}

void parse_condition(const char *word, struct condition *condition)
{
	struct readings readings = { .slaves = names_for(word),
				     .names = point_names_for(word, false) };
	char buffer[LONGEST_WORDS];
	const char *rest = after_not(word, buffer);

	read_word(&readings, word, false);
	if (rest)
		read_word(&readings, rest, true);
	need(judge_meanings(&readings.meanings, word));
	if (!readings.meanings.count && strchr(word, '='))
		explain_assignment(word, rest, readings.names);
	if (!readings.meanings.count)
		usage("'%.80s' is not a phase, a flag, a slave or POINT=VALUE", word);
	*condition = readings.first;
}

static bool has_value(const struct asi_inputs *inputs, const struct point *point, long long value)
{
	u8 bits = inputs->digital[point->address];

	if (point->kind == POINT_CHANNEL)
		return inputs->channel[point->address][point->index] == (s16)value;
	return (point->kind == POINT_BIT ? bits >> point->index & 1 : bits) == value;
}

bool is_met(const struct asi_inputs *inputs, const struct condition *condition)
{
	const struct assignment *input = &condition->input;

	switch (condition->kind) {
	case PHASE:
		return (inputs->phase == condition->index) != condition->negated;
	case FLAG:
		return asi_in(inputs->flags, condition->index) != condition->negated;
	case ACTIVE:
		return asi_in(condition->index ? inputs->las : inputs->lds, condition->index) !=
		       condition->negated;
	default:
		return point_is_valid(inputs, &input->point) &&
		       has_value(inputs, &input->point, input->value) != condition->negated;
	}
}
