/* SPDX-License-Identifier: GPL-2.0-only */
/* Giving front ends the inputs of single slaves. */
#ifndef ASI_CORE_PROCESS_SAMPLE_H
#define ASI_CORE_PROCESS_SAMPLE_H

#include "../master.h"

/* The master must be locked. */
void asi_listeners_update(struct asi_master *master);

#endif /* ASI_CORE_PROCESS_SAMPLE_H */
