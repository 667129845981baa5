// SPDX-License-Identifier: GPL-2.0-only
/* The management phase: one procedure at a time, with one call out at a time. */
#include "internal.h"

static bool call_out(const struct asi_engine *engine)
{
	return engine->slots_busy & BIT(ASI_MANAGEMENT_SLOT);
}

/* @next gets the first answer, or the last of ASI_TRIES failures. */
void asi_job_call(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		  unsigned int address, u8 value)
{
	struct asi_job *job = &engine->job;
	int call = asi_call_encode(type, address, job->ab, value);

	if (call < 0) {
		asi_job_end(engine, ASI_REASON_FORBIDDEN_CALL);
		return;
	}
	job->step = next;
	job->call = call;
	job->tries = ASI_TRIES;
	asi_post(engine, ASI_MANAGEMENT_SLOT, call);
}

/* For a call that may have worked although its answer was lost. */
void asi_job_call_once(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		       unsigned int address, u8 value)
{
	asi_job_call(engine, next, type, address, value);
	engine->job.tries = 1;
}

void asi_job_sleep(struct asi_engine *engine, asi_job_step *next, u32 time_us)
{
	engine->job.step = next;
	engine->job.until = engine->now + time_us;
	engine->job.sleeping = true;
}

/* Take slaves out of data exchange, with fail-safe values. Returns whether they are out. */
bool asi_job_vacate(struct asi_engine *engine, u64 addresses)
{
	if (addresses & ~engine->reserved)
		asi_changed(engine);
	engine->reserved |= addresses;
	asi_retire(engine, engine->serving & addresses, ASI_REASON_NOT_ACTIVE);
	return !((engine->serving | engine->wanting | engine->calling) & addresses);
}

void asi_job_end(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = &engine->job;

	if (job->request)
		asi_request_end(engine->line, job->request, reason);
	if (job->automatic && asi_in(engine->line->list[ASI_LIST_LDS], 0))
		engine->line->auto_address_failure = reason;
	memset(job, 0, sizeof(*job));
	engine->reserved = 0;
	asi_changed(engine);
}

static void await_lists(struct asi_engine *engine, u8 result)
{
	/* Each counts once; the scan comes by again and again. */
	engine->job.touched &= engine->wanting;
	if (!engine->job.touched)
		asi_job_end(engine, engine->job.failure);
}

/* End once the lists show what has become of the addresses that were reserved. */
void asi_job_settle(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = &engine->job;

	job->failure = reason;
	job->step = await_lists;
	if (engine->line->inputs.phase != ASI_PHASE_OFFLINE && !engine->stopping)
		job->touched = engine->reserved & ~engine->serving;
	asi_include_probe(engine, job->touched & ~engine->wanting);
	engine->reserved = 0;
}

void asi_job_result(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	/* The call may be that of a procedure which a power fail has ended. */
	if (!job->tries)
		return;
	if (!asi_answered(result) && --job->tries) {
		asi_post(engine, ASI_MANAGEMENT_SLOT, job->call);
		return;
	}
	job->tries = 0;
	job->step(engine, result);
}

static void begin_request(struct asi_engine *engine, struct asi_request *request)
{
	struct asi_job *job = &engine->job;
	enum asi_reason stopped = asi_line_why_stopped(engine->line);

	job->request = request;
	job->from = request->address;
	job->to = request->address;
	switch (request->type) {
	case ASI_REQUEST_PARAMETER:
		job->value = request->parameter->value;
		job->step = asi_parameter_begin;
		break;
	case ASI_REQUEST_CALL:
		job->value = request->call->value;
		job->type = request->call->call;
		job->step = asi_call_begin;
		/* A single call needs a card and power, but no running line. */
		if (stopped != ASI_REASON_MASTER_FAULT)
			stopped = engine->line->conditions & ASI_FLAG_POWER_FAIL ?
				  ASI_REASON_POWER_FAIL : ASI_REASON_NONE;
		break;
	case ASI_REQUEST_ID1:
		job->value = request->id1->value;
		job->new_id1 = true;
		job->step = asi_readdress_begin;
		break;
	default:
		job->to = request->readdress->new_address;
		job->step = asi_readdress_begin;
		break;
	}
	if (stopped)
		asi_job_end(engine, stopped);
}

static void begin_automatic(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;

	if (!asi_in(line->list[ASI_LIST_LDS], 0) || line->auto_address ||
	    line->auto_address_failure || !line->searched || engine->stopping ||
	    line->restart || asi_line_why_stopped(line))
		return;

	engine->job.automatic = true;
	engine->job.to = line->config.mode == ASI_MODE_PROTECTED ?
			 __ffs64(line->list[ASI_LIST_MISSING]) : ASI_ADDRESS_NONE;
	engine->job.step = asi_readdress_begin;
}

void asi_job_advance(struct asi_engine *engine)
{
	struct asi_request *request = engine->queued;
	struct asi_job *job = &engine->job;

	if (call_out(engine) && !(engine->line->conditions & ASI_FLAG_MASTER_FAULT))
		return;
	if (!job->step && request) {
		engine->queued = NULL;
		begin_request(engine, request);
	} else if (!job->step) {
		begin_automatic(engine);
	}

	if (job->sleeping && asi_reached(engine, job->until))
		job->sleeping = false;
	if (job->step && !job->sleeping)
		job->step(engine, ASI_RESULT_NONE);
}
