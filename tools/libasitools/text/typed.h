/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that has been pasted from a manual or a mail, where a dash or a space may be another. */
#ifndef ASITOOLS_TEXT_TYPED_H
#define ASITOOLS_TEXT_TYPED_H

#include <stddef.h>

#define NO_BREAK_SPACE	"\xc2\xa0"
#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define LONGEST_WORDS	2048

/* Cuts spaces and tabs off both ends, in place. */
char *trim(char *word);
/* How many bytes of white space, of any kind, a text starts with. */
size_t spaces_at(const char *words);
/* Replaces typographic dashes, quotes and spaces by those of ASCII, in place, and trims. */
char *make_plain(char *words);
/* The same on a copy in @buffer. What is too long for that is returned as it is. */
const char *plain(const char *words, char buffer[static LONGEST_WORDS]);

#endif /* ASITOOLS_TEXT_TYPED_H */
