/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning the changes of a line into notices and log messages. */
#ifndef ASI_CORE_LINE_ANNOUNCE_H
#define ASI_CORE_LINE_ANNOUNCE_H

#include "../master.h"

void asi_announce_init(struct asi_master *master);
void asi_announce_changes(struct asi_master *master, u64 now);
void asi_forget_last_fault(struct asi_master *master);

#endif /* ASI_CORE_LINE_ANNOUNCE_H */
