// SPDX-License-Identifier: GPL-2.0-only
/* The jobs that consist of one call: writing a parameter, and single calls for diagnosis. */
#include "../calls.h"
#include "../results.h"
#include "../slave/parameter.h"
#include "../slave/profile.h"
#include "../slots.h"
#include "job.h"
#include "single.h"

static enum asi_reason failure_of(u8 result)
{
	if (asi_answered(result))
		return ASI_REASON_NONE;
	return asi_silent(result) ? ASI_REASON_NO_REPLY : ASI_REASON_BAD_REPLY;
}

static enum asi_reason parameter_obstacle(const struct asi_engine *engine)
{
	const struct asi_job *job = &engine->management.job;

	if (job->ab && job->value & ASI_SELECT_BIT && job->value != ASI_DEFAULT_PARAMETER)
		return ASI_REASON_AB_VALUE;
	if (!asi_in(engine->lives.serving, job->from))
		return ASI_REASON_NONE;
	if (asi_reserves_parameter(&engine->node[job->from], job->value))
		return ASI_REASON_BAD_VALUE;
	if (asi_in(engine->transfers.running | engine->transfers.diverted |
		   engine->admission.identifying, job->from))
		return ASI_REASON_BUSY;
	return ASI_REASON_NONE;
}

static void parameter_written(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);
	const struct asi_slave *slave = &engine->line->slave[job->from];

	if (asi_answered(result)) {
		asi_line_set_parameter(engine->line, job->from, job->value);
		asi_parameter_echoed(engine, job->from, job->value, result & ASI_RESULT_DATA);
		if (job->request) {
			job->request->parameter->echo = slave->parameter_echo;
			job->request->op->fields |= ASI_FIELD_ECHO;
		}
	} else {
		/* The slave may have heard the call anyway, so it is sent the old value again. */
		asi_line_set_pending(engine->line, job->from, true);
	}
	asi_job_end(engine, failure_of(result));
}

/* This step repeats until the scan has no call for the slave. */
void asi_parameter_begin(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);
	enum asi_reason obstacle;

	job->ab = asi_is_ab(&engine->line->slave[job->from].codes);
	engine->management.reserved = ASI_BIT(job->from);
	obstacle = asi_in(engine->line->las, job->from) ?
		   parameter_obstacle(engine) : ASI_REASON_NOT_ACTIVE;
	if (obstacle)
		asi_job_end(engine, obstacle);
	else if (!asi_in(engine->scan.busy | engine->scan.call_out, job->from))
		asi_job_call(engine, parameter_written, ASI_CALL_WRITE_PARAMETER, job->from,
			     job->value);
}

static void call_recovered(struct asi_engine *engine, u8 result)
{
	asi_job_settle(engine, asi_job(engine)->failure);
}

/* If the call has reset or moved slaves, they get time to recover before they are probed. */
static void call_done(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);
	u8 reply = result & ASI_RESULT_DATA;

	job->failure = job->type == ASI_CALL_BROADCAST_RESET ? ASI_REASON_NONE : failure_of(result);
	if (job->request && asi_answered(result))
		job->request->call->reply = reply;
	if (job->type == ASI_CALL_WRITE_PARAMETER && asi_answered(result) &&
	    asi_in(engine->lives.serving, job->from))
		asi_parameter_echoed(engine, job->from, job->value, reply);

	if (engine->management.reserved)
		asi_job_sleep(engine, call_recovered, ASI_RESET_US);
	else
		asi_job_end(engine, job->failure);
}

/*
 * The slave need not be detected, so @result, from reading its ID code, says whether it is an A/B
 * slave.
 */
static void call_parameter(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);
	enum asi_reason obstacle;

	job->ab = (result & ASI_RESULT_DATA) == ASI_ID_AB;
	obstacle = failure_of(result) ?: parameter_obstacle(engine);
	/* A standard slave would take a B slave's parameter for its own, and the reverse. */
	if (!obstacle && asi_in(engine->line->duplicate, job->from))
		obstacle = ASI_REASON_DUPLICATE;
	if (obstacle)
		asi_job_end(engine, obstacle);
	else
		asi_job_call_once(engine, call_done, job->type, job->from, job->value);
}

/* The addresses at which a call will stop data exchange, or make a slave appear. */
static u64 call_disturbs(const struct asi_job *job)
{
	switch (job->type) {
	case ASI_CALL_BROADCAST_RESET:
		return ASI_ALL_SLAVES | ASI_BIT(0);
	case ASI_CALL_DELETE_ADDRESS:
		return ASI_BIT(job->from) | ASI_BIT(0);
	case ASI_CALL_RESET:
		return ASI_BIT(job->from);
	default:
		return 0;
	}
}

static void call_when_vacated(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (asi_job_vacate(engine, call_disturbs(job)))
		asi_job_call_once(engine, call_done, job->type, job->from, 0);
}

/* Deleting an address moves a slave to address 0. Two slaves there could never be told apart. */
static void call_if_0_is_free(struct asi_engine *engine, u8 result)
{
	if (asi_silent(result))
		asi_job(engine)->step = call_when_vacated;
	else
		asi_job_end(engine, ASI_REASON_SLAVE_0_PRESENT);
}

void asi_call_begin(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (job->type == ASI_CALL_WRITE_PARAMETER)
		asi_job_call(engine, call_parameter, ASI_CALL_READ_ID, job->from, 0);
	else if (job->type == ASI_CALL_DELETE_ADDRESS)
		asi_job_call(engine, call_if_0_is_free, ASI_CALL_READ_IO, 0, 0);
	else
		job->step = call_when_vacated;
}
