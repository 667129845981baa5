/* SPDX-License-Identifier: GPL-2.0-only */
/* Draining: giving slaves their fail-safe values, and waiting until they have confirmed them. */
#ifndef ASI_ENGINE_SLAVE_DRAIN_H
#define ASI_ENGINE_SLAVE_DRAIN_H

#include "../state.h"

void asi_drain(struct asi_engine *engine, u64 slaves, enum asi_reason reason);
void asi_retire(struct asi_engine *engine, u64 slaves, enum asi_reason reason);
void asi_drain_cancel(struct asi_engine *engine);
bool asi_drain_advance(struct asi_engine *engine);

#endif /* ASI_ENGINE_SLAVE_DRAIN_H */
