// SPDX-License-Identifier: GPL-2.0-only
/* The engine's entry points, which run its procedures in the right order. */
#include "card-status.h"
#include "cycle/replies.h"
#include "cycle/table.h"
#include "engine.h"
#include "manage/job.h"
#include "manage/start.h"
#include "phases.h"
#include "scan/inclusion.h"
#include "scan/review.h"
#include "scan/round.h"
#include "slave/drain.h"
#include "slave/transfer.h"

/* The line shows a master fault until asi_engine_card_found(). */
void asi_engine_init(struct asi_engine *engine, struct asi_line *line)
{
	memset(engine, 0, sizeof(*engine));
	engine->line = line;
	engine->phases.serial_seen = line->demand->serial;
	engine->phases.resets_sent = true;
	line->conditions |= ASI_FLAG_MASTER_FAULT;
	asi_engine_changed(engine);
}

/* The card no longer reports, so nothing is known about the line. */
void asi_engine_card_lost(struct asi_engine *engine)
{
	asi_phases_collapse(engine, ASI_REASON_MASTER_FAULT);
	asi_set_conditions(engine, ASI_CARD_CONDITIONS | ASI_FLAG_MASTER_FAULT,
			   ASI_FLAG_MASTER_FAULT);
}

/* The card has begun a new session, and so has no table and no calls. */
void asi_engine_card_found(struct asi_engine *engine)
{
	memset(&engine->plan, 0, sizeof(engine->plan));
	memset(engine->table.called, 0, sizeof(engine->table.called));
	engine->line->batch++;
	engine->table.layout_tag = 0;
	engine->slots_busy = 0;
	engine->scan.call_out = 0;
	engine->scan.outdated = 0;
	engine->card.status = 0;
	engine->table.new_layout = true;
	asi_set_conditions(engine, ASI_FLAG_MASTER_FAULT, 0);
}

static void count_cycles(struct asi_line *line, const struct asi_results *results)
{
	u32 length = results->cycle_us;

	line->cycle += results->cycles;
	line->missed_cycles += results->cycles - 1;
	line->cycle_time_us = length;
	line->counter[ASI_COUNTER_CYCLES] += results->cycles;
	line->counter[ASI_COUNTER_MISSED_INTERRUPTS] += results->cycles - 1;
	if (!line->cycle_time_min_us || length < line->cycle_time_min_us)
		line->cycle_time_min_us = length;
	if (length > line->cycle_time_max_us)
		line->cycle_time_max_us = length;
}

/* A slot's call has been made once the reply has the tag of that call. */
static void take_slot_replies(struct asi_engine *engine, const struct asi_results *results)
{
	unsigned int slot;

	asi_for_each(slot, engine->slots_busy) {
		u16 reply = le16_to_cpu(results->reply[slot]);

		if ((reply ^ le16_to_cpu(engine->plan.slot[slot])) >> ASI_SLOT_TAG_SHIFT)
			continue;
		engine->slots_busy &= ~BIT(slot);
		if (slot == ASI_MANAGEMENT_SLOT)
			asi_job_result(engine, reply);
		else
			asi_inclusion_result(engine, slot, reply);
	}
}

/* Take in a new report. */
void asi_engine_results(struct asi_engine *engine, const struct asi_results *results)
{
	engine->now = results->clock_us;
	if (results->status != engine->card.status || results->power_fails || results->earth_faults)
		asi_card_status_take(engine, results);
	if (results->cycles) {
		count_cycles(engine->line, results);
		asi_replies_take(engine, results);
	}
	take_slot_replies(engine, results);
}

static void take_demands(struct asi_engine *engine)
{
	engine->phases.serial_seen = engine->line->demand->serial;
	/* The user may have removed the cause, so automatic addressing gets another try. */
	engine->line->auto_address_failure = ASI_REASON_NONE;
	engine->admission.settled = 0;
	engine->table.new_layout = true;
	asi_engine_changed(engine);
}

/* Bring up to date what the core shows of the line. */
static void show_state(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;
	bool exchanging = line->phase == ASI_PHASE_NORMAL && !engine->phases.paused;

	line->draining = engine->lives.draining;
	asi_set_conditions(engine, ASI_FLAG_DATA_EXCHANGE_ACTIVE,
			   exchanging ? ASI_FLAG_DATA_EXCHANGE_ACTIVE : 0);
	if (!line->derived->assessed)
		asi_line_assess(line);
	if (!asi_line_is_settled(line) && asi_phases_are_settled(engine))
		asi_line_settle(line);
}

/* Let every procedure take the steps that it now can. */
void asi_engine_advance(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	if (engine->phases.serial_seen != line->demand->serial)
		take_demands(engine);
	if (engine->lives.leaving)
		asi_drain_advance(engine);
	if (engine->transfers.running)
		asi_transfer_advance(engine);
	/* Jobs and phases depend on the lists and also change them, so the review runs twice. */
	if (engine->admission.review_due)
		asi_review(engine);
	if (!line->derived->assessed)
		asi_line_assess(line);
	if (asi_management_has_work(engine))
		asi_management_advance(engine);
	asi_phases_advance(engine);
	if (engine->admission.review_due)
		asi_review(engine);
	show_state(engine);
}

/* Bring &asi_engine.plan up to date. */
void asi_engine_plan(struct asi_engine *engine)
{
	asi_table_plan(engine);
	asi_scan_plan(engine);
}

/*
 * The table of the last plan has not reached the card. The caller must plan again, and send that.
 */
void asi_engine_plan_failed(struct asi_engine *engine)
{
	engine->table.undelivered = engine->table.driven;
}

void asi_engine_submit(struct asi_engine *engine, struct asi_request *request)
{
	if (asi_request_is_transfer(request))
		asi_transfer_submit(engine, request);
	else
		engine->management.queued = request;
}

void asi_engine_cancel(struct asi_engine *engine, struct asi_request *request,
		       enum asi_reason reason)
{
	if (asi_request_is_transfer(request))
		asi_transfer_abort(engine, request->address, reason);
	else
		asi_management_cancel(engine, request, reason);
}
