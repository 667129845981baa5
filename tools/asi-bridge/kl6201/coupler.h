/* SPDX-License-Identifier: GPL-2.0-only */
/* Modbus, and the coupler's own registers. These return false if the bridge has trouble. */
#ifndef BRIDGE_KL6201_COUPLER_H
#define BRIDGE_KL6201_COUPLER_H

#include "terminal.h"

/* Connects, makes sure that this is a coupler with an AS-i terminal, and finds its offset. */
bool coupler_open(struct bridge *bridge);
void coupler_close(struct bridge *bridge);
/* Makes sure that the terminal can have at least, or @exactly, that many registers. */
bool coupler_check_size(struct bridge *bridge, int registers, bool exactly);
/* Sets the watchdog up. It is stopped meanwhile, so all outputs must be off. */
bool coupler_arm(struct bridge *bridge, unsigned int watchdog_ms);
/* Writes and reads the terminal's image in one request. */
bool coupler_exchange(struct bridge *bridge, const u16 *out, u16 *in);
bool coupler_restart(struct bridge *bridge);

#endif /* BRIDGE_KL6201_COUPLER_H */
