// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running the requests that cycle/requests.c has accepted. A request can be cancelled at any time
 * and lives on its caller's stack, so the worker runs a copy of it, which is called the job.
 */
#include "../control/addressing.h"
#include "../control/parameters.h"
#include "../control/projection.h"
#include "../control/transfers.h"
#include "../cycle/publish.h"
#include "../cycle/requests.h"
#include "jobs.h"

/* For each type of request, the function that runs it and the size of its argument */
static const struct {
	enum asi_reason (*run)(struct vbg *gw);
	size_t size;
} kinds[] = {
	[ASI_REQUEST_PARAMETER]	= { vbg_write_parameter, sizeof(struct asi_parameter) },
	[ASI_REQUEST_ADDRESS]	= { vbg_readdress, sizeof(struct asi_readdress) },
	[ASI_REQUEST_ID1]	= { vbg_write_id1, sizeof(struct asi_id1) },
	[ASI_REQUEST_CONFIG]	= { vbg_store, sizeof(struct asi_op) },
	[ASI_REQUEST_STRING]	= { vbg_move_string, sizeof(struct asi_string) },
	[ASI_REQUEST_INVERTER]	= { vbg_set_inverter, sizeof(struct asi_inverter) },
	[ASI_REQUEST_MONITOR]	= { vbg_read_monitor, sizeof(struct asi_monitor) },
};

/* Copies the next pending request into gw->job. Returns false if there is none that can run. */
static bool begin(struct vbg *gw)
{
	struct asi_request *request = gw->management ?: gw->transfer;
	enum asi_reason reason = request ? vbg_request_obstacle(gw, request) : ASI_REASON_NONE;

	if (reason)
		vbg_cancel(gw, request, reason);
	if (!request || reason)
		return false;
	gw->served = request;
	gw->job.type = request->type;
	gw->job.address = request->address;
	memcpy(&gw->job.argument, request->op, kinds[request->type].size);
	gw->storing = request->type == ASI_REQUEST_CONFIG;
	if (gw->storing)
		gw->draft = *request->config;
	return true;
}

/* Runs one pending request, if there is any. The master must be unlocked. */
void vbg_run_job(struct vbg *gw)
{
	enum asi_reason reason;
	bool begun;

	asi_master_lock(gw->master);
	begun = begin(gw);
	if (gw->line->derived->changed)
		vbg_publish(gw);
	asi_master_unlock(gw->master);
	if (!begun)
		return;

	reason = kinds[gw->job.type].run(gw);

	asi_master_lock(gw->master);
	if (gw->served) {
		memcpy(gw->served->op, &gw->job.argument, kinds[gw->job.type].size);
		vbg_cancel(gw, gw->served, reason);
	}
	gw->storing = false;
	gw->vacating = 0;
	vbg_publish_unlock(gw);
	vbg_wake_worker(gw, VBG_WAKE);
}
