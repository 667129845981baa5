/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Cleaning up text that was pasted from a manual or a mail, where dashes, quotes and spaces are
 * often Unicode characters that only look like those of ASCII.
 */
#ifndef ASITOOLS_TEXT_TYPED_H
#define ASITOOLS_TEXT_TYPED_H

#include <stddef.h>

#define NO_BREAK_SPACE	"\xc2\xa0"
#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LONGEST_WORDS	2048

/* Removes spaces and tabs from both ends, in place, and returns the new start. */
char *trim(char *word);
/* Returns the length in bytes of the white space, ASCII or Unicode, at the start of @words. */
size_t spaces_at(const char *words);
/* Replaces typographic dashes, quotes and spaces with those of ASCII, in place, and trims. */
char *make_plain(char *words);
/* Calls make_plain() on a copy in @buffer. Text that does not fit there is returned unchanged. */
const char *plain(const char *words, char buffer[static LONGEST_WORDS]);

#endif /* ASITOOLS_TEXT_TYPED_H */
