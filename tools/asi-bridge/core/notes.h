/* SPDX-License-Identifier: GPL-2.0-only */
/* Recording what has gone wrong, and what has been noticed about a device. */
#ifndef BRIDGE_CORE_NOTES_H
#define BRIDGE_CORE_NOTES_H

#include "text/text.h"

#include "bridge.h"

/* Sets the bridge's trouble, unless it has some already. Returns false. */
__printf(2, 3) bool trouble(struct bridge *bridge, const char *format, ...);
/* Adds a line to the bridge's facts, unless it is there already. */
__printf(2, 3) void note_fact(struct bridge *bridge, const char *format, ...);

#endif /* BRIDGE_CORE_NOTES_H */
