/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Parsing words as users write them, in commands and in files. Each parser returns NULL on success.
 * Otherwise it returns an error message that quotes the word, and does not store a result.
 */
#ifndef ASITOOLS_TEXT_PARSE_H
#define ASITOOLS_TEXT_PARSE_H

#include <linux/asi/plain.h>

typedef const char *item_parser(char *word, void *context);

/* Accepts on, yes, true and 1, and their opposites. */
const char *parse_switch(const char *word, bool *on);
/* Finds @word in the table @names, in the way that name_index() does. */
const char *parse_choice(const char *word, const char * const *names, unsigned int *index);
/* Parses "none" or a list of keywords from @names, and sets one bit for each. */
const char *parse_choices(const char *words, const char * const *names, u32 *bits);
/* Splits @words at any of @separators, and calls @parse for each item until one fails. */
const char *parse_items(const char *words, const char *separators, item_parser *parse,
			void *context);
const char *parse_address(const char *word, unsigned int *address);
/* Parses a profile such as S-7.A.E. ID1 is set to its default: 7 for an A/B slave, and else F. */
const char *parse_profile(const char *word, struct asi_codes *codes);
const char *parse_id1(const char *word, struct asi_codes *codes);

#endif /* ASITOOLS_TEXT_PARSE_H */
