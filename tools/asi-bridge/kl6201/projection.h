/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal stores in its flash memory, and starting its line with that. */
#ifndef BRIDGE_KL6201_PROJECTION_H
#define BRIDGE_KL6201_PROJECTION_H

#include "terminal.h"

/* The four codes in the order of a raw_codes: where they are read, projected and checked */
#define CODES	4
extern const struct code_parameters {
	unsigned int read, projected, check;
} code_parameters[CODES];

void projection_read(struct bridge *bridge, struct asi_config *config);
/* Stores the configuration, and sets the watchdog. The line must be offline. */
void projection_write(struct bridge *bridge);
bool projection_is_outdated(const struct bridge *bridge);
/* Stores the parameters of the slaves that are not active, which get them when they are. */
void projection_write_parameters(struct bridge *bridge);
/* A survey has just found these slaves not active, so they will get what is stored now. */
void projection_note_inactive(struct bridge *bridge, u64 slaves);
void set_online(struct bridge *bridge, bool online);

#endif /* BRIDGE_KL6201_PROJECTION_H */
