/* SPDX-License-Identifier: GPL-2.0-only */
/* Looking up keywords in a table of lower-case strings that ends with NULL. */
#ifndef ASITOOLS_TEXT_KEYWORDS_H
#define ASITOOLS_TEXT_KEYWORDS_H

/* Returns the index of @name, or -1. Letter case is ignored, and '_' or a space matches '-'. */
int name_index(const char * const *names, const char *name);
/* Returns the keyword at @index, or "unknown" if the table is shorter. */
const char *name_of(const char * const *names, unsigned int index);
/* Joins the keywords whose bits are set. The result is short-lived, as text.h explains. */
const char *names_of(const char * const *names, unsigned long long bits, const char *separator);

#endif /* ASITOOLS_TEXT_KEYWORDS_H */
