/* SPDX-License-Identifier: GPL-2.0-only */
/* The job that changes a slave's address or ID1. */
#ifndef ASI_ENGINE_MANAGE_READDRESS_H
#define ASI_ENGINE_MANAGE_READDRESS_H

#include "../state.h"

void asi_readdress_begin(struct asi_engine *engine, u8 result);

#endif /* ASI_ENGINE_MANAGE_READDRESS_H */
