// SPDX-License-Identifier: GPL-2.0-only
/* The phases of the master. */
#include "internal.h"

#define CARD_CONDITIONS	(ASI_FLAG_POWER_FAIL | ASI_FLAG_LOW_VOLTAGE | ASI_FLAG_EARTH_FAULT)
#define EVERY_ADDRESS	(ASI_ALL_SLAVES | ASI_BIT(0))

void asi_engine_init(struct asi_engine *engine, struct asi_line *line)
{
	memset(engine, 0, sizeof(*engine));
	engine->line = line;
	engine->swept = true;
	line->conditions |= ASI_FLAG_MASTER_FAULT;
	asi_changed(engine);
}

static void set_conditions(struct asi_engine *engine, u32 which, u32 values)
{
	u32 conditions = (engine->line->conditions & ~which) | values;

	if (conditions != engine->line->conditions)
		asi_changed(engine);
	engine->line->conditions = conditions;
}

static void enter(struct asi_engine *engine, enum asi_phase phase)
{
	engine->line->inputs.phase = phase;
	asi_changed(engine);
}

static void enter_offline(struct asi_engine *engine)
{
	unsigned int address;

	asi_for_each(address, EVERY_ADDRESS)
		asi_include_forget(engine, address);
	engine->stopping = false;
	engine->quiet = false;
	engine->line->searched = false;
	engine->line->restart = false;
	enter(engine, ASI_PHASE_OFFLINE);
}

/* Go offline at once, when there is no way to tell the slaves anything. */
static void collapse(struct asi_engine *engine, enum asi_reason reason)
{
	unsigned int address;

	if (engine->queued)
		asi_engine_cancel(engine, engine->queued, reason);
	if (engine->job.step)
		asi_job_end(engine, reason);
	asi_for_each(address, engine->serving)
		asi_exchange_stop(engine, address, reason);
	asi_include_cancel(engine, EVERY_ADDRESS);
	engine->swept = false;
	enter_offline(engine);
}

void asi_engine_card_lost(struct asi_engine *engine)
{
	collapse(engine, ASI_REASON_MASTER_FAULT);
	set_conditions(engine, CARD_CONDITIONS | ASI_FLAG_MASTER_FAULT, ASI_FLAG_MASTER_FAULT);
}

/* The card has begun a new session, and so has no table and no calls. */
void asi_engine_card_found(struct asi_engine *engine)
{
	memset(&engine->plan, 0, sizeof(engine->plan));
	memset(engine->called, 0, sizeof(engine->called));
	engine->line->batch++;
	engine->layout_tag = 0;
	engine->slots_busy = 0;
	engine->calling = 0;
	engine->outdated = 0;
	engine->status = 0;
	engine->new_layout = true;
	set_conditions(engine, ASI_FLAG_MASTER_FAULT, 0);
}

static void count_fault(struct asi_line *line, enum asi_fault fault, enum asi_counter counter,
			unsigned int times)
{
	line->counter[counter] += times;
	asi_line_fault(line, fault, ASI_ADDRESS_B);
}

static void take_power(struct asi_engine *engine, const struct asi_results *results)
{
	struct asi_line *line = engine->line;
	u8 rising = results->status & ~engine->status;

	if (results->power_fails || rising & ASI_STATUS_POWER_FAIL) {
		count_fault(line, ASI_FAULT_POWER, ASI_COUNTER_POWER_FAILS,
			    results->power_fails ?: 1);
		engine->low_counted = false;
		collapse(engine, ASI_REASON_POWER_FAIL);
	}
	if (results->status & ASI_STATUS_LOW_VOLTAGE && !engine->low_counted &&
	    (results->power_fails || results->status & ASI_STATUS_POWER_FAIL)) {
		line->counter[ASI_COUNTER_LOW_VOLTAGES]++;
		engine->low_counted = true;
	}
}

static void take_status(struct asi_engine *engine, const struct asi_results *results)
{
	u8 status = results->status;
	u32 conditions = 0;

	take_power(engine, results);
	if (results->earth_faults)
		count_fault(engine->line, ASI_FAULT_EARTH, ASI_COUNTER_EARTH_FAULTS,
			    results->earth_faults);
	if (status & ~engine->status & ASI_STATUS_WATCHDOG) {
		count_fault(engine->line, ASI_FAULT_HOST_WATCHDOG, ASI_COUNTER_HOST_WATCHDOGS, 1);
		collapse(engine, ASI_REASON_MASTER_FAULT);
	}

	if (status & ASI_STATUS_POWER_FAIL)
		conditions = ASI_FLAG_POWER_FAIL |
			     (status & ASI_STATUS_LOW_VOLTAGE ? ASI_FLAG_LOW_VOLTAGE : 0);
	if (status & ASI_STATUS_EARTH_FAULT)
		conditions |= ASI_FLAG_EARTH_FAULT;
	set_conditions(engine, CARD_CONDITIONS, conditions);
	engine->status = status;
}

