/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking with the user, a line at a time. The answers may come from a pipe as well. */
#ifndef ASICTL_COMMISSION_DIALOGUE_H
#define ASICTL_COMMISSION_DIALOGUE_H

#include "text/text.h"

/* A paragraph, broken to fit the terminal. */
__printf(1, 2) void say(const char *format, ...);
/* The same, with the cursor left after it. */
void prompt(const char *words);
bool is_prompting(void);

/* A line without its outer spaces; NULL after @timeout_ms (-1 is never) or at the end of input. */
const char *read_answer(int timeout_ms);
bool input_has_ended(void);
/* Whether it is @word or its first letter, in either case. */
bool answer_is(const char *answer, const char *word);

/* These wait. No answer, as at the end of input, is "" and no. */
const char *ask(const char *question);
__printf(1, 2) bool confirm(const char *format, ...);

#endif /* ASICTL_COMMISSION_DIALOGUE_H */
