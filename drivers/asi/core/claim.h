/* SPDX-License-Identifier: GPL-2.0-only */
/* A program's right to the outputs of some slaves. */
#ifndef ASI_CORE_CLAIM_H
#define ASI_CORE_CLAIM_H

#include "core.h"

#define for_each_claim(claim, master)	list_for_each_entry(claim, &(master)->claims, node)

/* A commit that the driver has been given, and the batch of outputs that it is part of. */
struct asi_handed {
	u32 number;
	u32 batch;
};

struct asi_claim {
	struct asi_master *master;
	struct file *device_file;	/* keeps the master, and says whose claim it is */
	struct pid *creator;
	struct asi_output_map *map;	/* the owner can write anything into it, at any time */
	u64 watchdog_ns;
	u32 seen;
	bool auto_resume;

	/* Guarded by the master's lock. */
	struct list_head node;		/* on the master's list while it has slaves */
	u64 slaves;
	u64 known;			/* those that have been active during the claim */
	struct list_head owners;	/* see owner.c */
	u64 looked_ns;			/* when the kernel last looked into the mailbox */
	u64 deadline;			/* of the watchdog */
	u64 send_by;			/* and an earlier one, until the hardware has the commit */
	u32 sending;			/* the master's first that can have it */
	struct asi_claim_status status;
	struct asi_claim_status published;
	u32 latch;
	unsigned int buffer;		/* the one that is the kernel's */
	u32 number;			/* of the commit in that buffer */
	bool unhanded;			/* the driver has yet to be given that commit */
	bool holds;			/* some of its slaves are to keep their last outputs */
	bool orphaned;			/* the process that made it has ended */
	/* The commits that have yet to be on the wire are those from @first up to @end. */
	unsigned int first, end;
	struct asi_handed handed[ASI_BATCHES];
};

/* commit.c */
void asi_claim_set_state(struct asi_claim *claim, enum asi_claim_state state);
void asi_claim_publish(struct asi_claim *claim);
void asi_claim_serve(struct asi_claim *claim);
void asi_claim_discard(struct asi_claim *claim);
void asi_claim_await_hold(struct asi_claim *claim);

/* owner.c */
int asi_owner_add(struct asi_claim *claim, struct vm_area_struct *vma);
bool asi_owners_have_ended(struct asi_claim *claim);
void asi_owners_free(struct list_head *owners);

/* claim.c */
enum asi_reason asi_claim_add(struct asi_claim *claim, struct asi_op *op);
enum asi_reason asi_claim_remove(struct asi_claim *claim);
enum asi_reason asi_claim_commit(struct asi_claim *claim);
enum asi_reason asi_claim_acknowledge(struct asi_claim *claim);

#endif /* ASI_CORE_CLAIM_H */
