/* SPDX-License-Identifier: GPL-2.0-only */
/* Which programs a cycle should wait for. These need the master locked. */
#ifndef ASI_CORE_PROCESS_REACTION_H
#define ASI_CORE_PROCESS_REACTION_H

#include "claim.h"

void asi_reactions_begin(struct asi_master *master, u64 now);
void asi_reaction_arrives(struct asi_claim *claim);

#endif /* ASI_CORE_PROCESS_REACTION_H */
