// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replays a history of the gateware on the C model. This file replaces the simulator's wire by
 * defining sim_line_tick() and sim_line_call() itself.
 *
 * The model gets the same doorbells, supply and responses, and must make the same calls and
 * reports. Its clock is set from the history, since a real call is not always 156 us long.
 */
#include <stdio.h>
#include <stdlib.h>

#include "../../../drivers/asi/sim/card/logic.h"
#include "../../../drivers/asi/sim/slaves/wire.h"
#include "history.h"

/* The gateware decides a few microseconds before its pins show it. */
#define SLACK_US	10LL
/* An idle line must act this soon once it has something to do. */
#define PROMPT_US	20
/* A cycle that follows the last one does so within this time. */
#define SILENCE_US	2000
#define COMMAND_RESET	0x414
#define COMMAND_MASK	0x417

/* The state of a replay. It is saved before a step, and restored to try the step again. */
struct state {
	struct sim_line line;
	struct history_cases cases;
	size_t next;
	s64 unsettled_us;	/* the last input, or the end of the last cycle */
	s64 last_call_us, wire_free_us;
	s64 clock_start_us;
	bool knows_clock;
	u16 reported;
	char difference[200];
};

static struct state state;
static const struct history *history;
static bool probing, probe_called;

#define differ(format, ...) \
	(state.difference[0] ? 0 : snprintf(state.difference, sizeof(state.difference), \
					    "event %zu: " format, state.next, ##__VA_ARGS__))

static const struct event *next_event(void)
{
	return state.next < history->events ? &history->event[state.next] : NULL;
}

static void apply_inputs(s64 until)
{
	struct sim_line *line = &state.line;
	const struct event *event;
	u64 now_us = line->now_us;

	for (; (event = next_event()) && event->kind < EVENT_CALL && event->time < until;
	     state.next++) {
		line->now_us = event->time / US;
		state.unsettled_us = event->time / US;
		if (event->kind == EVENT_DOORBELL) {
			sim_logic_take(line, &event->blocks.setup, &event->blocks.table,
				       &event->blocks.requests);
		} else {
			line->voltage_mv = event->power_fail ? 20000 : 30000;
			state.cases.power_fails += event->power_fail;
			sim_logic_sense(line);
		}
	}
	line->now_us = now_us;
}

static void compare_reports(const struct event *event, struct asi_card_report model)
{
	const struct asi_card_report *seen = &event->report;

	/* The card's clock starts when its reset ends, which the pins do not show. */
	if (!state.knows_clock)
		state.clock_start_us = event->time / US - seen->clock_us;
	state.knows_clock = true;
	if (llabs(state.clock_start_us + seen->clock_us - event->time / US) > SLACK_US)
		differ("a report at %lld us says %u", event->time / US, seen->clock_us);
	if (abs(seen->cycle_us - model.cycle_us) > SLACK_US)
		differ("the cycle takes %u us, and the model's %u", seen->cycle_us, model.cycle_us);
	model.clock_us = seen->clock_us;
	model.cycle_us = seen->cycle_us;
	for (size_t i = 0; i < sizeof(model); i++) {
		if (((const u8 *)seen)[i] != ((u8 *)&model)[i])
			differ("byte %zu of the report is %#x, and the model's %#x", i,
			       ((const u8 *)seen)[i], ((u8 *)&model)[i]);
	}
}

/* The model makes its report in the middle of a step, before that step's calls. */
static void match_report(void)
{
	struct sim_logic *logic = &state.line.logic;
	const struct event *event = next_event();

	if (logic->report.sequence == state.reported || !event)
		return;
	state.reported = logic->report.sequence;
	if (event->kind != EVENT_REPORT) {
		differ("only the model makes a report");
		return;
	}
	if (event->was_read)
		compare_reports(event, logic->report);
	logic->reported_at = event->time / US;
	state.cases.reports += event->was_read;
	state.next++;
}

void sim_line_tick(struct sim_line *line)
{
	line->powered = line->voltage_mv >= SIM_POWER_FAIL_MV;
}

static void count_call(const struct sim_logic *logic, u16 call)
{
	state.cases.calls++;
	state.cases.identified += logic->table.mode == ASI_TABLE_IDENTIFY;
	state.cases.resets += logic->status & ASI_STATUS_WATCHDOG &&
			      (call & COMMAND_MASK) == COMMAND_RESET;
}

u8 sim_line_call(struct sim_line *line, u16 call)
{
	const struct event *event;

	probe_called = true;
	if (!probing)
		match_report();
	event = next_event();
	if (probing || !event)
		return ASI_RESULT_NO_REPLY;
	if (event->kind != EVENT_CALL || event->call != call) {
		differ("the model calls %#x, and the gateware %s %#x", call,
		       event->kind == EVENT_CALL ? "calls" : "does not:", event->call);
		return ASI_RESULT_NO_REPLY;
	}
	if (llabs(event->time / US - (s64)line->now_us) > 2 * SLACK_US)
		differ("a call starts at %lld us, not %llu", event->time / US, line->now_us);

	count_call(&line->logic, call);
	state.next++;
	state.last_call_us = event->time / US;
	state.wire_free_us = event->end / US;
	line->now_us = state.wire_free_us;
	/* An idle line starts a new session only when its call is over. */
	if (line->logic.table.mode != ASI_TABLE_IDLE)
		apply_inputs(event->end);
	return event->result;
}

static void count_step(const struct sim_logic *before, const struct sim_logic *after)
{
	bool was_expired = before->status & ASI_STATUS_WATCHDOG;
	bool is_expired = after->status & ASI_STATUS_WATCHDOG;

	state.cases.expired += is_expired && !was_expired && !after->ending;
	state.cases.recoveries += was_expired && !is_expired && !before->ending;
	state.cases.ended_sessions += before->ending && !after->ending;
	state.cases.slot_calls += !!memcmp(before->report.reply, after->report.reply,
					   sizeof(after->report.reply));
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++)
		state.cases.retries += (after->report.result[number] & ASI_RESULT_OUTCOME) ==
				       ASI_RESULT_RETRIED;
}

/* Runs the model for a whole cycle, or for one step of an idle line. */
static void step_at(s64 time_us)
{
	const struct sim_logic before = state.line.logic;
	struct asi_card_report report;
	size_t first = state.next;
	bool reported;

	state.line.now_us = time_us;
	do
		sim_logic_step(&state.line, &report, &reported);
	while (state.line.logic.in_data_phase);
	match_report();
	if (state.next == first)
		differ("the model does nothing at %lld us", time_us);
	count_step(&before, &state.line.logic);
}

/* Steps the model at a time when the gateware's pins showed nothing. It must do nothing either. */
static void step_unseen(struct sim_line *line, s64 time_us, s64 next_us)
{
	const struct sim_logic before = line->logic;
	struct asi_card_report report;
	bool reported;

	line->now_us = time_us;
	probing = true;
	probe_called = false;
	sim_logic_step(line, &report, &reported);
	probing = false;
	if (reported || probe_called || line->logic.in_data_phase)
		differ("the model acts at %lld us, and the gateware at %lld", time_us, next_us);
	if (line == &state.line)
		count_step(&before, &line->logic);
}

/* Checks the end of a cycle. If no event follows it at once, the line must have gone idle. */
static void end_cycle(s64 next_us)
{
	/* The random host never acts during the card's wait for it, so that is never cut short. */
	u32 wait_us = sim_logic_wait_left(&state.line);
	s64 earliest_us = (s64)state.line.now_us + wait_us - SLACK_US;
	/* A long management call also delays the silent call after it. */
	s64 latest_us = max((s64)state.line.now_us, state.wire_free_us) + wait_us + PROMPT_US +
			state.wire_free_us - state.last_call_us - SIM_CALL_US;

	sim_logic_wait(&state.line, wait_us);
	state.cases.waits += wait_us > 0;
	if (next_us < earliest_us - SLACK_US)
		differ("a cycle ends at %lld us, not %llu", next_us, state.line.now_us);
	else if (next_us > latest_us)
		step_unseen(&state.line, earliest_us, next_us);
	state.unsettled_us = max(state.unsettled_us, latest_us - PROMPT_US);
}

/*
 * Checks that the gateware did not act late: PROMPT_US before its next event, a copy of the model
 * must still have had nothing to do.
 */
static void check_promptness(s64 next_us)
{
	struct sim_line copy = state.line;
	s64 busy_us = max(state.wire_free_us, (s64)copy.logic.reported_at);

	if (next_us - PROMPT_US > max(busy_us, state.unsettled_us))
		step_unseen(&copy, next_us - PROMPT_US, next_us);
}

/*
 * Runs a step at @time_us and, if it differs, a little earlier and later. When a timer expires just
 * as the card makes a decision, either outcome is right.
 */
static void step_near(s64 time_us)
{
	const struct state before = state;
	struct state first_try;

	step_at(time_us);
	first_try = state;
	for (int side = -1; side <= 1 && state.difference[0]; side += 2) {
		state = before;
		step_at(time_us + side * SLACK_US);
	}
	if (state.difference[0])
		state = first_try;
}

/*
 * Applies the inputs that come before the gateware's next output. If the host has ended the
 * session, there is no such output until it begins another, so the model must first fall silent
 * too.
 */
static void apply_next_inputs(void)
{
	const struct sim_logic *logic = &state.line.logic;
	s64 silent_us = (s64)state.line.now_us + SILENCE_US;

	apply_inputs(silent_us * US);
	if (logic->ending && next_event() && next_event()->time >= silent_us * US)
		step_unseen(&state.line, (s64)state.line.now_us, next_event()->time / US);
	state.cases.closed_sessions += state.reported && !logic->setup.session;
	apply_inputs(INT64_MAX);
}

const char *replay(const struct history *recorded, struct history_cases *cases)
{
	history = recorded;
	state = (struct state){
		.line.voltage_mv = 30000, .line.minor_version = 1, .last_call_us = -SIM_CALL_US,
		.cases = *cases,
	};
	for (apply_next_inputs(); next_event() && !state.difference[0]; apply_next_inputs()) {
		s64 next_us = next_event()->time / US;

		if (state.line.logic.table.mode != ASI_TABLE_IDLE)
			end_cycle(next_us);
		check_promptness(next_us);
		step_near(next_us);
	}
	*cases = state.cases;
	return state.difference[0] ? state.difference : NULL;
}
