/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting, pausing and stopping the line. */
#ifndef BRIDGE_CORE_STEER_H
#define BRIDGE_CORE_STEER_H

#include "bridge.h"

/* Waits until the outputs of the present demand have reached the slaves. */
void deliver_outputs(struct bridge *bridge);
void start_line(struct bridge *bridge);
/* Gives the slaves their fail-safe values, and then stops the line. */
void stop_line(struct bridge *bridge);
/* Starts, pauses or stops the line as the kernel wants. */
void steer(struct bridge *bridge);
/* Follows the slaves that come and go, and does the device's upkeep. */
void tend(struct bridge *bridge);
/* Whether the line does what @wants asks for, or has come as close as it can. */
bool has_followed(const struct bridge *bridge, u32 wants);

#endif /* BRIDGE_CORE_STEER_H */
