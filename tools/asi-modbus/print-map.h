/* SPDX-License-Identifier: GPL-2.0-only */
/* The register map of a line as CSV. */
#ifndef MODBUS_PRINT_MAP_H
#define MODBUS_PRINT_MAP_H

#include "map.h"

/* Lists the slaves that are projected or detected, and those in @writable. */
void print_map(struct asi *asi, u64 writable);

#endif /* MODBUS_PRINT_MAP_H */
