/* SPDX-License-Identifier: GPL-2.0-only */
/* What the transfers of all profiles share: when one may start, its time limit and its end. */
#ifndef ASI_ENGINE_SLAVE_TRANSFER_H
#define ASI_ENGINE_SLAVE_TRANSFER_H

#include "../state.h"

void asi_transfer_submit(struct asi_engine *engine, struct asi_request *request);
void asi_transfer_end(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_transfer_abort(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_transfer_advance(struct asi_engine *engine);

#endif /* ASI_ENGINE_SLAVE_TRANSFER_H */
