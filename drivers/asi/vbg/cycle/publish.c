// SPDX-License-Identifier: GPL-2.0-only
/*
 * The step that follows every change: update the line, let the core publish it and collect commits,
 * and send the outputs that result. Both threads run it, and so does the core.
 */
#include "inputs.h"
#include "outputs.h"
#include "publish.h"
#include "requests.h"
#include "slaves.h"

/*
 * If the core has changed anything other than outputs, wakes the worker to act on it. The line is
 * unsettled until the worker has done so, unless there is nothing that the worker could do.
 */
static void take_edits(struct vbg *gw)
{
	struct asi_line *line = gw->line;

	if (gw->edits == line->demand->serial)
		return;
	gw->edits = line->demand->serial;
	line->auto_address_failure = ASI_REASON_NONE;
	if (gw->retired || (!gw->connected && !vbg_must_try_to_stop(gw)))
		asi_line_settle(line);
	vbg_wake_worker(gw, VBG_SURVEY);
}

/*
 * This is &asi_master_ops.sync. The worker may be waiting for the mailbox for a long time, so all
 * urgent reactions are here: invalidating inputs, switching bits to their fail-safe values, and
 * ending a transfer that has failed.
 */
void vbg_publish(void *priv)
{
	struct vbg *gw = priv;
	struct asi_line *line = gw->line;
	bool exchanging = line->phase == ASI_PHASE_NORMAL && !gw->quiet;
	bool los_tripped = line->derived->los_tripped;
	u64 driven = line->demand->driven;

	take_edits(gw);
	if (canopen_trouble(&gw->co) || gw->inputs.byte[0] & VBG_IN_POWER_FAIL)
		vbg_deactivate(gw, ASI_ALL_SLAVES);
	vbg_update_inputs(gw);
	line->conditions &= ~ASI_FLAG_DATA_EXCHANGE_ACTIVE;
	line->conditions |= exchanging ? ASI_FLAG_DATA_EXCHANGE_ACTIVE : 0;
	if (line->derived->changed)
		asi_line_assess(line);
	line->draining = asi_line_why_stopped(line) || line->demand->paused ||
			 asi_line_must_restart(line) || gw->quiet ? ASI_ALL_SLAVES : gw->vacating;
	vbg_watch_transfer(gw);

	asi_master_update(gw->master);
	vbg_flush(gw, false);
	/* Only the worker can stop the line, or write a slave's fail-safe channels. */
	if (line->derived->los_tripped != los_tripped ||
	    (line->demand->driven ^ driven) & line->blocked_by_transfer)
		vbg_wake_worker(gw, VBG_WAKE);
}

/* The worker calls this in place of asi_master_unlock() after it has changed the line. */
void vbg_publish_unlock(struct vbg *gw)
{
	asi_line_changed(gw->line);
	vbg_publish(gw);
	asi_master_unlock(gw->master);
}
