/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine: an AS-i master for a card that only repeats a table of calls. It is plain C, so it
 * has no locks, clock or allocation. Its caller passes reports in, and takes plans out:
 *
 *   after a report of the card      asi_engine_results(), asi_engine_advance(), asi_engine_plan()
 *   after a change of the demands   asi_engine_advance(), asi_engine_plan()
 *   after a change of the outputs   asi_engine_plan()
 */
#ifndef ASI_ENGINE_ENGINE_H
#define ASI_ENGINE_ENGINE_H

#include "results.h"
#include "slots.h"
#include "state.h"

/* Whether the plan has a management call that has not been answered yet. */
static inline bool asi_engine_is_managing(const struct asi_engine *engine)
{
	return engine->slots_busy & BIT(ASI_MANAGEMENT_SLOT);
}

/* Whether the next plan may have to switch slaves to their fail-safe values, or stop the line. */
static inline bool asi_engine_is_making_safe(const struct asi_engine *engine)
{
	return engine->line->derived->undriven || engine->lives.draining ||
	       engine->phases.stopping || engine->line->phase != ASI_PHASE_NORMAL;
}

void asi_engine_init(struct asi_engine *engine, struct asi_line *line);
void asi_engine_results(struct asi_engine *engine, const struct asi_results *results);
void asi_engine_advance(struct asi_engine *engine);
void asi_engine_plan(struct asi_engine *engine);
void asi_engine_plan_failed(struct asi_engine *engine);
void asi_engine_submit(struct asi_engine *engine, struct asi_request *request);
void asi_engine_cancel(struct asi_engine *engine, struct asi_request *request,
		       enum asi_reason reason);
void asi_engine_card_lost(struct asi_engine *engine);
void asi_engine_card_found(struct asi_engine *engine);

#endif /* ASI_ENGINE_ENGINE_H */
