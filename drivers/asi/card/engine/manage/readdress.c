// SPDX-License-Identifier: GPL-2.0-only
/*
 * The job that changes a slave's address or ID1. A slave accepts either only at address 0:
 *
 *   check -> vacate -> delete the address -> write ID1 -> assign an address -> wait until stored
 *
 * The lists can be a whole round of the scan old, so everything is checked on the wire first. Any
 * reply can be lost, so every write is read back. If a failure leaves the slave at address 0, the
 * last three stages run again to return it to its old address and ID1.
 *
 * The steps are in reverse order, so start reading at asi_readdress_begin(). A step that is named
 * after a finished call, such as id1_read(), takes the result of that call.
 */
#include "../calls.h"
#include "../results.h"
#include "../slots.h"
#include "job.h"
#include "readdress.h"

/* A slave takes up to 15 ms to store a value, and must not be given another one meanwhile. */
#define STORE_US		15000
#define STORE_PATIENCE_US	(3 * STORE_US)

static asi_job_step delete_address, write_id1, assign_address, poll_status;

static void refuse(struct asi_engine *engine, enum asi_reason reason, unsigned int culprit)
{
	if (asi_job(engine)->request)
		asi_job(engine)->request->op->culprit = culprit;
	asi_job_settle(engine, reason);
}

/* If returning the slave to its old address fails too, the first failure is the one to report. */
static void finish(struct asi_engine *engine, enum asi_reason reason)
{
	asi_job_settle(engine, asi_job(engine)->failure ?: reason);
}

/*
 * The slave is at address 0 and cannot go on. Return it to where it came from, unless that is what
 * has just failed.
 */
static void go_back(struct asi_engine *engine, enum asi_reason reason)
{
	struct asi_job *job = asi_job(engine);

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
	struct asi_job *job = asi_job(engine);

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
	asi_job_call(engine, status_read, ASI_CALL_READ_STATUS, asi_job(engine)->to, 0);
}

static void arrived(struct asi_engine *engine)
{
	struct asi_job *job = asi_job(engine);

	asi_line_moved(engine->line, job->from, job->to);
	job->stored_by = engine->now + STORE_PATIENCE_US;
	job->step = poll_status;
}

/* The assignment has not been confirmed. @result says whether the slave is still at address 0. */
static void assign_again(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result))
		finish(engine, ASI_REASON_LOST_AT_NEW);
	else if (++asi_job(engine)->attempts < ASI_TRIES)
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
	/* The slave answers at address 0 either way, so only this reply confirms the assignment. */
	if (!asi_job(engine)->to && !asi_answered(result))
		asi_job_call(engine, assign_again, ASI_CALL_READ_ID, 0, 0);
	else
		asi_job_call(engine, new_address_read, ASI_CALL_READ_ID, asi_job(engine)->to, 0);
}

static void assign_address(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (job->from || job->to)
		asi_job_call_once(engine, address_assigned, ASI_CALL_ASSIGN_ADDRESS, 0, job->to);
	else
		arrived(engine);
}

static void id1_read_back(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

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
	asi_job(engine)->acknowledged = asi_answered(result);
	asi_job_sleep(engine, id1_stored, STORE_US);
}

static void write_id1(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (job->id1 != job->present_id1) {
		asi_job_call_once(engine, id1_written, ASI_CALL_WRITE_ID1, 0, job->id1);
	} else {
		job->attempts = 0;
		assign_address(engine, result);
	}
}

/* The slave has not appeared at address 0. @result says whether it is still at its old address. */
static void old_address_read(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result))
		finish(engine, ASI_REASON_LOST_AT_0);
	else if (++asi_job(engine)->attempts < ASI_TRIES)
		delete_address(engine, result);
	else
		finish(engine, ASI_REASON_DELETE_FAILED);
}

static void address_0_read(struct asi_engine *engine, u8 result)
{
	if (!asi_answered(result)) {
		asi_job_call(engine, old_address_read, ASI_CALL_READ_ID, asi_job(engine)->from, 0);
		return;
	}
	asi_job(engine)->attempts = 0;
	write_id1(engine, result);
}

static void address_deleted(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, address_0_read, ASI_CALL_READ_ID, 0, 0);
}

static void delete_address(struct asi_engine *engine, u8 result)
{
	asi_job_call_once(engine, address_deleted, ASI_CALL_DELETE_ADDRESS,
			  asi_job(engine)->from, 0);
}

static void vacate(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (!asi_job_vacate(engine, ASI_BIT(job->from) | ASI_BIT(job->to) | ASI_BIT(0)))
		return;
	if (job->from)
		delete_address(engine, result);
	else
		write_id1(engine, result);
}

/* Only two A/B slaves can share a number. */
static void twin_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);
	bool ab = asi_answered(result) && (result & ASI_RESULT_DATA) == ASI_ID_AB;

	if (asi_silent(result) || (job->ab && ab))
		job->step = vacate;
	else
		refuse(engine, job->ab ? ASI_REASON_TWIN_STANDARD : ASI_REASON_TWIN_TAKEN,
		       asi_twin(job->to));
}

static void target_read(struct asi_engine *engine, u8 result)
{
	struct asi_job *job = asi_job(engine);

	if (!asi_silent(result))
		refuse(engine, ASI_REASON_ADDRESS_TAKEN, job->to);
	else if (!job->ab || job->to & ASI_ADDRESS_B)
		asi_job_call(engine, twin_read, ASI_CALL_READ_ID, asi_twin(job->to), 0);
	else
		job->step = vacate;
}

static void check_target(struct asi_engine *engine)
{
	struct asi_job *job = asi_job(engine);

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

/*
 * Choose the new address if the user has left it open, and the ID1 to go with it. In an A/B slave,
 * bit 3 of ID1 says whether it is the B slave.
 */
static enum asi_reason choose_target(struct asi_engine *engine)
{
	struct asi_job *job = asi_job(engine);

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
	struct asi_job *job = asi_job(engine);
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
		asi_job(engine)->ab = (result & ASI_RESULT_DATA) == ASI_ID_AB;
		asi_job_call(engine, id1_read, ASI_CALL_READ_ID1, asi_job(engine)->from, 0);
	}
}

void asi_readdress_begin(struct asi_engine *engine, u8 result)
{
	asi_job_call(engine, source_read, ASI_CALL_READ_ID, asi_job(engine)->from, 0);
}
