// SPDX-License-Identifier: GPL-2.0-only
/* What the steps of a job are built from: calls, delays, reserving addresses, and ending. */
#include "../calls.h"
#include "../results.h"
#include "../slave/drain.h"
#include "../slave/steps.h"
#include "../slots.h"
#include "job.h"

/* Make a call, up to ASI_TRIES times. @next gets the first answer, or else the last failure. */
void asi_job_call(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		  unsigned int address, u8 value)
{
	struct asi_job *job = asi_job(engine);
	int call = asi_call_encode(type, address, job->ab, value);

	if (call < 0) {
		asi_job_end(engine, ASI_REASON_FORBIDDEN_CALL);
		return;
	}
	job->step = next;
	job->call = call;
	job->tries = ASI_TRIES;
	asi_slot_post(engine, ASI_MANAGEMENT_SLOT, call);
}

/*
 * This is for a call that must not be repeated, as it may have worked even if its reply was lost.
 */
void asi_job_call_once(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		       unsigned int address, u8 value)
{
	asi_job_call(engine, next, type, address, value);
	asi_job(engine)->tries = 1;
}

void asi_job_sleep(struct asi_engine *engine, asi_job_step *next, u32 time_us)
{
	asi_job(engine)->step = next;
	asi_job(engine)->until = engine->now + time_us;
	asi_job(engine)->sleeping = true;
}

/*
 * Reserve addresses for the job, and retire their slaves with fail-safe values. Returns true once
 * neither the cycle nor the scan calls any of them. Until then, the job must call this again.
 */
bool asi_job_vacate(struct asi_engine *engine, u64 addresses)
{
	if (addresses & ~engine->management.reserved)
		asi_engine_changed(engine);
	engine->management.reserved |= addresses;
	asi_retire(engine, engine->lives.serving & addresses, ASI_REASON_NOT_ACTIVE);
	return !((engine->lives.serving | engine->scan.busy | engine->scan.call_out) & addresses);
}

void asi_job_end(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = asi_job(engine);

	if (job->request)
		asi_request_end(engine->line, job->request, reason);
	if (job->automatic && asi_in(engine->line->lds, 0))
		engine->line->auto_address_failure = reason;
	memset(job, 0, sizeof(*job));
	engine->management.reserved = 0;
	asi_engine_changed(engine);
}

static void await_lists(struct asi_engine *engine, u8 result)
{
	/* An address is done once it has been idle, even if the scan comes to it again later. */
	asi_job(engine)->touched &= engine->scan.busy;
	if (!asi_job(engine)->touched)
		asi_job_end(engine, asi_job(engine)->failure);
}

/*
 * End the job, but first probe the addresses that it has reserved. That way the caller finds the
 * lists up to date when its request returns.
 */
void asi_job_settle(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = asi_job(engine);

	job->failure = reason;
	job->step = await_lists;
	if (engine->line->phase != ASI_PHASE_OFFLINE && !engine->phases.stopping)
		job->touched = engine->management.reserved & ~engine->lives.serving;
	asi_scan_probe(engine, job->touched & ~engine->scan.busy);
	engine->management.reserved = 0;
}

/* The card has made the call in the management slot. */
void asi_job_result(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	/* The job that made this call may have ended meanwhile, as after a power fail. */
	if (!job->tries)
		return;
	if (!asi_answered(result) && --job->tries) {
		asi_slot_post(engine, ASI_MANAGEMENT_SLOT, job->call);
		return;
	}
	job->tries = 0;
	job->step(engine, result);
}
