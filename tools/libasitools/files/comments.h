/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping a file's comments when the file is saved anew. Each comment stays with the key or section
 * that it stood above, beside or directly below, and a title stays at the top.
 */
#ifndef ASITOOLS_FILES_COMMENTS_H
#define ASITOOLS_FILES_COMMENTS_H

#include <linux/asi/plain.h>
#include <stdio.h>

#include "files/linefile.h"

/*
 * A section is identified by a slave's address, or by a value of the first enum. A row within it is
 * identified by the index of its key, or by a value of the second enum.
 */
enum { LINE_SECTION = ASI_ADDRESSES, END_SECTION, SECTIONS };
enum { FORMAT_KEY = 62, HEADING, KEY_SLOTS };

struct comments;

/*
 * Reads the comments of a file. The result is empty if @path is NULL, does not exist, or is not in
 * our format. Returns NULL if memory runs out.
 */
struct comments *comments_read(const char *path, const struct linefile_format *format);
void comments_free(struct comments *comments);
bool has_comments(const struct comments *comments, unsigned int section, unsigned int key);

/* Writes the old file's title and opening comments, or @stock if it had none. */
void write_top(FILE *stream, const struct comments *comments, const char *stock);
/* Writes @row with its comments. If @row is NULL, only the comments of that key are written. */
void write_row(FILE *stream, const struct comments *comments, unsigned int section,
	       unsigned int key, const char *row);
/* Writes the comments, if there are any, of a slave that is no longer in the file. */
void write_absent_slave(FILE *stream, const struct comments *comments, unsigned int address);
void write_end(FILE *stream, const struct comments *comments);

#endif /* ASITOOLS_FILES_COMMENTS_H */
