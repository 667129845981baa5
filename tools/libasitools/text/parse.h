/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Words as users write them, in commands and in files. Each function returns NULL, or
 * what is wrong in words that quote the value; the result is then left alone.
 */
#ifndef ASITOOLS_TEXT_PARSE_H
#define ASITOOLS_TEXT_PARSE_H

#include <linux/asi/plain.h>

typedef const char *item_parser(char *word, void *context);

const char *parse_switch(const char *word, bool *on);
const char *parse_choice(const char *word, const char * const *names, unsigned int *index);
const char *parse_choices(const char *words, const char * const *names, u32 *bits);
/* Hands on each of the items that stand between any of @separators. */
const char *parse_items(const char *words, const char *separators, item_parser *parse,
			void *context);
const char *parse_address(const char *word, unsigned int *address);
/* ID1 gets its default. */
const char *parse_profile(const char *word, struct asi_codes *codes);
const char *parse_id1(const char *word, struct asi_codes *codes);

#endif /* ASITOOLS_TEXT_PARSE_H */
