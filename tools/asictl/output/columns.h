/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 text, measured in the columns of a terminal. Results last as long as those of text(). */
#ifndef ASICTL_OUTPUT_COLUMNS_H
#define ASICTL_OUTPUT_COLUMNS_H

int text_width(const char *words);
/* What the locale can show of it in @width. A cut is marked with a tilde. */
const char *fit_text(const char *words, int width);
/* The same for a list of values. Half a number would mislead, so each stays whole or goes. */
const char *fit_values(const char *values, int width);
/* Takes the words that fit into @width off the front of @rest. */
const char *wrap_text(const char **rest, int width);

#endif /* ASICTL_OUTPUT_COLUMNS_H */
