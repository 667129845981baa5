/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the front ends about a master's projected slaves. The master must not be locked. */
#ifndef ASI_CORE_FRONTEND_BINDINGS_H
#define ASI_CORE_FRONTEND_BINDINGS_H

#include "../master.h"

void asi_bindings_init(struct asi_master *master);
void asi_bindings_start(struct asi_master *master);
void asi_bindings_update(struct asi_master *master);
void asi_bindings_stop(struct asi_master *master);

#endif /* ASI_CORE_FRONTEND_BINDINGS_H */
