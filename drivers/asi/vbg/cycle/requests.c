// SPDX-License-Identifier: GPL-2.0-only
/*
 * Accepting, refusing and ending the core's requests, none of which waits for the gateway.
 * worker/jobs.c runs the requests that are accepted.
 *
 * One transfer and one other request can be pending. A second transfer is refused, because a
 * transfer occupies the gateway's only mailbox.
 */
#include <linux/asi/obstacles.h>

#include "requests.h"

/* Returns why @request cannot run now, or ASI_REASON_NONE if it can. */
enum asi_reason vbg_request_obstacle(const struct vbg *gw, const struct asi_request *request)
{
	if (gw->retired)
		return ASI_REASON_GONE;
	if (asi_request_is_transfer(request))
		return asi_transfer_obstacle(gw->line, request);
	if (request->type != ASI_REQUEST_CONFIG)
		return asi_line_why_stopped(gw->line);
	if (request->config_serial != gw->line->demand->config_serial)
		return ASI_REASON_CONFIG_CHANGED;
	return !gw->connected && vbg_needs_storing(&gw->line->demand->config, request->config) ?
	       ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

/*
 * This is &asi_master_ops.submit. A configuration that changes nothing in the gateway takes effect
 * at once, and any other request that can run is left for the worker.
 */
void vbg_submit(void *priv, struct asi_request *request)
{
	struct vbg *gw = priv;
	enum asi_reason reason = vbg_request_obstacle(gw, request);
	bool transfer = asi_request_is_transfer(request);

	if (!reason && transfer && gw->transfer)
		reason = ASI_REASON_BUSY;
	if (reason) {
		asi_request_end(gw->line, request, reason);
	} else if (request->type == ASI_REQUEST_CONFIG && !gw->storing &&
		   !vbg_needs_storing(&gw->line->demand->config, request->config)) {
		asi_master_set_config(gw->master, request->config);
		asi_request_end(gw->line, request, ASI_REASON_NONE);
	} else if (transfer) {
		gw->transfer = request;
		gw->transfer_deadline = jiffies + msecs_to_jiffies(request->timeout_ms);
		gw->transfer_driven = gw->line->demand->driven;
		gw->line->slave[request->address].transfer_total = ASI_STRING_MAX;
	} else {
		gw->management = request;
	}
	vbg_wake_worker(gw, VBG_WAKE);
}

/*
 * Ends @request with @reason, which is ASI_REASON_NONE for success. This is also
 * &asi_master_ops.cancel. If the worker has begun the request, it carries on with its own copy,
 * because a command that the gateway has received cannot be cancelled.
 */
void vbg_cancel(void *priv, struct asi_request *request, enum asi_reason reason)
{
	struct vbg *gw = priv;

	if (request == gw->served)
		gw->served = NULL;
	if (request == gw->transfer) {
		gw->line->slave[request->address].transfer_total = 0;
		gw->transfer = NULL;
	} else {
		gw->management = NULL;
	}
	asi_request_end(gw->line, request, reason);
}

void vbg_cancel_all(struct vbg *gw, enum asi_reason reason)
{
	if (gw->management)
		vbg_cancel(gw, gw->management, reason);
	if (gw->transfer)
		vbg_cancel(gw, gw->transfer, reason);
}

/*
 * Ends the pending transfer if it has timed out or can no longer succeed. Its caller then gets the
 * result at once, even while the worker is still waiting for the mailbox.
 */
void vbg_watch_transfer(struct vbg *gw)
{
	enum asi_reason reason;

	if (!gw->transfer)
		return;
	reason = canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT :
		 gw->inputs.byte[0] & VBG_IN_POWER_FAIL ? ASI_REASON_POWER_FAIL :
		 asi_transfer_failure(gw->line, gw->transfer, gw->transfer_driven);
	if (!reason && time_after(jiffies, gw->transfer_deadline))
		reason = ASI_REASON_TIMEOUT;
	if (reason)
		vbg_cancel(gw, gw->transfer, reason);
}

/* Returns whether the request that the worker is running still has a caller waiting for it. */
bool vbg_job_is_wanted(struct canopen_guard *guard)
{
	return READ_ONCE(container_of(guard, struct vbg, job_guard)->served);
}
