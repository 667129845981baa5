/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping the device in protected mode, with the right projection. */
#ifndef BRIDGE_AC14_PROJECTION_H
#define BRIDGE_AC14_PROJECTION_H

#include "gateway.h"

/* Reads what the device has stored. The other two functions work with that. */
bool projection_fetch(struct bridge *bridge);
void projection_adopt(struct bridge *bridge, struct asi_config *config);
/* Writes what differs from the line's configuration, as far as that is possible now. */
void projection_follow(struct bridge *bridge);

#endif /* BRIDGE_AC14_PROJECTION_H */
