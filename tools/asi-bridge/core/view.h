/* SPDX-License-Identifier: GPL-2.0-only */
/* The slaves in a bridge's view, and how they compare with the projection. */
#ifndef BRIDGE_CORE_VIEW_H
#define BRIDGE_CORE_VIEW_H

#include <linux/asi/slave.h>

#include "bridge.h"

/* What a device reports where it has no codes */
#define NO_CODES	0xffff

struct asi_codes unpack_codes(raw_codes raw);
/* The bits and channels of a detected slave. */
struct asi_slave describe(const struct bridge *bridge, unsigned int address);
/* Whether the slave is detected, and the mode and the projection allow it to be active. */
bool is_admitted(const struct bridge *bridge, unsigned int address);
/* The codes to store for a projected address, where the device now stores @stored. */
raw_codes projected_codes(const struct bridge *bridge, unsigned int address, raw_codes stored);

/* Removes slaves from the view. The kernel is told that they were away, even if they return. */
void forget_slaves(struct bridge *bridge, u64 addresses);
/* Puts new lists into the view. @codes are those of all the slaves in @lds. */
void take_lists(struct bridge *bridge, u64 lds, u64 las, const raw_codes *codes);
/* Sets the phase, and forgets all slaves if the line has gone back to an earlier one. */
void take_phase(struct bridge *bridge, enum asi_phase phase);
/* Records that a slave has been sent a parameter. @echo is UNSET if the device does not tell. */
void note_parameter(struct bridge *bridge, unsigned int address, u8 parameter, int echo);
void note_retries(struct bridge *bridge, unsigned int address, u16 count);
/* Sets the projection and the parameter of an address from what a device has stored. */
void adopt_slave(struct asi_config *config, unsigned int address, raw_codes codes, u8 waived);
void adopt_parameter(struct asi_config *config, unsigned int address, u8 parameter);

#endif /* BRIDGE_CORE_VIEW_H */
