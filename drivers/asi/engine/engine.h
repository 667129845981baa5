/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The AS-i master, in plain C. For each report of the card, call asi_engine_results(),
 * asi_engine_advance() and asi_engine_plan(), and give the card the plan. After a
 * change to the line call the last two, and after a change of outputs the last.
 */
#ifndef ASI_ENGINE_H
#define ASI_ENGINE_H

#include <linux/asi/card-regs.h>
#include <linux/asi/line.h>

#include "calls.h"
#include "node.h"

#define ASI_MANAGEMENT_SLOT	0

/**
 * struct asi_results - what the card has done since its last report
 * @clock_us: the card's clock, which is the engine's only one
 * @cycles: how many cycles have passed; @result is that of the last
 * @cycle_us: its length
 * @table_tag: the table that it ran
 * @odd: whether it was an odd one
 * @status: ASI_STATUS_*
 * @power_fails: how many have begun
 * @earth_faults: how many have begun
 * @result: by slave number
 * @reply: by slot: the tag of the last call made, and its result
 */
struct asi_results {
	u32 clock_us;
	u32 cycles;
	u16 cycle_us;
	u16 table_tag;
	bool odd;
	u8 status;
	u8 power_fails;
	u8 earth_faults;
	const u8 *result;
	const __le16 *reply;
};

/**
 * struct asi_plan - what the card is to do
 * @enabled: the slave numbers to call in even and odd cycles
 * @data: their nibbles, as in &struct asi_card_table
 * @expiry: as in &struct asi_card_setup
 * @slot: as in &struct asi_card_requests
 * @tag: changes with @mode, @enabled or @data
 * @mode: &enum asi_table_mode
 * @new_expiry: @expiry or an option may have changed; for the caller to clear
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

struct asi_engine;

/* The management procedure in progress. */
struct asi_job {
	/* Takes the result of its call; or ASI_RESULT_NONE, while it has none out. */
	void (*step)(struct asi_engine *engine, u8 result);
	struct asi_request *request;	/* none if automatic or cancelled */
	u64 touched;			/* addresses to look at before it ends */
	u32 until;
	u32 stored_by;
	u16 call;
	u16 failure;
	u8 tries;
	u8 attempts;
	u8 type;
	u8 value;
	u8 from, to;
	u8 id1;				/* wanted */
	u8 old_id1;
	u8 present_id1;
	bool automatic;
	bool sleeping;
	bool ab;
	bool new_id1;
	bool acknowledged;
};

struct asi_engine {
	struct asi_line *line;
	struct asi_plan plan;
	struct asi_node node[ASI_ADDRESSES];
	u32 now;
	u8 status;
	bool low_counted;
	bool review;		/* who may be active has to be decided again */
	bool stopping;
	bool swept;		/* the unsafe have been sent a reset since the stop */
	bool quiet;		/* the pause has taken effect */

	/* Data exchange */
	u64 serving;		/* in the table: the LAS, and those being identified */
	u64 combined;		/* those with a profile of their own */
	u64 driving;		/* those that got commanded values in the last plan */
	u64 undelivered;	/* those of them whose plan did not reach the card */
	u64 draining;		/* on their way to fail-safe values */
	u64 leaving;		/* to leave the table once they are there */
	u64 unsafe;		/* left it without confirming them */
	u64 due;		/* their profile wants to plan */
	u64 spread;		/* heads of multi-address devices */
	u64 unseen;		/* the card has yet to run their present nibble */
	u64 missing;		/* may have left their last call unanswered */
	u64 own_inputs;		/* as their nodes say */
	u64 sensors;		/* whose inputs feed a list */
	u64 transferring;
	u64 diverted;		/* not in the state in which they exchange values */
	u64 doubled;		/* the card has seen two slaves answer */
	u32 moved[2];		/* entries that the card may still run for another slave */
	u64 called[2];		/* in even and in odd cycles */
	u8 owner[2][ASI_CARD_NUMBERS];
	/* Side by side, to be worked on in lanes. The first two are copies from the nodes. */
	u8 plain_in[ASI_ADDRESSES];
	u8 plain_out[ASI_ADDRESSES];
	u8 select[ASI_ADDRESSES];	/* the level of the select bit, if there is one */
	u8 spare[ASI_ADDRESSES];	/* the bits that are neither that nor outputs, */
	u8 handshake[ASI_ADDRESSES];	/* and their level */
	u8 wire[ASI_ADDRESSES];		/* the whole nibble, as last planned */
	u8 of_b[ASI_CARD_NUMBERS];	/* the nibbles of the table that B slaves own */
	u8 unheard[2];		/* reports since the last of an even and an odd cycle */
	u16 layout_tag;
	u16 window_calls, window_errors;
	bool new_layout;

	/* Inclusion */
	u64 wanting;		/* have a step to take */
	u64 calling;		/* have their call out */
	u64 outdated;		/* that call is for a step since abandoned */
	u64 sleeping;
	u64 reserved;		/* management is using them */
	u8 slot_address[ASI_CARD_SLOTS];
	u8 slots_busy;
	u8 scan;

	/* Management */
	struct asi_job job;
	struct asi_request *queued;
};

/* Whether the plan has a management call that has yet to be answered. */
static inline bool asi_engine_is_managing(const struct asi_engine *engine)
{
	return engine->slots_busy & BIT(ASI_MANAGEMENT_SLOT);
}

void asi_engine_init(struct asi_engine *engine, struct asi_line *line);
void asi_engine_results(struct asi_engine *engine, const struct asi_results *results);
void asi_engine_advance(struct asi_engine *engine);
void asi_engine_plan(struct asi_engine *engine);
void asi_engine_plan_failed(struct asi_engine *engine);
void asi_engine_submit(struct asi_engine *engine, struct asi_request *request);
void asi_engine_cancel(struct asi_engine *engine, struct asi_request *request,
		       enum asi_reason reason);
void asi_engine_card_lost(struct asi_engine *engine);
void asi_engine_card_found(struct asi_engine *engine);

#endif /* ASI_ENGINE_H */
