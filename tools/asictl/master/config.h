/* SPDX-License-Identifier: GPL-2.0-only */
/* Loading configuration files into the chosen master, and saving its configuration. */
#ifndef ASICTL_MASTER_CONFIG_H
#define ASICTL_MASTER_CONFIG_H

#include <linux/asi/plain.h>

#include "files/config-file.h"

/* The directory of the configurations with which lines start at boot. */
#define STORE	"/etc/asi"

/*
 * Returns the path of a line's file in STORE, or NULL if the card has no usable serial number. The
 * next call overwrites the result.
 */
const char *stored_path(const struct asi_info *info);

/* Reads a file, checks it against this master, and prints any warnings. Exits if it is bad. */
void config_open(struct config_file *file, const char *path);
/*
 * Applies all of @file or nothing, with the flags in @op. Returns false if the kernel refuses, and
 * @op then has the reason.
 */
bool config_apply(const struct config_file *file, struct asi_op *op);
/* Calls config_open() and config_apply(), and exits if either fails. */
void config_load(const char *path, struct asi_op op);
/* Saves the master's configuration. Returns NULL, or an error message. */
const char *config_save(const char *path, bool force);

#endif /* ASICTL_MASTER_CONFIG_H */
