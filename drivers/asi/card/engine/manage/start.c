// SPDX-License-Identifier: GPL-2.0-only
/* Starting jobs, for a user's request or to address a new slave, and keeping them going. */
#include "../results.h"
#include "../slots.h"
#include "job.h"
#include "readdress.h"
#include "single.h"
#include "start.h"

static void begin_request(struct asi_engine *engine, struct asi_request *request)
{
	struct asi_job *job = asi_job(engine);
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
		/* A single call needs a working card and power, but the line may be offline. */
		if (stopped != ASI_REASON_MASTER_FAULT)
			stopped = engine->line->conditions & ASI_FLAG_POWER_FAIL ?
				  ASI_REASON_POWER_FAIL : ASI_REASON_NONE;
		break;
	case ASI_REQUEST_ID1:
		job->value = request->id1->value;
		job->new_id1 = true;
		job->step = asi_readdress_begin;
		break;
	case ASI_REQUEST_ADDRESS:
		job->to = request->readdress->new_address;
		job->step = asi_readdress_begin;
		break;
	default:
		stopped = ASI_REASON_UNSUPPORTED;
		break;
	}
	if (stopped)
		asi_job_end(engine, stopped);
}

/*
 * If the rules allow it, give the slave at address 0 the address of the missing slave, or in
 * configuration mode the next free one.
 */
static void begin_automatic(struct asi_engine *engine)
{
	const struct asi_line *line = engine->line;

	if (!asi_in(line->lds, 0) || line->derived->auto_address ||
	    line->auto_address_failure || !line->searched || engine->phases.stopping ||
	    asi_line_must_restart(line) || asi_line_why_stopped(line))
		return;

	asi_job(engine)->automatic = true;
	asi_job(engine)->to = line->demand->config.mode == ASI_MODE_PROTECTED ?
			 __ffs64(line->derived->missing) : ASI_ADDRESS_NONE;
	asi_job(engine)->step = asi_readdress_begin;
}

void asi_management_advance(struct asi_engine *engine)
{
	struct asi_request *request = engine->management.queued;
	struct asi_job *job = asi_job(engine);

	/* A failed card never answers its call, and a queued request must then still be refused. */
	if (engine->slots_busy & BIT(ASI_MANAGEMENT_SLOT) &&
	    !(engine->line->conditions & ASI_FLAG_MASTER_FAULT))
		return;
	if (!job->step && request) {
		engine->management.queued = NULL;
		begin_request(engine, request);
	} else if (!job->step) {
		begin_automatic(engine);
	}

	if (job->sleeping && asi_reached(engine, job->until))
		job->sleeping = false;
	if (job->step && !job->sleeping)
		job->step(engine, ASI_RESULT_NONE);
}

/* A job that has begun goes on without its request, so that no slave is left half readdressed. */
void asi_management_cancel(struct asi_engine *engine, struct asi_request *request,
			   enum asi_reason reason)
{
	if (engine->management.queued == request)
		engine->management.queued = NULL;
	else
		asi_job(engine)->request = NULL;
	asi_request_end(engine->line, request, reason);
}
