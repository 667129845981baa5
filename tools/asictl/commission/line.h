/* SPDX-License-Identifier: GPL-2.0-only */
/* Following the line during commissioning, and preparing it for new slaves. */
#ifndef ASICTL_COMMISSION_LINE_H
#define ASICTL_COMMISSION_LINE_H

#include <linux/asi/plain.h>

#include "job.h"

/* Updates the status and the list of present slaves in @job. */
void read_line(struct job *job);
/* Runs an operation, and then read_line(). If the kernel refuses, it says why and returns false. */
bool attempt(struct job *job, unsigned int command, void *argument);
/*
 * Gets the line online and into a mode in which slaves can be added, asking the user before each
 * change. Returns false if the user declines or a change fails.
 */
bool prepare_line(struct job *job);

#endif /* ASICTL_COMMISSION_LINE_H */
