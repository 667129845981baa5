/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writing a file with the comments of the one that it replaces. Each comment stays with the key or
 * section that it stood above, beside or directly below, and a title stays at the top.
 */
#ifndef ASITOOLS_FILES_COMMENTS_H
#define ASITOOLS_FILES_COMMENTS_H

#include <linux/asi/plain.h>
#include <stdio.h>

#include "files/linefile.h"

/* A section is a slave's address or one of these, and a key its index or one of those. */
enum { LINE_SECTION = ASI_ADDRESSES, END_SECTION, SECTIONS };
enum { FORMAT_KEY = 30, HEADING, KEY_SLOTS };

struct comments;

/* A file that is missing, or not one of ours, has none. Returns NULL without memory. */
struct comments *comments_read(const char *path, const struct linefile_format *format);
void comments_free(struct comments *comments);
bool has_comments(const struct comments *comments, unsigned int section, unsigned int key);

/* The old title and opening comments, or else @stock. */
void write_top(FILE *stream, const struct comments *comments, const char *stock);
/* Without @row only the comments are written, of a key that is no longer in the file. */
void write_row(FILE *stream, const struct comments *comments, unsigned int section,
	       unsigned int key, const char *row);
/* What there is of a slave that is no longer in the file. */
void write_absent_slave(FILE *stream, const struct comments *comments, unsigned int address);
void write_end(FILE *stream, const struct comments *comments);

#endif /* ASITOOLS_FILES_COMMENTS_H */
