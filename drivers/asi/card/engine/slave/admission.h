/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules that say whether a detected slave may be active. */
#ifndef ASI_ENGINE_SLAVE_ADMISSION_H
#define ASI_ENGINE_SLAVE_ADMISSION_H

#include "../state.h"

/* Whether the line is in a state in which slaves are activated at all. */
static inline bool asi_may_activate(const struct asi_engine *engine)
{
	return engine->line->phase >= ASI_PHASE_ACTIVATION && !engine->phases.stopping &&
	       !engine->line->demand->paused && !engine->phases.paused;
}

enum asi_reason asi_why_not_admitted(const struct asi_engine *engine, unsigned int address);
void asi_set_duplicate(struct asi_engine *engine, unsigned int address, bool duplicate);

#endif /* ASI_ENGINE_SLAVE_ADMISSION_H */
