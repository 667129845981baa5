// SPDX-License-Identifier: GPL-2.0-only
/* The phases of a master: offline, detection, activation and normal operation, with its pause. */
#include "manage/job.h"
#include "manage/start.h"
#include "phases.h"
#include "slave/admission.h"
#include "slave/drain.h"
#include "slave/handshake.h"
#include "slave/life.h"
#include "slave/steps.h"

#define EVERY_ADDRESS	(ASI_ALL_SLAVES | ASI_BIT(0))

static void enter(struct asi_engine *engine, enum asi_phase phase)
{
	engine->line->phase = phase;
	asi_engine_changed(engine);
}

static void enter_offline(struct asi_engine *engine)
{
	unsigned int address;

	asi_for_each(address, EVERY_ADDRESS)
		asi_slave_forget(engine, address);
	engine->phases.stopping = false;
	engine->phases.paused = false;
	engine->line->searched = false;
	asi_line_restarted(engine->line);
	enter(engine, ASI_PHASE_OFFLINE);
}

/* Go offline at once, without draining, because no call can reach the slaves any more. */
void asi_phases_collapse(struct asi_engine *engine, enum asi_reason reason)
{
	unsigned int address;

	if (engine->management.queued)
		asi_management_cancel(engine, engine->management.queued, reason);
	if (engine->management.job.step)
		asi_job_end(engine, reason);
	asi_for_each(address, engine->lives.serving)
		asi_exchange_stop(engine, address, reason);
	asi_scan_cancel(engine, EVERY_ADDRESS);
	engine->phases.resets_sent = false;
	enter_offline(engine);
}

/* Whether neither the scan nor management has anything left to do. */
static bool calls_are_done(const struct asi_engine *engine)
{
	return !engine->scan.busy && !engine->slots_busy && !engine->management.job.step;
}

/*
 * Before the line falls silent, try once more to reset the slaves that may still have outputs on.
 * Returns whether that is over.
 */
static bool reset_unsafe_slaves(struct asi_engine *engine)
{
	unsigned int address;

	if (!engine->phases.resets_sent && calls_are_done(engine)) {
		asi_for_each(address, engine->scan.needs_reset |
				      (engine->admission.duplicate & ASI_ALL_SLAVES))
			asi_scan_step(engine, address, ASI_STEP_RESET);
		engine->phases.resets_sent = true;
	}
	return engine->phases.resets_sent && calls_are_done(engine);
}

static void advance_offline(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	asi_line_restarted(line);
	if (line->conditions & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_POWER_FAIL))
		return;
	if (asi_line_why_stopped(line)) {
		reset_unsafe_slaves(engine);
	} else if (calls_are_done(engine)) {
		enter(engine, ASI_PHASE_DETECTION);
		asi_scan_probe(engine, EVERY_ADDRESS);
	}
}

/* The line goes offline only after every slave has left data exchange. */
static void advance_stop(struct asi_engine *engine)
{
	if (!engine->phases.stopping) {
		engine->phases.stopping = true;
		engine->phases.resets_sent = false;
	}
	asi_retire(engine, engine->lives.serving,
		   asi_line_why_stopped(engine->line) ?: ASI_REASON_OFFLINE);
	if (!engine->lives.serving && reset_unsafe_slaves(engine))
		enter_offline(engine);
}

static void activate_all(struct asi_engine *engine)
{
	unsigned int address;

	enter(engine, ASI_PHASE_ACTIVATION);
	if (engine->line->demand->paused)
		return;
	asi_for_each(address, engine->line->lds & ASI_ALL_SLAVES & ~engine->lives.serving &
			      ~engine->scan.busy & ~engine->management.reserved) {
		if (!asi_why_not_admitted(engine, address))
			asi_scan_step(engine, address, ASI_STEP_PARAMETER);
	}
}

