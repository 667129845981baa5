/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the engine, with one structure for each of its procedures. A u64 is a list of
 * addresses. The card driver uses only @plan and @line, and leaves the rest to the engine.
 */
#ifndef ASI_ENGINE_STATE_H
#define ASI_ENGINE_STATE_H

#include <linux/asi/card-regs.h>
#include <linux/asi/line.h>

#include "slave/node.h"

/**
 * struct asi_plan - what the card is to do
 * @enabled: the slave numbers to call in even and in odd cycles
 * @data: the nibble to send to each number: the low half in even cycles, the high half in odd ones
 * @expiry: what to do with each number if the host stops, as ASI_EXPIRY_*, for even and odd cycles
 * @slot: the management and inclusion calls to make, each with its tag
 * @tag: advances whenever @mode, @enabled or @data changes
 * @mode: &enum asi_table_mode
 * @new_expiry: @expiry or an option may have changed. The card driver clears this.
 */
struct asi_plan {
	u32 enabled[2];
	u8 data[ASI_CARD_NUMBERS];
	u8 expiry[2][ASI_CARD_NUMBERS];
	__le16 slot[ASI_CARD_SLOTS];
	u16 tag;
	u8 mode;
	bool new_expiry;
};

/**
 * enum asi_life - the stages in a slave's life on the line
 * @ASI_LIFE_ABSENT: no slave is known at this address.
 * @ASI_LIFE_DETECTED: its codes have been read, and it is in the LDS.
 * @ASI_LIFE_JOINING: it gets data calls, but only so that its identity can be read.
 * @ASI_LIFE_ACTIVE: it is in the LAS, and exchanges process data.
 * @ASI_LIFE_DRAINING: it gets its fail-safe values, because the line is being paused. It is
 *	active again when the pause ends.
 * @ASI_LIFE_LEAVING: it gets its fail-safe values, and goes back to ASI_LIFE_DETECTED once it has
 *	confirmed them.
 *
 * A slave without an identity skips ASI_LIFE_JOINING. One that stops answering becomes absent from
 * any stage.
 */
enum asi_life {
	ASI_LIFE_ABSENT,
	ASI_LIFE_DETECTED,
	ASI_LIFE_JOINING,
	ASI_LIFE_ACTIVE,
	ASI_LIFE_DRAINING,
	ASI_LIFE_LEAVING,
};

/* Only asi_life_set() writes this. The lists say the same as @stage, in a form that suits loops. */
struct asi_lives {
	u8 stage[ASI_ADDRESSES];
	u64 serving;		/* from ASI_LIFE_JOINING on: the slaves that get data calls */
	u64 draining;		/* from ASI_LIFE_DRAINING on */
	u64 leaving;		/* ASI_LIFE_LEAVING */
};

/* phases.c */
struct asi_phases {
	u32 serial_seen;	/* the last &asi_demand.serial that the engine has acted on */
	bool stopping;		/* the line is on its way offline */
	bool resets_sent;	/* since the stop, each slave that needs a reset has had one */
	bool paused;		/* the pause that the core demands has taken effect */
};

/* card-status.c */
struct asi_card_status {
	u8 status;			/* ASI_STATUS_* of the last report */
	bool low_voltage_counted;	/* for the present power fail */
};

/* slave/admission.c and scan/review.c */
struct asi_admission {
	u64 duplicate;		/* the card has seen two slaves answer */
	u64 identifying;	/* their identity is being read */
	u64 settled;		/* plain active slaves, admitted under the present demands */
	bool review_due;	/* it must be decided again which slaves may be active */
};

/* cycle/layout.c and cycle/table.c */
struct asi_table {
	u64 with_profile;	/* the served slaves that have a profile */
	u64 devices;		/* one served address of each device that has several */
	u64 driven;		/* they got commanded outputs in the last plan */
	u64 driven_bytes;	/* the list that @is_driven was filled from */
	u64 undelivered;	/* they did so in a plan that has not reached the card */
	u64 plan_due;		/* their profile needs the outputs to choose its next handshake */
	u64 nibble_not_sent_yet; /* no report has shown their present nibble on the wire */

	/* The layout says which slave each entry of the table is for, in even and in odd cycles. */
	bool new_layout;	/* it must be worked out again */
	u16 layout_tag;		/* the first table with the present layout */
	u8 owner[2][ASI_CARD_NUMBERS];	/* the slave of each entry, or 0 */
	u64 called[2];		/* all those slaves */
	u32 reassigned[2];	/* entries that the card may still be running for another slave */
	u8 b_nibbles[ASI_CARD_NUMBERS];	/* a mask of the nibbles that belong to B slaves */

