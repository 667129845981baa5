/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading text files as editors really save them: in UTF-8, UTF-16, UTF-32 or Windows-1252, and
 * with any line endings. The functions return NULL on success, or else an error message.
 */
#ifndef ASITOOLS_FILES_TEXTFILE_H
#define ASITOOLS_FILES_TEXTFILE_H

#include <stdbool.h>
#include <stddef.h>

#define TEXTFILE_MAX_BYTES	((size_t)1024 * 1024)

struct textfile {
	char *bytes;
	size_t size;
	size_t position;
	unsigned int line;	/* the number of the line that was read last */
	char *converted;
	bool is_binary;		/* a zero byte was found, so the caller should stop */
};

/* Reads the whole file; "-" is standard input. Call textfile_close() even if this fails. */
const char *textfile_open(struct textfile *file, const char *path);
/* Sets @line to the next line in UTF-8, valid until the next call, or to NULL at the end. */
const char *textfile_next(struct textfile *file, char **line);
void textfile_close(struct textfile *file);
/* Checks that the whole file at @path can be read as text. */
const char *textfile_fault(const char *path);

#endif /* ASITOOLS_FILES_TEXTFILE_H */
