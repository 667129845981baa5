/* SPDX-License-Identifier: GPL-2.0-only */
/* Saving a file so that it has all its old contents or all the new, even after a power cut. */
#ifndef ASITOOLS_FILES_SAVEFILE_H
#define ASITOOLS_FILES_SAVEFILE_H

#include <stdbool.h>
#include <stddef.h>

/* The open descriptor that a path such as - or /dev/stdout stands for, or -1. */
int descriptor_named(const char *path);
/* Whether saving would replace a file, and not write to a stream or a device. */
bool would_replace(const char *path);
/*
 * Returns NULL, or what is wrong. With @force it also replaces a read-only file, and overwrites
 * in place one that cannot be replaced.
 */
const char *save_file(const char *path, const char *contents, size_t size, bool force);

#endif /* ASITOOLS_FILES_SAVEFILE_H */
