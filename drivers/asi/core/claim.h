/* SPDX-License-Identifier: GPL-2.0-only */
/* A program's right to the outputs of some slaves. */
#ifndef ASI_CORE_CLAIM_H
#define ASI_CORE_CLAIM_H

#include "core.h"

/* A commit that has been taken, and the batch of outputs that it is part of. */
struct asi_taken {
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
	u64 deadline;
	struct asi_claim_status status;
	struct asi_claim_status published;
	u32 latch;
	struct asi_taken taken[2];	/* not yet on the wire; the newest first */
	unsigned int taken_count;
	unsigned int buffer;		/* the one that is the kernel's */
};

enum asi_reason asi_claim_add(struct asi_claim *claim, struct asi_op *op);
enum asi_reason asi_claim_remove(struct asi_claim *claim);
enum asi_reason asi_claim_commit(struct asi_claim *claim);
enum asi_reason asi_claim_acknowledge(struct asi_claim *claim);

#endif /* ASI_CORE_CLAIM_H */
