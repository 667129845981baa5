// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker thread. It is the only user of the mailbox, and decides which of the tasks that need
 * the mailbox runs next, and when.
 */
#include <linux/kthread.h>

#include "../control/addressing.h"
#include "../control/channel-inputs.h"
#include "../control/channel-outputs.h"
#include "../control/command.h"
#include "../control/steering.h"
#include "../control/survey.h"
#include "../cycle/cycle.h"
#include "../cycle/publish.h"
#include "connection.h"
#include "jobs.h"
#include "worker.h"

/* The interval between surveys of a settled line, if the bus has room for them */
#define SURVEY_MS	100

/* Returns whether the line has done what the core asked for, or has come as close as it can. */
static bool is_settled(const struct vbg *gw)
{
	const struct asi_line *line = gw->line;

	if (!gw->connected)
		return !vbg_must_try_to_stop(gw);
	if (vbg_should_run(line) != gw->running || asi_line_must_restart(line))
		return false;
	if (gw->survey_wanted)
		return false;
	if (!gw->running || line->conditions & ASI_FLAG_POWER_FAIL)
		return true;
	if (line->phase != ASI_PHASE_NORMAL)
		return line->searched && !line->lds;
	/* Until the first cycle has been counted, the status would show no cycle time. */
	return line->demand->paused == gw->quiet && line->cycle_time_us &&
	       (vbg_has_started(gw) || time_after(jiffies, gw->start_deadline));
}

/*
 * Marks the line as settled if it is, and returns whether it is. @edits is gw->edits from before
 * the worker's last pass. If that has changed since, the worker has yet to act on an edit.
 */
static bool settle(struct vbg *gw, u32 edits)
{
	struct asi_line *line = gw->line;
	bool settled;

	asi_master_lock(gw->master);
	settled = is_settled(gw) && edits == gw->edits;
	if (!settled || asi_line_is_settled(line)) {
		asi_master_unlock(gw->master);
		return settled;
	}
	asi_line_settle(line);
	vbg_publish_unlock(gw);
	return true;
}

/* Surveys the line if that is due. Returns the milliseconds until it should be called again. */
static unsigned int survey_if_due(struct vbg *gw, bool hurried)
{
	unsigned int period_ms = hurried ? VBG_HURRIED_MS : SURVEY_MS, rest_ms;

	if (test_and_clear_bit(VBG_SURVEY, &gw->wakeups)) {
		vbg_expect_slaves(gw);
		gw->survey_wanted = true;
	}
	rest_ms = vbg_pace_rest_ms(&gw->survey_pace, &gw->co,
				   hurried || gw->survey_wanted ? VBG_HURRIED_SHARE : VBG_SHARE);
	if (rest_ms)
		return rest_ms;
	if (!gw->survey_wanted && time_in_range_open(jiffies, gw->surveyed_at,
						     gw->surveyed_at + msecs_to_jiffies(period_ms)))
		return jiffies_to_msecs(gw->surveyed_at + msecs_to_jiffies(period_ms) - jiffies);

	gw->survey_wanted = false;
	vbg_pace_begin(&gw->survey_pace, &gw->co);
	vbg_survey(gw);
	vbg_pace_end(&gw->survey_pace, &gw->co);
	return period_ms;
}

/* Writes channels within their share of the bus. Fail-safe values are written regardless. */
static void write_channels(struct vbg *gw)
{
	if (vbg_pace_rest_ms(&gw->write_pace, &gw->co, VBG_SHARE)) {
		vbg_write_channels(gw, true);
		return;
	}
	vbg_pace_begin(&gw->write_pace, &gw->co);
	vbg_write_channels(gw, false);
	vbg_pace_end(&gw->write_pace, &gw->co);
}

/* Reads channels within their share of the bus, and regardless if they would turn invalid. */
static void read_channels(struct vbg *gw)
{
	if (vbg_pace_rest_ms(&gw->read_pace, &gw->co, VBG_SHARE)) {
		vbg_read_channels(gw, true);
		return;
	}
	vbg_pace_begin(&gw->read_pace, &gw->co);
	vbg_read_channels(gw, false);
	vbg_pace_end(&gw->read_pace, &gw->co);
}

/* Gives each task one turn. Returns how many milliseconds the worker may then sleep. */
static unsigned int serve(struct vbg *gw, bool hurried)
{
	unsigned int rest_ms;

	write_channels(gw);
	rest_ms = survey_if_due(gw, hurried);
	vbg_steer(gw);
	vbg_run_job(gw);
	vbg_address_newcomer(gw);
	read_channels(gw);
	if (READ_ONCE(gw->line->derived->analog))
		return VBG_CYCLE_US / USEC_PER_MSEC;
	return min_t(unsigned int, rest_ms, SURVEY_MS);
}

int vbg_run_worker(void *data)
{
	struct vbg *gw = data;
	bool settled = true;

	vbg_connect(gw);
	gw->first_trouble = gw->connected ? CANOPEN_FINE : canopen_trouble(&gw->co);
	complete(&gw->tried);

	while (!kthread_should_stop()) {
		unsigned int rest_ms = VBG_RECONNECT_MS;
		u32 edits;

		clear_bit(VBG_WAKE, &gw->wakeups);
		asi_master_lock(gw->master);
		edits = gw->edits;
		asi_master_unlock(gw->master);

		if (!gw->connected)
			vbg_reconnect(gw);
		if (gw->connected)
			rest_ms = serve(gw, !settled);
		if (gw->connected && canopen_trouble(&gw->co))
			vbg_drop_connection(gw);
		settled = settle(gw, edits);
		if (!settled)
			rest_ms = min_t(unsigned int, rest_ms, VBG_HURRIED_MS);
		wait_event_idle_timeout(gw->worker_wait,
					READ_ONCE(gw->wakeups) || kthread_should_stop(),
					msecs_to_jiffies(rest_ms));
	}
	vbg_disconnect(gw);
	return 0;
}
