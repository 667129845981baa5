/* SPDX-License-Identifier: GPL-2.0-only */
/* The phases of a master: offline, detection, activation and normal operation. */
#ifndef ASI_ENGINE_PHASES_H
#define ASI_ENGINE_PHASES_H

#include "state.h"

void asi_phases_advance(struct asi_engine *engine);
void asi_phases_collapse(struct asi_engine *engine, enum asi_reason reason);
bool asi_phases_are_settled(const struct asi_engine *engine);

#endif /* ASI_ENGINE_PHASES_H */
