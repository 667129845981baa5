/* SPDX-License-Identifier: GPL-2.0-only */
/* The status in the card's reports: power fails, earth faults and the card's watchdog. */
#ifndef ASI_ENGINE_CARD_STATUS_H
#define ASI_ENGINE_CARD_STATUS_H

#include "results.h"
#include "state.h"

/* The flags of &asi_line.conditions that come from the card's status. */
#define ASI_CARD_CONDITIONS (ASI_FLAG_POWER_FAIL | ASI_FLAG_LOW_VOLTAGE | ASI_FLAG_EARTH_FAULT)

/* Give the flags in @which the values that they have in @values. */
static inline void asi_set_conditions(struct asi_engine *engine, u32 which, u32 values)
{
	u32 conditions = (engine->line->conditions & ~which) | values;

	if (conditions != engine->line->conditions)
		asi_engine_changed(engine);
	engine->line->conditions = conditions;
}

void asi_card_status_take(struct asi_engine *engine, const struct asi_results *results);

#endif /* ASI_ENGINE_CARD_STATUS_H */
