/* SPDX-License-Identifier: GPL-2.0-only */
/* Captures: traces in files that Wireshark can open. */
#ifndef ASICTL_TRACE_CAPTURE_H
#define ASICTL_TRACE_CAPTURE_H

#include <stdio.h>

#include "trace/entry.h"

/* These two write pcapng. An error shows when @file is flushed. @comment may be NULL. */
void write_capture_head(FILE *file, unsigned int master, const char *comment);
void write_capture_entry(FILE *file, const struct entry *entry, const struct asi_config *names);

typedef void names_taker(const struct asi_config *names);

/*
 * Calls @take for each entry of a file, or with "-" of standard input, and @take_names before an
 * entry that brings a new name. A file with several masters needs a @device such as "asi0". Returns
 * NULL, or else a message that says where and why it had to stop.
 */
const char *read_capture(const char *path, const char *device, names_taker *take_names,
			 entry_taker *take);

#endif /* ASICTL_TRACE_CAPTURE_H */
