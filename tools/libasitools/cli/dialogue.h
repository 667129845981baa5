/* SPDX-License-Identifier: GPL-2.0-only */
/* A line-by-line dialogue with the user. The answers may also come from a pipe. */
#ifndef ASITOOLS_CLI_DIALOGUE_H
#define ASITOOLS_CLI_DIALOGUE_H

#include "text/text.h"

/* Prints a paragraph, wrapped to the width of the terminal. */
__printf(1, 2) void say(const char *format, ...);
/* Prints wrapped text like say(), but leaves the cursor after it for an answer. */
void prompt(const char *words);
/* Returns whether a prompt is the last thing on the screen, and has not been answered. */
bool is_prompting(void);

/*
 * Returns the next line of input, trimmed, and valid until the next call. Returns NULL at the end
 * of input or after @timeout_ms, where -1 means no limit.
 */
const char *read_answer(int timeout_ms);
bool input_has_ended(void);
/* Returns whether @answer is @word or its first letter, in upper or lower case. */
bool answer_is(const char *answer, const char *word);

/* These block for an answer. Without one, as at the end of input, they return "" and false. */
const char *ask(const char *question);
__printf(1, 2) bool confirm(const char *format, ...);

#endif /* ASITOOLS_CLI_DIALOGUE_H */
