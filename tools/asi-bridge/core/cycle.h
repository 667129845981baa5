/* SPDX-License-Identifier: GPL-2.0-only */
/* One cycle: the kernel's demand, an exchange with the device, and the report. */
#ifndef BRIDGE_CORE_CYCLE_H
#define BRIDGE_CORE_CYCLE_H

#include "bridge.h"

/* These return false if the bridge has trouble. */
bool bridge_cycle(struct bridge *bridge);
/* Runs cycles for at least that long. */
bool cycle_for(struct bridge *bridge, int ms);
/* Runs a cycle, and a survey if one is due. It is for long waits, and for none inside a survey. */
bool bridge_idle(struct bridge *bridge);
bool bridge_survey(struct bridge *bridge);
/* Gets a new demand if the outputs are too old. A driver calls this before each write of them. */
bool refresh_outputs(struct bridge *bridge);

/* Tells the kernel that the device is out of reach. */
void report_fault(struct bridge *bridge);
/* Says how far the running request has got. Returns false if it should be given up. */
bool is_still_wanted(struct bridge *bridge, unsigned int done);

#endif /* BRIDGE_CORE_CYCLE_H */
