// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changing a slave's address or ID1. The lists may be a scan old, so everything is
 * checked on the wire; and as any answer can be lost, every write is read back.
 *
 *   check -> vacate -> delete -> write ID1 -> assign -> wait until stored
 *
 * A failure that leaves the slave at address 0 runs the last three again, towards
 * where it came from. Each function takes the result of the call before it.
 */
#include "internal.h"

/* A slave takes up to 15 ms to store, and must not be given more to store meanwhile. */
#define STORE_US		15000
#define STORE_PATIENCE_US	(3 * STORE_US)

static asi_job_step delete_address, write_id1, assign_address, poll_status;

static void refuse(struct asi_engine *engine, enum asi_reason reason, unsigned int culprit)
{
	if (engine->job.request)
		engine->job.request->op->culprit = culprit;
	asi_job_settle(engine, reason);
}

/* The first failure is the one to report, even if the way back fails too. */
static void finish(struct asi_engine *engine, enum asi_reason reason)
{
	asi_job_settle(engine, engine->job.failure ?: reason);
}

static void go_back(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = &engine->job;

	if (job->failure) {
		finish(engine, reason);
		return;
	}
	job->failure = reason;
	job->to = job->from;
	job->id1 = job->old_id1;
	job->attempts = 0;
	job->step = write_id1;
}

static void status_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (!asi_answered(result))
		finish(engine, ASI_REASON_STATUS_FAILED);
	else if (!(result & ASI_S0_NOT_STORED))
		finish(engine, ASI_REASON_NONE);
	else if (!asi_reached(engine, job->stored_by))
		asi_job_sleep(engine, poll_status, STORE_US / 3);
	else if (asi_number(job->from) == asi_number(job->to))
		finish(engine, ASI_REASON_ID1_TEMPORARY);
	else
		finish(engine, ASI_REASON_ADDRESS_TEMPORARY);
}

static void poll_status(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, status_read, ASI_CALL_READ_STATUS, engine->job.to, 0);
}

static void arrived(struct asi_engine *engine)
{
	struct asi_job *job = &engine->job;

	engine->line->news.moved_from = job->from;
	engine->line->news.moved_to = job->to;
	engine->line->changed = true;
	job->stored_by = engine->now + STORE_PATIENCE_US;
	job->step = poll_status;
}

static void assign_again(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result))
		finish(engine, ASI_REASON_LOST_AT_NEW);
	else if (++engine->job.attempts < ASI_TRIES)
		asi_job_sleep(engine, assign_address, STORE_US);
	else
		go_back(engine, ASI_REASON_ASSIGN_FAILED);
}

static void new_address_read(struct asi_engine *engine, u8 result)
{
	if (asi_answered(result))
		arrived(engine);
	else
		asi_job_call(engine, assign_again, ASI_CALL_READ_ID, 0, 0);
}

static void address_assigned(struct asi_engine *engine, u8 result)
{
	/* Address 0 is assigned only to have it stored, which nothing else can confirm. */
	if (!engine->job.to && !asi_answered(result))
		asi_job_call(engine, assign_again, ASI_CALL_READ_ID, 0, 0);
	else
		asi_job_call(engine, new_address_read, ASI_CALL_READ_ID, engine->job.to, 0);
}

static void assign_address(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (job->from || job->to)
		asi_job_call_once(engine, address_assigned, ASI_CALL_ASSIGN_ADDRESS, 0, job->to);
	else
		arrived(engine);
}

static void id1_read_back(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (!asi_answered(result)) {
		finish(engine, ASI_REASON_LOST_AFTER_ID1);
		return;
	}
	job->present_id1 = result & ASI_RESULT_DATA;
	if (job->present_id1 == job->id1 || (!job->acknowledged && ++job->attempts < ASI_TRIES))
		job->step = write_id1;
	else
		go_back(engine, job->acknowledged ? ASI_REASON_ID1_WRONG :
						    ASI_REASON_ID1_WRITE_FAILED);
}

static void id1_stored(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, id1_read_back, ASI_CALL_READ_ID1, 0, 0);
}

static void id1_written(struct asi_engine *engine, u8 result)
{
	engine->job.acknowledged = asi_answered(result);
	asi_job_sleep(engine, id1_stored, STORE_US);
}

static void write_id1(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (job->id1 != job->present_id1) {
		asi_job_call_once(engine, id1_written, ASI_CALL_WRITE_ID1, 0, job->id1);
	} else {
		job->attempts = 0;
		assign_address(engine, result);
	}
}

