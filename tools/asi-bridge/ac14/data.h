/* SPDX-License-Identifier: GPL-2.0-only */
/* One cycle with the device, and errands. These return false if the bridge has trouble. */
#ifndef BRIDGE_AC14_DATA_H
#define BRIDGE_AC14_DATA_H

#include "gateway.h"

/* Returns whether the device has the outputs. */
bool data_exchange(struct bridge *bridge);
/* These run a cycle that reads or writes the attribute. */
bool fetch(struct bridge *bridge, u8 attribute, u16 *words, unsigned int count);
bool store(struct bridge *bridge, u8 attribute, u16 *words, unsigned int count);
/* Takes DS9, and forgets the slaves that have left. */
void take_losses(struct bridge *bridge, const u16 *lists);

#endif /* BRIDGE_AC14_DATA_H */
