// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping a line's next cycle waiting until the programs have reacted to the last one.
 *
 * A card of version 1.1 does not begin a cycle, for a limited time, until the host has served the
 * last report. So if the core expects programs to commit, the driver writes nothing when the report
 * arrives. It writes once, after the last of those commits, or when its timer ends the wait. That
 * saves the bus a table for the engine and one for each program.
 */
#include <linux/asi/compat/hrtimer.h>

#include "reaction.h"

static enum hrtimer_restart end_wait(struct hrtimer *timer)
{
	struct asi_card_line *line = container_of(timer, struct asi_card_line, reaction.timer);

	WRITE_ONCE(line->send_wanted, true);
	asi_card_wake(line->card);
	return HRTIMER_NORESTART;
}

void asi_card_reaction_init(struct asi_card_line *line)
{
	hrtimer_setup(&line->reaction.timer, end_wait, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}

/*
 * Count a cycle as late if the card says so, or if it ran an older table than the one with the
 * reactions. That happens with a card of version 1.0, and with a program that was not waited for.
 * Call this before the engine is given @report.
 */
void asi_card_reaction_judge(struct asi_card_line *line, const struct asi_card_report *report)
{
	const struct asi_card_link *link = &line->link;
	u8 status = report->result[0];
	bool was_cycling = link->report.result[0] & ASI_STATUS_MODE;

	if (!link->running || !was_cycling || report->cycle == link->report.cycle ||
	    status & ASI_STATUS_WATCHDOG)
		return;
	if (status & ASI_STATUS_LATE ||
	    (s16)(le16_to_cpu(report->table_tag) - line->reaction.tag) < 0)
		line->engine.line->counter[ASI_COUNTER_LATE_TABLES]++;
}

static bool programs_are_expected(const struct asi_card_line *line)
{
	const struct asi_demand *demand = line->engine.line->demand;

	return demand->awaited & demand->driven && line->link.extended &&
	       ktime_get_ns() < demand->awaited_until;
}

/* A report's inputs have been published. Returns whether the programs are to be waited for. */
bool asi_card_reaction_begin(struct asi_card_line *line)
{
	line->reaction.pending = true;
	if (!programs_are_expected(line))
		return false;
	hrtimer_start(&line->reaction.timer, line->engine.line->demand->awaited_until,
		      HRTIMER_MODE_ABS_HARD);
	return true;
}

bool asi_card_reaction_waits(const struct asi_card_line *line)
{
	return line->reaction.pending && programs_are_expected(line);
}

/* Stop waiting for the programs. Returns whether the last report still has to be served. */
bool asi_card_reaction_end(struct asi_card_line *line)
{
	bool pending = line->reaction.pending;

	line->reaction.pending = false;
	if (hrtimer_is_queued(&line->reaction.timer))
		hrtimer_try_to_cancel(&line->reaction.timer);
	return pending;
}

/* A plan is about to be written. Returns whether the last report is to be served with it. */
bool asi_card_reaction_planned(struct asi_card_line *line)
{
	struct asi_card_reaction *reaction = &line->reaction;
	u32 reactions = line->engine.line->demand->reactions;

	if (reaction->pending || reaction->reactions != reactions)
		reaction->tag = line->engine.plan.tag;
	reaction->reactions = reactions;
	if (asi_card_reaction_waits(line))
		return false;
	asi_card_reaction_end(line);
	return true;
}

/* The line must be asleep, and its master unlocked. */
void asi_card_reaction_stop(struct asi_card_line *line)
{
	hrtimer_cancel(&line->reaction.timer);
}
