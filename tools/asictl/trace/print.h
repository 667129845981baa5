/* SPDX-License-Identifier: GPL-2.0-only */
/* Printing the entries of a trace. */
#ifndef ASICTL_TRACE_PRINT_H
#define ASICTL_TRACE_PRINT_H

#include "trace/entry.h"

/* Prints one line of text, or with -j of JSON. */
void print_entry(const struct entry *entry, const struct asi_config *names);
/* Returns a short-lived sentence that says what is missing, and why. */
const char *loss_text(const struct asi_trace_loss *loss);

#endif /* ASICTL_TRACE_PRINT_H */
