/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Taking one row of a file apart. An INI library would not do: it drops the comments that saving
 * has to keep, and cannot tell the '#' of 2#0100 from one that starts a comment.
 */
#ifndef ASITOOLS_FILES_LINEFILE_ROW_H
#define ASITOOLS_FILES_LINEFILE_ROW_H

#include <linux/asi/plain.h>

#include "files/linefile.h"

struct row {
	enum { ROW_BLANK, ROW_COMMENT, ROW_HEADING, ROW_KEY, ROW_OTHER } kind;
	char *name;		/* of a section or key; all of any other row */
	char *value;		/* of a key; or what follows a heading and should not */
	char separator;		/* '=' or ':' */
	bool quoted;
	char mark;		/* the '#' or ';' that starts its comment, or 0 */
	bool mark_touches;	/* no space stands before that */
	char *comment;		/* what follows the mark */
};

enum section { SECTION_NONE, SECTION_LINE, SECTION_SLAVE, SECTION_END, SECTION_UNKNOWN };

/* It cuts @words into pieces, to which @row points. */
void split_row(char *words, const struct linefile_format *format, struct row *row);
/* For a slave's section, @address gets the text of its address. */
enum section section_of(const struct row *row, const char **address);
/* For a row above the first section: whether it is prose, and not a key that has lost its place. */
bool is_title(const struct row *row, const struct linefile_format *format);
/*
 * NULL, or both meanings if the comment of a key could also be more of its value. @minor says
 * that a comment is the more likely one.
 */
const char *judge_comment(const struct row *row, const struct linefile_format *format, bool *minor);

#endif /* ASITOOLS_FILES_LINEFILE_ROW_H */
