/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking the slaves' replies to the calls of a cycle. */
#ifndef ASI_ENGINE_CYCLE_REPLIES_H
#define ASI_ENGINE_CYCLE_REPLIES_H

#include "../results.h"
#include "../state.h"

void asi_replies_take(struct asi_engine *engine, const struct asi_results *results);

#endif /* ASI_ENGINE_CYCLE_REPLIES_H */
