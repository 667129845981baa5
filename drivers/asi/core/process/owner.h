/* SPDX-License-Identifier: GPL-2.0-only */
/* The owners of a claim: the processes that have mapped its outputs, and so can commit. */
#ifndef ASI_CORE_PROCESS_OWNER_H
#define ASI_CORE_PROCESS_OWNER_H

#include "claim.h"

int asi_owner_add(struct asi_claim *claim, struct vm_area_struct *vma);
bool asi_owners_have_ended(struct asi_claim *claim);
void asi_owners_free(struct list_head *owners);

#endif /* ASI_CORE_PROCESS_OWNER_H */