static void count_cycles(struct asi_line *line, const struct asi_results *results)
{
	u32 length = results->cycle_us;

	line->inputs.cycle += results->cycles;
	line->inputs.missed_cycles += results->cycles - 1;
	line->inputs.cycle_time_us = length;
	line->counter[ASI_COUNTER_CYCLES] += results->cycles;
	line->counter[ASI_COUNTER_MISSED_INTERRUPTS] += results->cycles - 1;
	if (!line->cycle_time_min_us || length < line->cycle_time_min_us)
		line->cycle_time_min_us = length;
	if (length > line->cycle_time_max_us)
		line->cycle_time_max_us = length;
}

static void take_replies(struct asi_engine *engine, const struct asi_results *results)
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
			asi_include_result(engine, slot, reply);
	}
}

void asi_engine_results(struct asi_engine *engine, const struct asi_results *results)
{
	engine->now = results->clock_us;
	if (results->status != engine->status || results->power_fails || results->earth_faults)
		take_status(engine, results);
	if (results->cycles) {
		count_cycles(engine->line, results);
		asi_exchange_results(engine, results);
	}
	take_replies(engine, results);
}

void asi_post(struct asi_engine *engine, unsigned int slot, u16 call)
{
	unsigned int tag = (le16_to_cpu(engine->plan.slot[slot]) >> ASI_SLOT_TAG_SHIFT) + 1;

	engine->plan.slot[slot] = cpu_to_le16((tag % ASI_SLOT_TAGS) << ASI_SLOT_TAG_SHIFT | call);
	engine->slots_busy |= BIT(slot);
}

bool asi_may_activate(const struct asi_engine *engine)
{
	return engine->line->inputs.phase >= ASI_PHASE_ACTIVATION && !engine->stopping &&
	       !engine->line->paused && !engine->quiet;
}

static bool wire_idle(const struct asi_engine *engine)
{
	return !engine->wanting && !engine->slots_busy && !engine->job.step;
}

/* One more try to reset the slaves that may have been left with outputs on. */
static bool sweep(struct asi_engine *engine)
{
	unsigned int address;

	if (!engine->swept && wire_idle(engine)) {
		asi_for_each(address, engine->unsafe | (engine->doubled & ASI_ALL_SLAVES))
			asi_include(engine, address, ASI_STEP_RESET);
		engine->swept = true;
	}
	return engine->swept && wire_idle(engine);
}

static void advance_offline(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	line->restart = false;
	if (line->conditions & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_POWER_FAIL))
		return;
	if (asi_line_why_stopped(line)) {
		sweep(engine);
	} else if (wire_idle(engine)) {
		enter(engine, ASI_PHASE_DETECTION);
		asi_include_probe(engine, EVERY_ADDRESS);
	}
}

static void advance_stop(struct asi_engine *engine)
{
	if (!engine->stopping) {
		engine->stopping = true;
		engine->swept = false;
	}
	asi_retire(engine, engine->serving,
		   asi_line_why_stopped(engine->line) ?: ASI_REASON_OFFLINE);
	if (!engine->serving && sweep(engine))
		enter_offline(engine);
}

static void activate_all(struct asi_engine *engine)
{
	unsigned int address;

	enter(engine, ASI_PHASE_ACTIVATION);
	if (engine->line->paused)
		return;
	asi_for_each(address, engine->line->list[ASI_LIST_LDS] & ASI_ALL_SLAVES &
			      ~engine->serving & ~engine->wanting & ~engine->reserved) {
		if (!asi_admission(engine, address))
			asi_include(engine, address, ASI_STEP_PARAMETER);
	}
}

static void advance_detection(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	if (!wire_idle(engine))
		return;
	if (!line->searched) {
		/* Give a replacement its address before its absence can trip the LOS. */
		line->searched = true;
		asi_changed(engine);
		asi_line_assess(line);
		asi_job_advance(engine);
		if (engine->job.step)
			return;
	}
	if (line->list[ASI_LIST_LDS] | line->list[ASI_LIST_DUPLICATE])
		activate_all(engine);
	else
		asi_include_probe(engine, EVERY_ADDRESS);
}

static void pause(struct asi_engine *engine)
{
	unsigned int address;

	asi_retire(engine, engine->line->starting, ASI_REASON_PAUSED);
	asi_drain(engine, engine->serving, ASI_REASON_PAUSED);
	if (!asi_drain_advance(engine))
		return;
	asi_for_each(address, engine->serving)
		asi_line_invalidate(engine->line, address);
	engine->quiet = true;
	engine->new_layout = true;
	asi_changed(engine);
}

