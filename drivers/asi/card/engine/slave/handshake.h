/* SPDX-License-Identifier: GPL-2.0-only */
/* What the handshakes of all profiles share: their start, their errors and reading an identity. */
#ifndef ASI_ENGINE_SLAVE_HANDSHAKE_H
#define ASI_ENGINE_SLAVE_HANDSHAKE_H

#include "../state.h"

void asi_node_describe(struct asi_engine *engine, unsigned int address);
void asi_handshake_restart(struct asi_engine *engine, unsigned int address);
void asi_handshake_divert(struct asi_engine *engine, unsigned int address);
void asi_handshake_error(struct asi_engine *engine, unsigned int address, bool error);
void asi_identity_read(struct asi_engine *engine, unsigned int address,
		       const struct asi_identity *identity);

#endif /* ASI_ENGINE_SLAVE_HANDSHAKE_H */
