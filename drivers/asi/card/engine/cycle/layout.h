/* SPDX-License-Identifier: GPL-2.0-only */
/* The layout of the table: the part of it that stays the same from cycle to cycle. */
#ifndef ASI_ENGINE_CYCLE_LAYOUT_H
#define ASI_ENGINE_CYCLE_LAYOUT_H

#include "../state.h"

/*
 * During a pause the card reads ID codes in place of data, so that lost slaves are still noticed.
 */
static inline enum asi_table_mode asi_table_mode_wanted(const struct asi_engine *engine)
{
	if (engine->line->phase != ASI_PHASE_NORMAL)
		return ASI_TABLE_IDLE;
	return engine->phases.paused ? ASI_TABLE_IDENTIFY : ASI_TABLE_DATA;
}

bool asi_table_lay_out(struct asi_engine *engine);

#endif /* ASI_ENGINE_CYCLE_LAYOUT_H */
