/* SPDX-License-Identifier: GPL-2.0-only */
/* Explicit messages of EtherNet/IP. These return false or 0 if the bridge has trouble. */
#ifndef BRIDGE_AC14_ENIP_H
#define BRIDGE_AC14_ENIP_H

#include "gateway.h"

bool enip_open(struct bridge *bridge);
void enip_close(struct bridge *bridge);
/*
 * Reads an attribute of our master, which must have from @least to @most words. Returns how many it
 * has. The rest of @words is zeroed.
 */
unsigned int enip_get(struct bridge *bridge, u8 attribute, u16 *words, unsigned int least,
		      unsigned int most);
bool enip_set(struct bridge *bridge, u8 attribute, const u16 *words, unsigned int count);

#endif /* BRIDGE_AC14_ENIP_H */
