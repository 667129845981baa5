// SPDX-License-Identifier: GPL-2.0-only
/*
 * asictl wait: block until some conditions are all true.
 *
 * The command checks each snapshot that it sees, but it can miss snapshots when it is scheduled
 * late. So it also replays the changes of input bits and of the phase from the event queue. A pulse
 * of a single cycle then counts however late the command runs.
 */
#include <libasi.h>
#include <limits.h>

#include "cli/command.h"
#include "clock.h"
#include "names/point.h"
#include "text/number.h"

#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/condition.h"
#include "helpers/points.h"

#define LOOK_MS		20
#define QUEUE_DEPTH	2047
#define EVENTS_AT_ONCE	64

struct waiter {
	struct asi *asi;
	struct condition conditions[ANY_NUMBER];
	bool checked[ANY_NUMBER];
	int count;
	struct asi_inputs before, now;	/* the last two snapshots */
	struct asi_inputs replayed;	/* input bits, validity and phase, rebuilt from events */
	/* @replayed is right, as no event was lost since it was set. */
	bool replaying;
	bool incomplete;		/* a pulse may have gone unseen */
};

static bool has_events(const struct condition *condition)
{
	return condition->kind == PHASE ||
	       (condition->kind == VALUE && condition->input.point.kind != POINT_CHANNEL);
}

/* Returns the index of the first condition that is false in the newest snapshot, or -1. */
static int first_unmet(const struct waiter *waiter)
{
	for (int i = 0; i < waiter->count; i++) {
		if (!is_met(&waiter->now, &waiter->conditions[i]))
			return i;
	}
	return -1;
}

/*
 * Checks the conditions at the replayed moment. Flags, lists and channels have no events, so a
 * condition on them counts only if it is true in the snapshots both before and after that moment.
 */
static bool replay_meets_all(const struct waiter *waiter)
{
	for (int i = 0; i < waiter->count; i++) {
		const struct condition *each = &waiter->conditions[i];

		if (has_events(each) ? !is_met(&waiter->replayed, each) :
		    !is_met(&waiter->before, each) || !is_met(&waiter->now, each))
			return false;
	}
	return true;
}

/*
 * Applies one event to the replayed state. One snapshot can cause several events, so the state is
 * checked only when an event of a later snapshot shows that it is complete. A pulse always has such
 * a later event, namely its end. Returns whether all the conditions were true.
 */
static bool replay(struct waiter *waiter, const struct asi_event *event)
{
	struct asi_inputs *replayed = &waiter->replayed;

	if (!waiter->replaying || event->time_ns < replayed->time_ns)
		return false;
	if ((event->time_ns != replayed->time_ns || event->cycle != replayed->cycle) &&
	    !(event->flags & ASI_EVENT_OVERRUN) && replay_meets_all(waiter))
		return true;
	replayed->time_ns = event->time_ns;
	replayed->cycle = event->cycle;
	if (event->type == ASI_EVENT_PHASE) {
		replayed->phase = event->value;
	} else if (event->type == ASI_EVENT_INPUT) {
		replayed->digital[event->address] = event->value;
		asi_list_assign(&replayed->valid, event->address, event->flags & ASI_EVENT_VALID);
	} else {
		waiter->incomplete = true;
		waiter->replaying = !(event->flags & ASI_EVENT_OVERRUN);
	}
	return false;
}

static bool replay_queue(struct waiter *waiter)
{
	struct asi_event events[EVENTS_AT_ONCE];
	int count;

	do {
		count = asi_events(waiter->asi, events, EVENTS_AT_ONCE, 0);
		for (int i = 0; i < count; i++) {
			if (replay(waiter, &events[i]))
				return true;
		}
	} while (count == EVENTS_AT_ONCE);
	/* After an overrun, restart the replay from a snapshot. The queue is empty now. */
	if (!waiter->replaying)
		asi_read(waiter->asi, &waiter->replayed);
	waiter->replaying = true;
	return false;
}

/* Checks that each slave has the input asked for. That is known only once the slave is active. */
static void check_inputs(struct waiter *waiter)
{
	for (int i = 0; i < waiter->count; i++) {
		const struct assignment *input = &waiter->conditions[i].input;
		struct asi_slave_info info;

		if (waiter->conditions[i].kind != VALUE || waiter->checked[i] ||
		    !asi_in(waiter->now.las, input->point.address))
			continue;
		info = slave_info(input->point.address);
		waiter->checked[i] = info.flags & ASI_SLAVE_ACTIVE;
		if (waiter->checked[i])
			check_point(&info, false, &input->point, input->value);
	}
}

static void start_watching(struct waiter *waiter)
{
	bool wanted = false;
	u64 slaves = 0;

	waiter->asi = open_device(ASI_READ_ONLY);
	for (int i = 0; i < waiter->count; i++) {
		const struct condition *each = &waiter->conditions[i];

		wanted |= has_events(each);
		if (has_events(each) && each->kind == VALUE)
			slaves |= ASI_BIT(each->input.point.address) & ASI_ALL_SLAVES;
	}
	if (wanted && asi_watch(waiter->asi, slaves, QUEUE_DEPTH) && slaves)
		note("a short pulse may go unseen: %s", asi_error());
	asi_read(waiter->asi, &waiter->now);
	waiter->before = waiter->now;
	waiter->replayed = waiter->now;
	waiter->replaying = true;
}

static void wait_until(struct waiter *waiter, char **words, long long deadline)
{
	for (bool late = now_ms() >= deadline;; asi_wait(waiter->asi, &waiter->now, LOOK_MS)) {
		int unmet = first_unmet(waiter);

		if (!(waiter->now.flags & ASI_FLAG_GONE))
			check_inputs(waiter);
		if (unmet < 0 || replay_queue(waiter))
			return;
		if (waiter->now.flags & ASI_FLAG_GONE)
			fail("gone", "the master has been removed");
		if (late)
			fail("timeout", "time is up, and '%s' has not come true%s", words[unmet],
			     waiter->incomplete ? ", unless in a cycle that was missed" : "");
		/*
		 * Check once more after the deadline, in case this process was not scheduled in
		 * time.
		 */
		late = now_ms() >= deadline;
		waiter->before = waiter->now;
	}
}

static void wait_for(char **words)
{
	static struct waiter waiter = { .conditions[0] = { PHASE, false, ASI_PHASE_NORMAL } };
	char *normal[] = { "normal", NULL };
	long long timeout_ms = LLONG_MAX / 2;

	for (int i = 0; words[i]; i++)
		parse_condition(words[i], &waiter.conditions[i]);
	words = words[0] ? words : normal;
	waiter.count = count_words(words);
	if (option("timeout"))
		need(parse_time_ms(option("timeout"), &timeout_ms));

	start_watching(&waiter);
	wait_until(&waiter, words, now_ms() + timeout_ms);
	asi_close(waiter.asi);
	print_result(NULL, NULL);
}

const struct command wait_command = {
	"wait", wait_for, 0, ANY_NUMBER, "timeout=", "[--timeout TIME] [CONDITION...]",
	"wait until all the conditions are true",
	"A CONDITION is a phase (normal, the default), a flag (config-ok), a slave that\n"
	"must be active (7B), or the value of an input (7B.2=1). The prefix not- negates\n"
	"a condition: not-7B, not-power-fail. An input bit counts even if it has the\n"
	"value for only one cycle.",
};
