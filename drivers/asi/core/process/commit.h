/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking commits from the claims' mailboxes. The master must be locked. */
#ifndef ASI_CORE_PROCESS_COMMIT_H
#define ASI_CORE_PROCESS_COMMIT_H

#include "claim.h"

void asi_commits_update(struct asi_master *master);
void asi_commit_take(struct asi_claim *claim);
void asi_commit_discard(struct asi_claim *claim);

#endif /* ASI_CORE_PROCESS_COMMIT_H */
