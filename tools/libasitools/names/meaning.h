/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Words that stand for slaves. A slave's name may look like anything else that we take: a point,
 * a range, a keyword. There is one rule for that. Every reading of a word is tried, and if more
 * than one makes sense, the word is refused with both. An address is never read as a name, and a
 * keyword after a colon is the keyword, so each meaning can always be said in another way.
 *
 * @names is the configuration with the slaves' names, or NULL if there are none. Functions that
 * return text return NULL, or what is wrong.
 */
#ifndef ASITOOLS_NAMES_MEANING_H
#define ASITOOLS_NAMES_MEANING_H

#include "text/text.h"

/* The readings of a word that have been found so far, in words. */
struct meanings {
	unsigned int count;
	char first[320], second[320];
};

/* Returns whether it is the first. */
__printf(2, 3) bool add_meaning(struct meanings *meanings, const char *format, ...);
const char *judge_meanings(const struct meanings *meanings, const char *word);

/* Whether people would take two names for the same: in any letter case and Unicode form. */
bool same_name(const char *a, const char *b);
/* Returns whether renaming the slave at @address would give it the name of another slave. */
bool has_namesake(const struct asi_config *names, unsigned int address, const char *name);
/* All the addresses that a word can stand for. */
u64 slaves_called(const struct asi_config *names, const char *word);
/* These return an address followed by its name, if it has one, such as "7B (Gate)". */
const char *labelled_text(unsigned int address, const char *name);
const char *named_text(const struct asi_config *names, unsigned int address);
void add_slave_meaning(struct meanings *meanings, const struct asi_config *names,
		       unsigned int address);
const char *parse_slave(const char *word, const struct asi_config *names, unsigned int *address);
const char *parse_list(const char *words, const struct asi_config *names, u64 *list);

static inline const char *without_colon(const char *word)
{
	return word + (*word == ':');
}

/* For a word that has been found to be a keyword, which means @what. */
const char *judge_keyword(const char *word, const struct asi_config *names, const char *what);

#endif /* ASITOOLS_NAMES_MEANING_H */
