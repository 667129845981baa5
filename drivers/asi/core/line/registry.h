/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding masters by their numbers. */
#ifndef ASI_CORE_LINE_REGISTRY_H
#define ASI_CORE_LINE_REGISTRY_H

#include "../master.h"

int asi_registry_reserve(struct asi_master *master);
void asi_registry_release(struct asi_master *master);
void asi_registry_show(struct asi_master *master, bool shown);
void asi_registry_exit(void);

struct asi_master *asi_master_get(unsigned int number);
struct asi_master *asi_master_get_next(unsigned long *number);
unsigned int asi_masters_serial(void);

#endif /* ASI_CORE_LINE_REGISTRY_H */
