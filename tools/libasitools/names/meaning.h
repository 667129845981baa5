/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Words that stand for slaves.
 *
 * A slave's name may look like anything else that the tools accept, such as a point, a range or a
 * keyword. So every possible meaning of a word is tried. If more than one is valid, the word is
 * refused with a message that gives two of them. Each meaning also has a spelling that is never
 * ambiguous: an address is never taken as a name, and a keyword after a colon is always the
 * keyword.
 *
 * @names is the configuration that contains the slaves' names, or NULL if there are none. The
 * parse_*() and judge_*() functions return NULL on success, or else an error message.
 */
#ifndef ASITOOLS_NAMES_MEANING_H
#define ASITOOLS_NAMES_MEANING_H

#include "text/text.h"

/* The number of meanings found for a word so far, and descriptions of the first two. */
struct meanings {
	unsigned int count;
	char first[320], second[320];
};

/* Adds the description of one meaning. Returns whether it is the first meaning. */
__printf(2, 3) bool add_meaning(struct meanings *meanings, const char *format, ...);
/* Fails if @word has more than one meaning. */
const char *judge_meanings(const struct meanings *meanings, const char *word);

/* Returns whether two names are equal, ignoring letter case and Unicode normalization. */
bool same_name(const char *a, const char *b);
/* Returns a text to free(), which is equal for all names that same_name() takes as equal. */
char *folded_name(const char *name);
/* Returns all the addresses that @word can stand for, as an address or as a name. */
u64 slaves_called(const struct asi_config *names, const char *word);
/* These return an address followed by its name, if it has one, such as "7B (Gate)". */
const char *labelled_text(unsigned int address, const char *name);
const char *named_text(const struct asi_config *names, unsigned int address);
void add_slave_meaning(struct meanings *meanings, const struct asi_config *names,
		       unsigned int address);
const char *parse_slave(const char *word, const struct asi_config *names, unsigned int *address);
/* Parses "none", or a list of addresses, ranges and names such as "1-4,7B,Gate". */
const char *parse_list(const char *words, const struct asi_config *names, u64 *list);

static inline const char *without_colon(const char *word)
{
	return word + (*word == ':');
}

/*
 * Checks that @word, which the caller has recognized as a keyword, is not also a slave's name.
 * @what describes the keyword's meaning for the message.
 */
const char *judge_keyword(const char *word, const struct asi_config *names, const char *what);

#endif /* ASITOOLS_NAMES_MEANING_H */
