// SPDX-License-Identifier: GPL-2.0-only
/* Telling a program the state of its claim. */
#include "../line/notice.h"
#include "claim-status.h"

/* Netlink listeners are told at once, and the program at the next asi_claim_publish(). */
void asi_claim_set_state(struct asi_claim *claim, enum asi_claim_state state)
{
	WRITE_ONCE(claim->status.state, state);
	asi_claim_forget_commits(claim);
	asi_notice(claim->master, (struct asi_notice){
		.op.fields = ASI_HAS_SLAVES | ASI_HAS_CLAIM_STATE,
		.type = ASI_NOTICE_CLAIM,
		.slaves = claim->slaves,
		.claim_state = state,
	});
}

/* Copy the status into the claim's page, with two copies and a latch like those of snapshots. */
void asi_claim_publish(struct asi_claim *claim)
{
	const size_t used = offsetof(struct asi_claim_status, reserved);

	if (!memcmp(&claim->status, &claim->published, used))
		return;
	memcpy(&claim->published, &claim->status, used);
	claim->status_latch++;
	/* A slow reader that sees this copy change must also see the last advance of the latch. */
	smp_wmb();
	claim->map->status[claim->status_latch & 1] = claim->status;
	/* This pairs with the program's acquire of the latch. */
	smp_store_release(&claim->map->status_latch, claim->status_latch);
}
