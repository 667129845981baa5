/* SPDX-License-Identifier: GPL-2.0-only */
/* The flight recorder, which saves the seconds around each fault. */
#ifndef ASICTL_TRACE_RECORDER_H
#define ASICTL_TRACE_RECORDER_H

#include "live.h"

/* Reads --before, --burst and --keep. A bad value ends the program with a usage error. */
void read_recorder_options(void);
/* Returns the follower that records into @directory, or exits if it cannot save files there. */
const struct follower *start_recorder(const char *directory);

#endif /* ASICTL_TRACE_RECORDER_H */
