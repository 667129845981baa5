/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and setting the stage of a slave's life. */
#ifndef ASI_ENGINE_SLAVE_STAGE_H
#define ASI_ENGINE_SLAVE_STAGE_H

#include "../state.h"

static inline enum asi_life asi_life_of(const struct asi_engine *engine, unsigned int address)
{
	return engine->lives.stage[address];
}

static inline void asi_life_set(struct asi_engine *engine, unsigned int address,
				enum asi_life stage)
{
	struct asi_lives *lives = &engine->lives;

	lives->stage[address] = stage;
	asi_list_assign(&engine->line->lds, address, stage >= ASI_LIFE_DETECTED);
	asi_list_assign(&lives->serving, address, stage >= ASI_LIFE_JOINING);
	asi_list_assign(&lives->draining, address, stage >= ASI_LIFE_DRAINING);
	asi_list_assign(&lives->leaving, address, stage == ASI_LIFE_LEAVING);
}

#endif /* ASI_ENGINE_SLAVE_STAGE_H */
