/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Comparing the line with the plan, to decide which slave belongs where. Nothing here changes the
 * line.
 */
#ifndef ASICTL_COMMISSION_PLAN_H
#define ASICTL_COMMISSION_PLAN_H

#include <linux/asi/plain.h>

#include "job.h"

/* What we propose to do with the new slave at address 0. */
struct offer {
	unsigned int address;	/* the address to give it, or 0 if none suits it */
	bool needs_id1;		/* it fits there only after the planned ID1 is written to it */
	bool doubtful;		/* the user must confirm, even if the address was announced */
	char remarks[1024];	/* sentences to show to the user, each after a space */
};

const struct asi_config *plan_of(const struct job *job);
/* Returns an address with the name that the plan gives it, such as "7B (Gate)". */
const char *planned_text(const struct job *job, unsigned int address);
/* These return the planned slaves: all, those not connected, and those of the wrong type. */
u64 planned(const struct job *job);
u64 absent(const struct job *job);
u64 mismatched(const struct job *job);
/* Returns the address whose slave the user should connect next, or 0 if any slave will do. */
unsigned int wanted(const struct job *job);
/* Returns the lowest address that is free for an A/B (@ab) or a standard slave, or 0. */
unsigned int next_free(const struct job *job, bool ab);
/* Proposes an address for a new slave that has @codes. */
struct offer make_offer(const struct job *job, const struct asi_codes *codes);

#endif /* ASICTL_COMMISSION_PLAN_H */
