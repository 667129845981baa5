/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting jobs, for a user's request or to address a new slave, and keeping them going. */
#ifndef ASI_ENGINE_MANAGE_START_H
#define ASI_ENGINE_MANAGE_START_H

#include "../state.h"

/* Whether there is a job or a request, or a slave at address 0 that may need an address. */
static inline bool asi_management_has_work(const struct asi_engine *engine)
{
	return engine->management.job.step || engine->management.queued ||
	       asi_in(engine->line->lds, 0);
}

void asi_management_advance(struct asi_engine *engine);
void asi_management_cancel(struct asi_engine *engine, struct asi_request *request,
			   enum asi_reason reason);

#endif /* ASI_ENGINE_MANAGE_START_H */
