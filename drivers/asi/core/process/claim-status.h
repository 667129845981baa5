/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling a program the state of its claim. The master must be locked. */
#ifndef ASI_CORE_PROCESS_CLAIM_STATUS_H
#define ASI_CORE_PROCESS_CLAIM_STATUS_H

#include "claim.h"

/* The commits that are not on the wire yet will never be reported as sent. */
static inline void asi_claim_forget_commits(struct asi_claim *claim)
{
	claim->first = claim->end;
	claim->not_in_batch = false;
}

void asi_claim_set_state(struct asi_claim *claim, enum asi_claim_state state);
void asi_claim_publish(struct asi_claim *claim);

#endif /* ASI_CORE_PROCESS_CLAIM_STATUS_H */
