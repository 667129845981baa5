/* SPDX-License-Identifier: GPL-2.0-only */
/* A user's text as a field of CSV. The result is short-lived, as text/text.h explains. */
#ifndef ASITOOLS_NAMES_CSV_H
#define ASITOOLS_NAMES_CSV_H

/*
 * Puts an apostrophe before a name that a spreadsheet would take for a formula, a number, a date or
 * a truth value. A name never needs quotes, since it has no comma, semicolon or double quote.
 */
const char *csv_text(const char *name);

#endif /* ASITOOLS_NAMES_CSV_H */
