/* SPDX-License-Identifier: GPL-2.0-only */
/* Planning the card's table of cyclic calls. */
#ifndef ASI_ENGINE_CYCLE_TABLE_H
#define ASI_ENGINE_CYCLE_TABLE_H

#include "../state.h"

void asi_table_plan(struct asi_engine *engine);

#endif /* ASI_ENGINE_CYCLE_TABLE_H */
