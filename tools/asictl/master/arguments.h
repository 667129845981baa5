/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Command-line options and arguments that several commands take. A bad one ends the program with a
 * usage error.
 */
#ifndef ASICTL_MASTER_ARGUMENTS_H
#define ASICTL_MASTER_ARGUMENTS_H

#include <linux/asi/plain.h>

#include "names/point.h"

/* Returns the head of an operation, with the flags for --force, --store and --[no-]restart. */
struct asi_op op_from_options(void);
/* Returns the configuration in which to look up @word as a slave's name, or NULL for none. */
const struct asi_config *names_for(const char *word);
/* Returns all of the line's names. @outputs says which points are meant. */
const struct point_names *line_names(bool outputs);
/* Returns the names with which to parse @word as a point, or NULL for none. */
const struct point_names *point_names_for(const char *word, bool outputs);
/* Returns the address for an ADDR argument, which may be a slave's name. */
unsigned int slave_argument(const char *word);

#endif /* ASICTL_MASTER_ARGUMENTS_H */
