/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 text, measured in terminal columns. Results are short-lived, as text/text.h explains. */
#ifndef ASITOOLS_TEXT_COLUMNS_H
#define ASITOOLS_TEXT_COLUMNS_H

int text_width(const char *words);
/* Returns @words cut to @width, with '~' at a cut and '?' for what the locale cannot show. */
const char *fit_text(const char *words, int width);
/* Cuts a list of values to @width. Half a number would mislead, so it cuts only between values. */
const char *fit_values(const char *values, int width);
/* Returns as many whole words of *@rest as fit into @width, and advances *@rest past them. */
const char *wrap_text(const char **rest, int width);

#endif /* ASITOOLS_TEXT_COLUMNS_H */
