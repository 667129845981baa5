/* SPDX-License-Identifier: GPL-2.0-only */
/* Following commits from the driver to the hardware, and to the wire. */
#ifndef ASI_CORE_PROCESS_DELIVERY_H
#define ASI_CORE_PROCESS_DELIVERY_H

#include "claim.h"

/* Whether the hardware has the claim's newest commit. The master need not be locked. */
static inline bool asi_commit_is_delivered(const struct asi_claim *claim)
{
	return (s32)(READ_ONCE(claim->master->claims.delivered) - READ_ONCE(claim->sending)) >= 0;
}

void asi_commits_note_sent(struct asi_claim *claim);
void asi_commit_await_delivery(struct asi_claim *claim);

#endif /* ASI_CORE_PROCESS_DELIVERY_H */