/* A slave's watchdog may have reset it meanwhile, so each needs its parameter again. */
static void resume(struct asi_engine *engine)
{
	unsigned int address;

	engine->quiet = false;
	engine->new_layout = true;
	engine->draining &= engine->leaving;
	asi_for_each(address, engine->serving) {
		asi_exchange_resume(engine, address);
		asi_include(engine, address, ASI_STEP_PARAMETER);
	}
	enter(engine, ASI_PHASE_ACTIVATION);
}

static void advance_normal(struct asi_engine *engine)
{
	bool paused = engine->line->paused;

	if (paused && !engine->quiet)
		pause(engine);
	else if (!paused && engine->quiet)
		resume(engine);
	else if (!paused)
		engine->draining &= engine->leaving;
}

static void advance_phase(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	if (line->inputs.phase == ASI_PHASE_OFFLINE) {
		advance_offline(engine);
	} else if (engine->stopping || line->restart || asi_line_why_stopped(line)) {
		/* Fail-safe values need cycles, also for slaves that are only just active. */
		if (line->inputs.phase == ASI_PHASE_ACTIVATION && engine->serving)
			enter(engine, ASI_PHASE_NORMAL);
		advance_stop(engine);
	} else if (line->inputs.phase == ASI_PHASE_DETECTION) {
		advance_detection(engine);
	} else if (line->inputs.phase == ASI_PHASE_NORMAL) {
		advance_normal(engine);
	} else if (!engine->wanting) {
		enter(engine, ASI_PHASE_NORMAL);
	}
}

static bool activating(const struct asi_engine *engine)
{
	u64 candidates = engine->line->list[ASI_LIST_LDS] & ~engine->serving & ASI_ALL_SLAVES;
	unsigned int address;

	asi_for_each(address, candidates & engine->wanting) {
		if (engine->line->slave[address].inactive == ASI_REASON_STARTING)
			return true;
	}
	return engine->line->starting;
}

static bool is_settled(const struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;

	if (line->conditions & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_POWER_FAIL))
		return true;
	if (asi_line_why_stopped(line))
		return line->inputs.phase == ASI_PHASE_OFFLINE && engine->swept &&
		       !engine->wanting;
	if (line->restart || engine->stopping || engine->job.step)
		return false;
	if (line->inputs.phase == ASI_PHASE_DETECTION)
		return line->searched && !line->list[ASI_LIST_LDS];
	return line->inputs.phase == ASI_PHASE_NORMAL && line->paused == engine->quiet &&
	       !engine->leaving && !activating(engine) &&
	       !(line->list[ASI_LIST_PENDING] & line->list[ASI_LIST_LAS] & ~engine->transferring &
		 ~engine->diverted);
}

void asi_engine_advance(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;
	bool exchanging;

	if (line->edited) {
		line->edited = false;
		line->auto_address_failure = ASI_REASON_NONE;
		engine->new_layout = true;
		asi_changed(engine);
	}
	if (engine->leaving)
		asi_drain_advance(engine);
	if (engine->transferring)
		asi_transfer_advance(engine);
	/* Decisions below rest on the lists, and change them in turn. */
	if (engine->review)
		asi_review(engine);
	if (line->changed)
		asi_line_assess(line);
	asi_job_advance(engine);
	advance_phase(engine);
	if (engine->review)
		asi_review(engine);

	line->draining = engine->draining;
	exchanging = line->inputs.phase == ASI_PHASE_NORMAL && !engine->quiet;
	set_conditions(engine, ASI_FLAG_DATA_EXCHANGE_ACTIVE,
		       exchanging ? ASI_FLAG_DATA_EXCHANGE_ACTIVE : 0);
	if (line->changed)
		asi_line_assess(line);
	if (!line->settled && is_settled(engine)) {
		line->settled = true;
		line->changed = true;
	}
}

void asi_engine_plan(struct asi_engine *engine)
{
	asi_table_plan(engine);
	asi_include_plan(engine);
}

/* The card has not been given the last plan's table. Plan again, and give it that one. */
void asi_engine_plan_failed(struct asi_engine *engine)
{
	engine->undelivered = engine->driving;
}

void asi_engine_submit(struct asi_engine *engine, struct asi_request *request)
{
	if (asi_request_is_transfer(request))
		asi_transfer_submit(engine, request);
	else
		engine->queued = request;
}

/* A procedure that has begun goes on without its request, so no slave is left half moved. */
void asi_engine_cancel(struct asi_engine *engine, struct asi_request *request,
		       enum asi_reason reason)
{
	if (asi_request_is_transfer(request)) {
		asi_transfer_abort(engine, request->address, reason);
		return;
	}
	if (engine->queued == request)
		engine->queued = NULL;
	else
		engine->job.request = NULL;
	asi_request_end(engine->line, request, reason);
}
