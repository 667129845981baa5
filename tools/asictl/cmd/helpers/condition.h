/* SPDX-License-Identifier: GPL-2.0-only */
/* The conditions that 'asictl wait' can wait for. */
#ifndef ASICTL_CMD_HELPERS_CONDITION_H
#define ASICTL_CMD_HELPERS_CONDITION_H

#include <linux/asi/plain.h>

#include "names/point.h"

struct condition {
	enum { PHASE, FLAG, ACTIVE, VALUE } kind;
	bool negated;
	unsigned int index;		/* the phase, the flag's bit, or the address */
	struct assignment input;
};

/* Exits with a usage error if @word is not a condition, or has more than one meaning. */
void parse_condition(const char *word, struct condition *condition);
bool is_met(const struct asi_inputs *inputs, const struct condition *condition);

#endif /* ASICTL_CMD_HELPERS_CONDITION_H */
