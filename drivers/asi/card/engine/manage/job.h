/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A job is a management procedure, such as readdressing a slave. One runs at a time, with one call
 * out at a time. It is a chain of steps, each of which names the next, in one of three ways:
 *
 *   asi_job_call()       the next step gets the result of a call
 *   asi_job_sleep()      the next step runs after a delay
 *   setting job->step    the next step runs at each advance of the engine, until it names another
 */
#ifndef ASI_ENGINE_MANAGE_JOB_H
#define ASI_ENGINE_MANAGE_JOB_H

#include "../state.h"

static inline struct asi_job *asi_job(struct asi_engine *engine)
{
	return &engine->management.job;
}

/* One step of a job. @result is that of its call, or ASI_RESULT_NONE if it has made none. */
typedef void asi_job_step(struct asi_engine *engine, u8 result);

void asi_job_call(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		  unsigned int address, u8 value);
void asi_job_call_once(struct asi_engine *engine, asi_job_step *next, enum asi_call_type type,
		       unsigned int address, u8 value);
void asi_job_sleep(struct asi_engine *engine, asi_job_step *next, u32 time_us);
bool asi_job_vacate(struct asi_engine *engine, u64 addresses);
void asi_job_settle(struct asi_engine *engine, enum asi_reason reason);
void asi_job_end(struct asi_engine *engine, enum asi_reason reason);
void asi_job_result(struct asi_engine *engine, u8 result);

#endif /* ASI_ENGINE_MANAGE_JOB_H */