/* Detection repeats until it has found at least one slave. */
static void advance_detection(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	if (!calls_are_done(engine))
		return;
	if (!line->searched) {
		/* A replacement slave gets its address now, or its absence could trip the LOS. */
		line->searched = true;
		asi_engine_changed(engine);
		asi_line_assess(line);
		asi_management_advance(engine);
		if (engine->management.job.step)
			return;
	}
	if (line->lds | line->duplicate)
		activate_all(engine);
	else
		asi_scan_probe(engine, EVERY_ADDRESS);
}

/* The pause takes effect once all slaves have their fail-safe values. */
static void pause(struct asi_engine *engine)
{
	unsigned int address;

	asi_retire(engine, engine->admission.identifying, ASI_REASON_PAUSED);
	asi_drain(engine, engine->lives.serving, ASI_REASON_PAUSED);
	if (!asi_drain_advance(engine))
		return;
	asi_for_each(address, engine->lives.serving)
		asi_line_invalidate(engine->line, address);
	engine->phases.paused = true;
	engine->table.new_layout = true;
	asi_engine_changed(engine);
}

/*
 * A slave's own watchdog may have reset it during the pause, so each is sent its parameter again.
 */
static void resume(struct asi_engine *engine)
{
	unsigned int address;

	engine->phases.paused = false;
	engine->table.new_layout = true;
	asi_drain_cancel(engine);
	asi_for_each(address, engine->lives.serving) {
		asi_handshake_restart(engine, address);
		asi_scan_step(engine, address, ASI_STEP_PARAMETER);
	}
	enter(engine, ASI_PHASE_ACTIVATION);
}

static void advance_normal(struct asi_engine *engine)
{
	bool paused = engine->line->demand->paused;

	if (paused && !engine->phases.paused)
		pause(engine);
	else if (!paused && engine->phases.paused)
		resume(engine);
	else if (!paused && engine->lives.draining)
		asi_drain_cancel(engine);
}

void asi_phases_advance(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;

	if (line->phase == ASI_PHASE_OFFLINE) {
		advance_offline(engine);
	} else if (engine->phases.stopping || asi_line_must_restart(line) ||
		   asi_line_why_stopped(line)) {
		/* Fail-safe values are delivered by cycles, which run only in normal operation. */
		if (line->phase == ASI_PHASE_ACTIVATION && engine->lives.serving)
			enter(engine, ASI_PHASE_NORMAL);
		advance_stop(engine);
	} else if (line->phase == ASI_PHASE_DETECTION) {
		advance_detection(engine);
	} else if (line->phase == ASI_PHASE_NORMAL) {
		advance_normal(engine);
	} else if (!engine->scan.busy) {
		enter(engine, ASI_PHASE_NORMAL);
	}
}

/* Whether any slave is on its way to becoming active. */
static bool activating(const struct asi_engine *engine)
{
	u64 candidates = engine->line->lds & ~engine->lives.serving & ASI_ALL_SLAVES;
	unsigned int address;

	asi_for_each(address, candidates & engine->scan.busy) {
		if (engine->line->slave[address].inactive == ASI_REASON_STARTING)
			return true;
	}
	return engine->admission.identifying;
}

/* Whether the line has carried out all that the core demands, as far as it can. */
bool asi_phases_are_settled(const struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;

	if (line->conditions & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_POWER_FAIL))
		return true;
	if (asi_line_why_stopped(line))
		return line->phase == ASI_PHASE_OFFLINE && engine->phases.resets_sent &&
		       !engine->scan.busy;
	if (asi_line_must_restart(line) || engine->phases.stopping || engine->management.job.step)
		return false;
	if (line->phase == ASI_PHASE_DETECTION)
		return line->searched && !line->lds;
	return line->phase == ASI_PHASE_NORMAL && line->demand->paused == engine->phases.paused &&
	       !engine->lives.leaving && !activating(engine) &&
	       !(line->derived->pending & line->las & ~engine->transfers.running &
		 ~engine->transfers.diverted);
}
