/* SPDX-License-Identifier: GPL-2.0-only */
/* Inclusion: from the first call to an address until its slave is in data exchange. */
#ifndef ASI_ENGINE_SCAN_INCLUSION_H
#define ASI_ENGINE_SCAN_INCLUSION_H

#include "../state.h"

void asi_inclusion_result(struct asi_engine *engine, unsigned int slot, u8 result);

#endif /* ASI_ENGINE_SCAN_INCLUSION_H */
