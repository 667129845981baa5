/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the entries of a trace that the user wants to see. */
#ifndef ASICTL_TRACE_FILTER_H
#define ASICTL_TRACE_FILTER_H

#include "trace/entry.h"

/* Reads --kind, --errors and --changes. A bad value ends the program with a usage error. */
void filter_by_options(void);
/* Does the same for the words that name slaves. */
void filter_by_slaves(char **words, const struct asi_config *names);
/* In a file, the names are learnt while it is read. Call these before, meanwhile and afterwards. */
void filter_file_by_slaves(char **words);
void follow_names_in_file(const struct asi_config *names);
void check_names_in_file(void);
/* Call this for each entry in turn, since it remembers the calls for --changes. */
bool passes_filter(const struct entry *entry);

#endif /* ASICTL_TRACE_FILTER_H */
