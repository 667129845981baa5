/* SPDX-License-Identifier: GPL-2.0-only */
/* Text files as people really save them. Functions return NULL, or what is wrong. */
#ifndef ASI_TOOLS_TEXTFILE_H
#define ASI_TOOLS_TEXTFILE_H

#include <stddef.h>

#define TEXTFILE_MAX_BYTES	((size_t)1024 * 1024)

struct textfile {
	char *bytes;
	size_t size;
	size_t position;
	unsigned int line;	/* the number of the last one taken */
	char *converted;
};

/* "-" is standard input. Close it whatever this returns. */
const char *textfile_open(struct textfile *file, const char *path);
/* The next line in UTF-8, valid until the next call; NULL in @line at the end. */
const char *textfile_next(struct textfile *file, char **line);
void textfile_close(struct textfile *file);

/* The file has all of its old contents or all of the new, even after a power cut. */
const char *textfile_save(const char *path, const char *contents, size_t size);

#endif /* ASI_TOOLS_TEXTFILE_H */