	/* For the trace. These stay after a slave has left, since it may be called once more. */
	u32 b_numbers;		/* the numbers whose select bit at 0 means a B slave */
	u8 plain_bits[ASI_ADDRESSES];	/* see &asi_traced_calls.plain_bits */

	/* The parts of each slave's nibble. They are arrays, so that lanes.h can work on them. */
	u8 plain_out[ASI_ADDRESSES];		/* the bits that are digital outputs */
	u8 is_driven[ASI_ADDRESSES];		/* 0xff if it is in @driven, and otherwise 0 */
	u8 select[ASI_ADDRESSES];		/* the level of the select bit, if it has one */
	u8 handshake_bits[ASI_ADDRESSES];	/* all the other bits */
	u8 handshake[ASI_ADDRESSES];		/* their levels */
	u8 wire[ASI_ADDRESSES];			/* the whole nibble, as last planned */
};

/* cycle/replies.c */
struct asi_replies {
	u64 last_call_failed;
	u64 own_inputs;			/* a copy of &asi_node.own_inputs */
	u64 feed_lists;			/* a derived list depends on their digital inputs */
	u8 plain_in[ASI_ADDRESSES];	/* a copy of &asi_node.plain_in */
	u8 unheard[2];			/* reports since one was about an even, or an odd, cycle */
	u16 window_calls;		/* since the line's error rate was last worked out */
	u16 window_errors;		/* how many of those calls were not good at once */
};

/* slave/steps.c and scan/ */
struct asi_scan {
	u64 busy;		/* they have a step to take */
	u64 call_out;		/* the card has a call for them that it has not answered yet */
	u64 outdated;		/* that call belongs to a step that has been cancelled since */
	u64 sleeping;		/* their step must wait until &asi_node.wake_at */
	u64 needs_reset;	/* they left data exchange without confirming fail-safe values */
	u8 slot_address[ASI_CARD_SLOTS];	/* whose call is in each slot */
	u8 next;		/* the address that the round of the line comes to next */
};

struct asi_engine;

/* The management procedure that is in progress. */
struct asi_job {
	/* What to do next, or NULL if there is no job. See manage/job.h. */
	void (*step)(struct asi_engine *engine, u8 result);
	struct asi_request *request;	/* NULL if the job is automatic, or has been cancelled */
	bool automatic;			/* it gives a new slave its address, unasked */
	bool sleeping;			/* @step must wait until @until */
	u32 until;
	u64 touched;			/* the addresses to probe before the job ends */
	u16 failure;			/* the reason that it will end with */
	u16 call;			/* the call that is out */
	u8 tries;			/* how many more times that call may be made */

	u8 from, to;			/* the slave's address before the job and after it */
	bool ab;			/* it is an A/B slave */
	u8 type;			/* for a single call, its enum asi_call_type */
	u8 value;			/* the parameter or ID1 that the user has given */

	/* For readdress.c */
	u32 stored_by;			/* when the slave must have stored its new address */
	u8 attempts;			/* at the present write, each with its reading back */
	u8 id1;				/* the ID1 that the slave is to have */
	u8 old_id1;			/* the one that it had before the job */
	u8 present_id1;			/* the one that it has now */
	bool new_id1;			/* the user has asked for another ID1 */
	bool acknowledged;		/* the slave has answered the last write of ID1 */
};

/* manage/ */
struct asi_management {
	struct asi_job job;
	struct asi_request *queued;	/* the request that waits for @job to end */
	u64 reserved;			/* the job uses these addresses, so the scan leaves them */
};

/* slave/transfer.c */
struct asi_transfers {
	u64 running;
	u64 diverted;		/* the transfer has all four bits, so no process data flows */
};

struct asi_engine {
	struct asi_line *line;
	struct asi_plan plan;
	u32 now;		/* the card's clock at the last report, in microseconds */
	u8 slots_busy;		/* a bit for each slot whose call has not been answered yet */

	struct asi_lives lives;
	struct asi_phases phases;
	struct asi_card_status card;
	struct asi_admission admission;
	struct asi_table table;
	struct asi_replies replies;
	struct asi_scan scan;
	struct asi_management management;
	struct asi_transfers transfers;
	struct asi_node node[ASI_ADDRESSES];
};

/* Whether the card's clock has reached @time. The clock wraps. */
static inline bool asi_reached(const struct asi_engine *engine, u32 time)
{
	return (s32)(engine->now - time) >= 0;
}

/* Something has changed that the lists, or the admission of a slave, may depend on. */
static inline void asi_engine_changed(struct asi_engine *engine)
{
	engine->admission.review_due = true;
	asi_line_changed(engine->line);
}

#endif /* ASI_ENGINE_STATE_H */
