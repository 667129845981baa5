// SPDX-License-Identifier: GPL-2.0-only
/* The step that follows every change, and the core's calls. None of them waits for the process. */
#include <linux/jiffies.h>

#include "publish.h"
#include "requests.h"
#include "slaves.h"

/*
 * Returns ASI_USER_RUN and ASI_USER_PAUSE as they apply now. A power fail is no reason to stop,
 * because the hardware must go on watching for the power to return.
 */
u32 proxy_wanted_state(const struct proxy *proxy)
{
	const struct asi_line *line = proxy->line;
	enum asi_reason stopped = asi_line_why_stopped(line);

	if (asi_line_must_restart(line) || (stopped && stopped != ASI_REASON_POWER_FAIL))
		return 0;
	return ASI_USER_RUN | (line->demand->paused ? ASI_USER_PAUSE : 0);
}

/* Brings the slaves, the inputs and all that is derived from them up to date. */
void proxy_review(struct proxy *proxy)
{
	proxy_admit_slaves(proxy);
	proxy_update_inputs(proxy);
	if (!proxy->line->derived->assessed)
		asi_line_assess(proxy->line);
}

static void take_edits(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;

	if (proxy->seen_serial == line->demand->serial)
		return;
	proxy->seen_serial = line->demand->serial;
	line->auto_address_failure = ASI_REASON_NONE;
	if (proxy_has_fault(proxy))
		asi_line_settle(line);
	proxy_wake(proxy);
}

/* Lets the core publish the line and collect the commits. */
void proxy_publish(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;
	bool drains;

	take_edits(proxy);
	proxy_watch_jobs(proxy);
	if (line->derived->changed)
		proxy_review(proxy);
	drains = proxy_wanted_state(proxy) != ASI_USER_RUN || proxy->draining ||
		 line->conditions & ASI_FLAG_NO_OUTPUTS;
	line->draining = drains ? ASI_ALL_SLAVES : proxy_moving(proxy);
	if (proxy->measuring && time_after(jiffies, proxy->measure_by)) {
		proxy->measuring = false;
		asi_master_set_supply(proxy->master, NULL);
	}
	asi_master_update(proxy->master);
}

/* Shows a master fault, unless the line has one already. */
void proxy_fail(struct proxy *proxy)
{
	if (proxy_has_fault(proxy))
		return;
	asi_master_fail(proxy->master);
	proxy_publish(proxy);
}

static void sync(void *priv)
{
	proxy_publish(priv);
}

static void flush(void *priv, bool urgent)
{
	proxy_wake(priv);
}

/* Whatever the process is doing now is out of date, so its next report or answer is refused. */
static void abandon(void *priv)
{
	struct proxy *proxy = priv;

	if (asi_in(proxy->jobs, PROXY_AUTO_ADDRESS_JOB))
		proxy_end_job(proxy, PROXY_AUTO_ADDRESS_JOB, ASI_REASON_NONE);
	memset(&proxy->view, 0, sizeof(proxy->view));
	proxy->line->duplicate = 0;
	proxy->line->blocked_by_transfer = 0;
	proxy->cycle.open = false;
	proxy->move.number = 0;
	proxy->measuring = false;
	proxy_wake(proxy);
}

static void measure_supply(void *priv)
{
	struct proxy *proxy = priv;

	if (!proxy->measuring)
		proxy->measure_by = jiffies + msecs_to_jiffies(proxy->about.timeout_ms);
	proxy->measuring = true;
	proxy_wake(proxy);
}

const struct asi_master_ops proxy_master_ops = {
	.sync		= sync,
	.flush		= flush,
	.submit		= proxy_submit,
	.cancel		= proxy_cancel,
	.abandon	= abandon,
	.measure_supply	= measure_supply,
};
