/* SPDX-License-Identifier: GPL-2.0-only */
/* Analog values, and accesses that let their fail-safe values go first. */
#ifndef BRIDGE_KL6201_CHANNELS_H
#define BRIDGE_KL6201_CHANNELS_H

#include "terminal.h"

/* Writes all output channels that the terminal does not have yet. */
void channels_flush(struct bridge *bridge);
/* Writes the output channels, and reads the input channels of one slave. */
void channels_upkeep(struct bridge *bridge);
/* Makes those input channels invalid that have not been read for too long. */
void channels_expire(struct bridge *bridge);
/* These slaves are new, so nothing is known about the terminal's channels for them. */
void channels_forget(struct bridge *bridge, u64 slaves);

/* These are access_read() and access_write(), after any fail-safe values that are due. */
enum asi_reason try_read(struct bridge *bridge, unsigned int number, u32 *value);
enum asi_reason try_write(struct bridge *bridge, unsigned int number, u32 value);
/* Reads a parameter that the terminal must have, so that a refusal is trouble. */
u32 must_read(struct bridge *bridge, unsigned int number);
u64 must_read_list(struct bridge *bridge, unsigned int number);

#endif /* BRIDGE_KL6201_CHANNELS_H */
