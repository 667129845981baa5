/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Saving a file so that, even after a power cut, it has either all its old or all its new contents.
 */
#ifndef ASITOOLS_FILES_SAVEFILE_H
#define ASITOOLS_FILES_SAVEFILE_H

#include <stdbool.h>
#include <stddef.h>

/* Returns the descriptor that a path such as "-" or /dev/stdout stands for, or -1. */
int descriptor_named(const char *path);
/* Returns whether saving would replace an existing regular file. */
bool would_replace(const char *path);
/*
 * Returns NULL, or an error message. With @force it also replaces a read-only file, and overwrites
 * in place a file that cannot be replaced. To read the process's umask it clears that for a moment,
 * so no other thread should be creating files during the call.
 */
const char *save_file(const char *path, const char *contents, size_t size, bool force);

#endif /* ASITOOLS_FILES_SAVEFILE_H */
