/* SPDX-License-Identifier: GPL-2.0-only */
/* Each master's timer, which keeps the core's guarantees while a driver is stalled. */
#ifndef ASI_CORE_PROCESS_TIMER_H
#define ASI_CORE_PROCESS_TIMER_H

#include "../master.h"

/* The timer's period, which is longer than any cycle. */
#define ASI_TICK_MS	12

void asi_timer_init(struct asi_master *master, const unsigned int *timeout_ms);
void asi_timer_start(struct asi_master *master);
void asi_timer_stop(struct asi_master *master);
int asi_timers_init(void);
void asi_timers_exit(void);

#endif /* ASI_CORE_PROCESS_TIMER_H */
