// SPDX-License-Identifier: GPL-2.0-only
/* The worker: which of the chores that need the mailbox comes next, and when. */
#include <linux/kthread.h>

#include "../gateway.h"

#define SURVEY_MS	100

/* Fail-safe values for channels do not wait for a long series of commands. */
enum asi_reason vbg_ask(struct vbg *gw, struct vbg_command *command)
{
	return vbg_write_channels(gw, true) ?: vbg_mailbox_run(&gw->mailbox, command);
}

/* For a command without which we cannot go on. */
enum asi_reason vbg_insist(struct vbg *gw, struct vbg_command *command)
{
	if (!vbg_ask(gw, command))
		return ASI_REASON_NONE;
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

enum asi_reason vbg_get_list(struct vbg *gw, u8 opcode, u64 *list)
{
	struct vbg_command get = VBG_COMMAND(opcode, sizeof(*list));
	enum asi_reason reason = vbg_insist(gw, &get);

	*list = get_unaligned_le64(get.answer) & ~ASI_BIT(ASI_ADDRESS_B);
	return reason;
}

static bool is_settled(const struct vbg *gw)
{
	const struct asi_line *line = gw->line;

	if (!gw->connected)
		return !vbg_owes_attempt(gw);
	if (vbg_should_run(line) != gw->running || line->restart)
		return false;
	if (gw->look_owed)
		return false;
	if (!gw->running || line->conditions & ASI_FLAG_POWER_FAIL)
		return true;
	if (line->inputs.phase != ASI_PHASE_NORMAL)
		return line->searched && !line->list[ASI_LIST_LDS];
	/* Until the first cycle has been counted, the status would show no cycle time. */
	return line->paused == gw->quiet && line->inputs.cycle_time_us &&
	       (vbg_has_started(gw) || time_after(jiffies, gw->expected_by));
}

/* Returns whether the line is at rest. @edits are those that the worker has seen. */
static bool settle(struct vbg *gw, u32 edits)
{
	struct asi_line *line = gw->line;
	bool settled;

	asi_master_lock(gw->master);
	settled = is_settled(gw) && edits == gw->edits;
	if (!settled || line->settled) {
		asi_master_unlock(gw->master);
		return settled;
	}
	line->settled = true;
	vbg_unlock(gw);
	return true;
}

/* Returns in how many milliseconds it wants to be called again. */
static unsigned int survey_if_due(struct vbg *gw, bool hurried)
{
	unsigned int period_ms = hurried ? VBG_HURRIED_MS : SURVEY_MS, rest_ms;

	if (test_and_clear_bit(VBG_LOOK, &gw->calls)) {
		vbg_expect_slaves(gw);
		gw->look_owed = true;
	}
	rest_ms = vbg_pace_rest_ms(&gw->survey_pace, &gw->co,
				   hurried || gw->look_owed ? VBG_HURRIED_SHARE : VBG_SHARE);
	if (rest_ms)
		return rest_ms;
	if (!gw->look_owed && time_in_range_open(jiffies, gw->surveyed_at,
						 gw->surveyed_at + msecs_to_jiffies(period_ms)))
		return jiffies_to_msecs(gw->surveyed_at + msecs_to_jiffies(period_ms) - jiffies);

	gw->look_owed = false;
	vbg_pace_begin(&gw->survey_pace, &gw->co);
	vbg_survey(gw);
	vbg_pace_end(&gw->survey_pace, &gw->co);
	return period_ms;
}

/* Fail-safe values do not wait for their share of the bus. */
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

/* Nor do inputs that would otherwise turn invalid. */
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

/* Returns the time that the worker may rest, in milliseconds. */
static unsigned int serve(struct vbg *gw, bool hurried)
{
	unsigned int rest_ms;

	write_channels(gw);
	rest_ms = survey_if_due(gw, hurried);
	vbg_steer(gw);
	vbg_run_job(gw);
	vbg_address_newcomer(gw);
	read_channels(gw);
	if (READ_ONCE(gw->line->list[ASI_LIST_ANALOG]))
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

		clear_bit(VBG_WAKE, &gw->calls);
		asi_master_lock(gw->master);
		edits = gw->edits;
		asi_master_unlock(gw->master);

		if (!gw->connected)
			vbg_reconnect(gw);
		if (gw->connected)
			rest_ms = serve(gw, !settled);
		if (gw->connected && canopen_trouble(&gw->co))
			vbg_give_up(gw);
		settled = settle(gw, edits);
		if (!settled)
			rest_ms = min_t(unsigned int, rest_ms, VBG_HURRIED_MS);
		wait_event_idle_timeout(gw->worker_wait,
					READ_ONCE(gw->calls) || kthread_should_stop(),
					msecs_to_jiffies(rest_ms));
	}
	vbg_take_leave(gw);
	return 0;
}
