/* SPDX-License-Identifier: GPL-2.0-only */
/* What the engine's procedures offer each other. */
#ifndef ASI_ENGINE_INTERNAL_H
#define ASI_ENGINE_INTERNAL_H

#include "engine.h"

/* How often a management or inclusion call is retried is unknown; this is our choice. */
#define ASI_TRIES		3
/* Unconfirmed: a slave needs about this long after a reset. */
#define ASI_RESET_US		3000

static inline bool asi_answered(u8 result)
{
	u8 outcome = result & ASI_RESULT_OUTCOME;

	return outcome == ASI_RESULT_GOOD || outcome == ASI_RESULT_RETRIED;
}

static inline bool asi_silent(u8 result)
{
	return (result & ASI_RESULT_OUTCOME) == ASI_RESULT_NO_REPLY;
}

static inline bool asi_reached(const struct asi_engine *engine, u32 time)
{
	return (s32)(engine->now - time) >= 0;
}

static inline void asi_changed(struct asi_engine *engine)
{
	engine->review = true;
	engine->line->changed = true;
}

/* engine.c */
void asi_post(struct asi_engine *engine, unsigned int slot, u16 call);
bool asi_may_activate(const struct asi_engine *engine);

/* admission.c */
enum asi_reason asi_admission(const struct asi_engine *engine, unsigned int address);
void asi_review(struct asi_engine *engine);

/* exchange.c */
void asi_exchange_start(struct asi_engine *engine, unsigned int address);
void asi_exchange_resume(struct asi_engine *engine, unsigned int address);
void asi_exchange_stop(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_exchange_lose(struct asi_engine *engine, unsigned int address);
void asi_exchange_results(struct asi_engine *engine, const struct asi_results *results);
void asi_drain(struct asi_engine *engine, u64 slaves, enum asi_reason reason);
void asi_retire(struct asi_engine *engine, u64 slaves, enum asi_reason reason);
bool asi_drain_advance(struct asi_engine *engine);

/* table.c */
void asi_table_plan(struct asi_engine *engine);

/* inclusion.c */
enum asi_step {
	ASI_STEP_RESET,
	ASI_STEP_READ_IO,
	ASI_STEP_READ_ID,
	ASI_STEP_READ_ID1,
	ASI_STEP_READ_ID2,
	ASI_STEP_SUSPECT_OLD,
	ASI_STEP_CONFIRM_OLD,
	ASI_STEP_CHECK_TWIN,
	ASI_STEP_PARAMETER,
	ASI_STEP_FIRST_DATA,
	ASI_STEP_READ_STATUS,
	ASI_STEP_SWITCH,
};

void asi_include(struct asi_engine *engine, unsigned int address, enum asi_step step);
void asi_include_probe(struct asi_engine *engine, u64 addresses);
void asi_include_cancel(struct asi_engine *engine, u64 addresses);
void asi_include_forget(struct asi_engine *engine, unsigned int address);
void asi_include_result(struct asi_engine *engine, unsigned int slot, u8 result);
void asi_include_plan(struct asi_engine *engine);
void asi_parameter_echoed(struct asi_engine *engine, unsigned int address, u8 sent, u8 echo);

/* management.c */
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
void asi_job_advance(struct asi_engine *engine);

/* single.c */
void asi_parameter_begin(struct asi_engine *engine, u8 result);
void asi_call_begin(struct asi_engine *engine, u8 result);

/* readdress.c */
void asi_readdress_begin(struct asi_engine *engine, u8 result);

/* transfer.c */
void asi_transfer_submit(struct asi_engine *engine, struct asi_request *request);
void asi_transfer_end(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_transfer_abort(struct asi_engine *engine, unsigned int address, enum asi_reason reason);
void asi_transfer_advance(struct asi_engine *engine);

#endif /* ASI_ENGINE_INTERNAL_H */
