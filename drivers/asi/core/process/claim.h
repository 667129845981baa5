/* SPDX-License-Identifier: GPL-2.0-only */
/* A claim: a program's exclusive right to set the outputs of some slaves. */
#ifndef ASI_CORE_PROCESS_CLAIM_H
#define ASI_CORE_PROCESS_CLAIM_H

#include "../master.h"

#define asi_for_each_claim(claim, master) list_for_each_entry(claim, &(master)->claims.list, node)

/* A commit that the driver has been given, and the &asi_line.batch that contains it. */
struct asi_commit_in_flight {
	u32 number;
	u32 batch;
};

struct asi_claim {
	struct asi_master *master;
	struct file *device_file;	/* the /dev/asiN that it was made through, or NULL */
	struct pid *creator;
	struct asi_output_map *map;	/* the program can write anything into it, at any time */
	u64 watchdog_ns;
	u32 seen;			/* number of the snapshot that an exchange returned */
	bool auto_resume;

	/* The master's lock protects all that follows. */
	struct list_head node;		/* on the master's list, until the claim ends */
	u64 slaves;
	u64 ever_active;		/* the addresses that have been active during the claim */
	struct list_head owners;	/* the processes that can commit; see owner.c */
	bool orphaned;			/* they have all ended */
	bool keeps_last;		/* it drives a slave that is to keep its last outputs */

	/* A claim without a device file drives only some bits of one slave; see bit-claim.c. */
	u8 driven_bits;
	u8 bit_values;

	struct asi_claim_status status;
	struct asi_claim_status published;	/* @status as the program last got it */
	u32 status_latch;

	unsigned int buffer;		/* the buffer of @map that belongs to the kernel */
	u32 number;			/* of the commit in that buffer */
	bool not_in_batch;		/* the driver has yet to be given that commit */
	u32 sending;			/* the first &asi_claims.sendings that can contain it */
	u64 checked_ns;			/* when the kernel last checked the mailbox */
	u64 deadline;			/* when the watchdog expires */
	u64 send_by;			/* when it expires if the hardware lacks the commit */

	/* See reaction.c. */
	bool wants_cycle;		/* its exchange has asked for the next cycle's inputs */
	bool reacting;			/* it has been given them, and has not committed since */
	u8 slow_reactions;		/* how many in a row have taken too long */

	/* A ring of the commits that have yet to be on the wire, from @first up to @end. */
	unsigned int first, end;
	struct asi_commit_in_flight in_flight[ASI_BATCHES];
};

int asi_claim_init(struct asi_claim *claim, struct asi_master *master, u64 slaves, u64 watchdog_ns);
void asi_claim_destroy(struct asi_claim *claim);

/* All that follow need the master locked. */
enum asi_reason asi_claim_add(struct asi_claim *claim, struct asi_op *op);
enum asi_reason asi_claim_remove(struct asi_claim *claim);
enum asi_reason asi_claim_commit(struct asi_claim *claim, const struct asi_wait *wait);
enum asi_reason asi_claim_acknowledge(struct asi_claim *claim);

u64 asi_claims_of_others(struct asi_master *master, const struct file *device_file);
u64 asi_claims_of_frontends(struct asi_master *master);
pid_t asi_claims_creator(struct asi_master *master, unsigned int address,
			 struct pid_namespace *pid_ns);
void asi_claims_hold(struct asi_master *master, u64 slaves);
void asi_claims_update_lists(struct asi_master *master);

#endif /* ASI_CORE_PROCESS_CLAIM_H */