static void old_address_read(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result))
		finish(engine, ASI_REASON_LOST_AT_0);
	else if (++engine->job.attempts < ASI_TRIES)
		delete_address(engine, result);
	else
		finish(engine, ASI_REASON_DELETE_FAILED);
}

static void address_0_read(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result)) {
		asi_job_call(engine, old_address_read, ASI_CALL_READ_ID, engine->job.from, 0);
		return;
	}
	engine->job.attempts = 0;
	write_id1(engine, result);
}

static void address_deleted(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, address_0_read, ASI_CALL_READ_ID, 0, 0);
}

static void delete_address(struct asi_engine *engine, u8 result)
{
	asi_job_call_once(engine, address_deleted, ASI_CALL_DELETE_ADDRESS, engine->job.from, 0);
}

static void vacate(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (!asi_job_vacate(engine, ASI_BIT(job->from) | ASI_BIT(job->to) | ASI_BIT(0)))
		return;
	if (job->from)
		delete_address(engine, result);
	else
		write_id1(engine, result);
}

static void twin_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;
	bool ab = asi_answered(result) && (result & ASI_RESULT_DATA) == ASI_ID_AB;

	if (asi_silent(result) || (job->ab && ab))
		job->step = vacate;
	else
		refuse(engine, job->ab ? ASI_REASON_TWIN_STANDARD : ASI_REASON_TWIN_TAKEN,
		       asi_twin(job->to));
}

static void target_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;

	if (!asi_silent(result))
		refuse(engine, ASI_REASON_ADDRESS_TAKEN, job->to);
	else if (!job->ab || job->to & ASI_ADDRESS_B)
		asi_job_call(engine, twin_read, ASI_CALL_READ_ID, asi_twin(job->to), 0);
	else
		job->step = vacate;
}

static void check_target(struct asi_engine *engine)
{
	struct asi_job *job = &engine->job;

	if (job->to && job->to != job->from)
		asi_job_call(engine, target_read, ASI_CALL_READ_ID, job->to, 0);
	else
		job->step = vacate;
}

static void address_0_probed(struct asi_engine *engine, u8 result)
{
	if (asi_silent(result))
		check_target(engine);
	else
		refuse(engine, ASI_REASON_SLAVE_0_PRESENT, 0);
}

static enum asi_reason choose_target(struct asi_engine *engine)
{
	struct asi_job *job = &engine->job;

	if (job->to == ASI_ADDRESS_NONE) {
		job->to = asi_line_next_free(engine->line, job->ab);
		if (!job->to)
			return ASI_REASON_NO_FREE_ADDRESS;
		if (job->request)
			job->request->readdress->new_address = job->to;
	}
	if (job->to & ASI_ADDRESS_B && !job->ab)
		return ASI_REASON_NOT_AB;
	if (job->new_id1 && job->ab && job->value & ASI_SELECT_BIT)
		return ASI_REASON_AB_VALUE;

	job->id1 = job->new_id1 ? job->value : job->old_id1;
	if (job->ab)
		job->id1 = (job->id1 & ~ASI_SELECT_BIT) |
			   (job->to & ASI_ADDRESS_B ? ASI_SELECT_BIT : 0);
	return ASI_REASON_NONE;
}

static void id1_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = &engine->job;
	enum asi_reason reason;

	job->old_id1 = result & ASI_RESULT_DATA;
	job->present_id1 = job->old_id1;
	if (result & ASI_RESULT_DUPLICATE)
		reason = ASI_REASON_DUPLICATE;
	else if (!asi_answered(result) && (job->ab || job->new_id1))
		reason = job->ab || !asi_silent(result) ? ASI_REASON_ID1_READ_FAILED :
							  ASI_REASON_NO_EXTENDED_ID;
	else
		reason = choose_target(engine);

	if (reason || (job->to == job->from && job->id1 == job->old_id1))
		finish(engine, reason);
	else if (job->from)
		asi_job_call(engine, address_0_probed, ASI_CALL_READ_ID, 0, 0);
	else
		check_target(engine);
}

static void source_read(struct asi_engine *engine, u8 result)
{
	if (result & ASI_RESULT_DUPLICATE) {
		finish(engine, ASI_REASON_DUPLICATE);
	} else if (!asi_answered(result)) {
		finish(engine, asi_silent(result) ? ASI_REASON_NO_SLAVE : ASI_REASON_BAD_REPLY);
	} else {
		engine->job.ab = (result & ASI_RESULT_DATA) == ASI_ID_AB;
		asi_job_call(engine, id1_read, ASI_CALL_READ_ID1, engine->job.from, 0);
	}
}

void asi_readdress_begin(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, source_read, ASI_CALL_READ_ID, engine->job.from, 0);
}
