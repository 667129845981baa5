// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>

#include "asictl.h"

struct condition {
	enum { PHASE, FLAG, ACTIVE, VALUE } kind;
	bool negated;
	unsigned int index;
	struct point point;
	long long value;
};

static void parse_condition(const char *word, struct condition *condition)
{
	condition->negated = !strncasecmp(word, "not-", strlen("not-"));
	word += condition->negated ? strlen("not-") : 0;

	if (!parse_choice(word, phase_names, &condition->index)) {
		condition->kind = PHASE;
	} else if (!parse_choice(word, flag_names, &condition->index)) {
		condition->kind = FLAG;
	} else if (strchr(word, '=')) {
		condition->kind = VALUE;
		need(parse_assignment(word, parse_slave, &condition->point, &condition->value));
	} else if (parse_slave(word, &condition->index)) {
		usage("'%s' is not a phase, a flag, a slave or POINT=VALUE", word);
	} else {
		condition->kind = ACTIVE;
	}
}

static bool has_value(const struct asi_inputs *inputs, const struct point *point, long long value)
{
	u8 bits = inputs->digital[point->address];

	if (point->kind == POINT_CHANNEL)
		return inputs->channel[point->address][point->index] == (s16)value;
	return (point->kind == POINT_BIT ? bits >> point->index & 1 : bits) == value;
}

static bool is_met(const struct asi_inputs *inputs, const struct condition *condition)
{
	switch (condition->kind) {
	case PHASE:
		return (inputs->phase == condition->index) != condition->negated;
	case FLAG:
		return asi_in(inputs->flags, condition->index) != condition->negated;
	case ACTIVE:
		return asi_in(condition->index ? inputs->las : inputs->lds, condition->index) !=
		       condition->negated;
	default:
		return point_is_valid(inputs, &condition->point) &&
		       has_value(inputs, &condition->point, condition->value) != condition->negated;
	}
}

static void wait_for(char **words)
{
	static struct condition conditions[ANY_NUMBER];
	char *normal[] = { "normal", NULL };
	long long deadline = LLONG_MAX / 2;
	struct asi_inputs inputs;
	struct asi *asi;

	words = words[0] ? words : normal;
	for (int i = 0; words[i]; i++)
		parse_condition(words[i], &conditions[i]);
	if (option("timeout"))
		need(parse_time_ms(option("timeout"), &deadline));
	deadline += now_ms();

	asi = open_device(ASI_READ_ONLY);
	asi_read(asi, &inputs);
	for (int i = 0; words[i]; i++) {
		if (is_met(&inputs, &conditions[i]))
			continue;
		if (inputs.flags & ASI_FLAG_GONE)
			fail("gone", "the master has been removed");
		if (now_ms() >= deadline)
			fail("timeout", "time is up, and '%s' has not come true", words[i]);
		asi_wait(asi, &inputs, 20);
		i = -1;
	}
	asi_close(asi);
	print_result(NULL, NULL);
}

const struct command wait_command = {
	"wait", wait_for, 0, ANY_NUMBER, "timeout=", "[--timeout TIME] [CONDITION...]",
	"wait until all the conditions hold",
	"A condition is a phase (normal, the default), a flag (config-ok), a slave that is to be\n"
	"active (7B) or an input (7B.2=1). not- turns one round: not-7B, not-power-fail.",
};
