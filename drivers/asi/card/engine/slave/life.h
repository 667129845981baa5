/* SPDX-License-Identifier: GPL-2.0-only */
/* A slave's life on the line: being detected, entering data exchange, and leaving it again. */
#ifndef ASI_ENGINE_SLAVE_LIFE_H
#define ASI_ENGINE_SLAVE_LIFE_H

#include "../state.h"

void asi_slave_detected(struct asi_engine *engine, unsigned int address,
			const struct asi_profile *profile, bool extended);
void asi_slave_forget(struct asi_engine *engine, unsigned int address);

void asi_exchange_start(struct asi_engine *engine, unsigned int address);
void asi_exchange_stop(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_exchange_lose(struct asi_engine *engine, unsigned int address);

#endif /* ASI_ENGINE_SLAVE_LIFE_H */
