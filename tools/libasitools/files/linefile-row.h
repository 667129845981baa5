/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Splitting one row of a file. An INI library would not do: it drops the comments that saving has
 * to keep, and cannot distinguish the '#' of 2#0100 from one that starts a comment.
 */
#ifndef ASITOOLS_FILES_LINEFILE_ROW_H
#define ASITOOLS_FILES_LINEFILE_ROW_H

#include <linux/asi/plain.h>

#include "files/linefile.h"

struct row {
	enum { ROW_BLANK, ROW_COMMENT, ROW_HEADING, ROW_KEY, ROW_OTHER } kind;
	char *name;		/* of the section or key; for ROW_OTHER, the whole text */
	char *value;		/* of the key; for a heading, any stray text after the ']' */
	char separator;		/* '=' or ':' */
	bool quoted;
	char mark;		/* the '#' or ';' that starts the comment, or 0 */
	bool mark_touches;	/* there is no space before @mark */
	char *comment;		/* the text after @mark */
};

enum section { SECTION_NONE, SECTION_LINE, SECTION_SLAVE, SECTION_END, SECTION_UNKNOWN };

/* Cuts @words into pieces in place, and makes @row point to them. */
void split_row(char *words, const struct linefile_format *format, struct row *row);
/* Returns the kind of section that a heading starts. For a slave, it also sets @address. */
enum section section_of(const struct row *row, const char **address);
/* Returns whether a row above the first section is free text, rather than a misplaced key. */
bool is_title(const struct row *row, const struct linefile_format *format);
/*
 * Checks whether a key's comment could also be read as a part of its value. Returns NULL if not, or
 * else a message with both meanings. @minor is set if a comment is the more likely meaning.
 */
const char *judge_comment(const struct row *row, const struct linefile_format *format, bool *minor);

#endif /* ASITOOLS_FILES_LINEFILE_ROW_H */
