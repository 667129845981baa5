// SPDX-License-Identifier: GPL-2.0-only
/* Requests on their way to the worker. There is one mailbox, and so one transfer at a time. */
#include "../gateway.h"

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

static enum asi_reason transfer_obstacle(const struct vbg *gw, const struct asi_request *request)
{
	const struct asi_line *line = gw->line;
	const struct asi_codes *codes = &line->slave[request->address].codes;
	bool monitor = request->type == ASI_REQUEST_MONITOR;

	if (line->paused)
		return ASI_REASON_PAUSED;
	if (!vbg_is_detected(gw, request->address))
		return ASI_REASON_NO_SLAVE;
	if (codes->io != 0x7 ||
	    (monitor ? codes->id != 0xf || codes->id2 != 0xf : codes->id != 0x4))
		return ASI_REASON_WRONG_PROFILE;
	if (monitor && !line->provisional)
		return ASI_REASON_PROVISIONAL;
	return asi_in(line->list[ASI_LIST_LAS], request->address) ? ASI_REASON_NONE :
								    ASI_REASON_NOT_ACTIVE;
}

static enum asi_reason obstacle(const struct vbg *gw, const struct asi_request *request)
{
	if (gw->retired)
		return ASI_REASON_GONE;
	if (request->type != ASI_REQUEST_CONFIG)
		return asi_line_why_stopped(gw->line) ?:
		       asi_request_is_transfer(request) ? transfer_obstacle(gw, request) :
							  ASI_REASON_NONE;
	if (request->config_serial != gw->line->config_serial)
		return ASI_REASON_CONFIG_CHANGED;
	return !gw->connected && vbg_needs_storing(&gw->line->config, request->config) ?
	       ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

void vbg_submit(void *priv, struct asi_request *request)
{
	struct vbg *gw = priv;
	enum asi_reason reason = obstacle(gw, request);
	bool transfer = asi_request_is_transfer(request);

	if (!reason && transfer && gw->transfer)
		reason = ASI_REASON_BUSY;
	if (reason) {
		asi_request_end(gw->line, request, reason);
	} else if (request->type == ASI_REQUEST_CONFIG && !gw->storing &&
		   !vbg_needs_storing(&gw->line->config, request->config)) {
		asi_master_set_config(gw->master, request->config);
		asi_request_end(gw->line, request, ASI_REASON_NONE);
	} else if (transfer) {
		gw->transfer = request;
		gw->transfer_deadline = jiffies + msecs_to_jiffies(request->timeout_ms);
		gw->transfer_driven = gw->line->driven;
		gw->line->slave[request->address].transfer_total = ASI_STRING_MAX;
	} else {
		gw->management = request;
	}
	vbg_call_worker(gw, VBG_WAKE);
}

/* What has begun goes on without its request: a command cannot be taken back. */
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

/* The caller of a transfer gets its answer at once, whatever the mailbox is busy with. */
void vbg_watch_transfer(struct vbg *gw)
{
	enum asi_reason reason;

	if (!gw->transfer)
		return;
	reason = canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT :
		 gw->inputs.byte[0] & VBG_IN_POWER_FAIL ? ASI_REASON_POWER_FAIL :
		 obstacle(gw, gw->transfer);
	if (reason == ASI_REASON_NO_SLAVE || reason == ASI_REASON_NOT_ACTIVE)
		reason = ASI_REASON_SLAVE_LOST;
	if (!reason && asi_in(gw->transfer_driven & ~gw->line->driven, gw->transfer->address))
		reason = ASI_REASON_FAIL_SAFE;
	if (!reason && time_after(jiffies, gw->transfer_deadline))
		reason = ASI_REASON_TIMEOUT;
	if (reason)
		vbg_cancel(gw, gw->transfer, reason);
}

bool vbg_job_is_wanted(struct canopen_guard *guard)
{
	return READ_ONCE(container_of(guard, struct vbg, job_guard)->served);
}

static bool begin(struct vbg *gw)
{
	struct asi_request *request = gw->management ?: gw->transfer;
	enum asi_reason reason = request ? obstacle(gw, request) : ASI_REASON_NONE;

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

void vbg_run_job(struct vbg *gw)
{
	enum asi_reason reason;
	bool begun;

	asi_master_lock(gw->master);
	begun = begin(gw);
	if (gw->line->changed)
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
	vbg_unlock(gw);
	vbg_call_worker(gw, VBG_WAKE);
}
