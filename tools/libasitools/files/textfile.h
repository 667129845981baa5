/* SPDX-License-Identifier: GPL-2.0-only */
/* Text files as people really save them. Functions return NULL, or what is wrong. */
#ifndef ASITOOLS_FILES_TEXTFILE_H
#define ASITOOLS_FILES_TEXTFILE_H

#include <stdbool.h>
#include <stddef.h>

#define TEXTFILE_MAX_BYTES	((size_t)1024 * 1024)

struct textfile {
	char *bytes;
	size_t size;
	size_t position;
	unsigned int line;	/* the number of the last one taken */
	char *converted;
	bool is_binary;		/* there is no point in reading on */
};

/* "-" is standard input. Close it whatever this returns. */
const char *textfile_open(struct textfile *file, const char *path);
/* The next line in UTF-8, valid until the next call; NULL in @line at the end. */
const char *textfile_next(struct textfile *file, char **line);
void textfile_close(struct textfile *file);
/* What would keep the file from being read whole. */
const char *textfile_fault(const char *path);

#endif /* ASITOOLS_FILES_TEXTFILE_H */
