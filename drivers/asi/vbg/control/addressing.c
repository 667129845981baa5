// SPDX-License-Identifier: GPL-2.0-only
/* Changing a slave's address, and its ID1 code, which can be written only at address 0. */
#include <linux/asi/obstacles.h>
#include <linux/delay.h>

#include "../cycle/publish.h"
#include "../cycle/slaves.h"
#include "addressing.h"
#include "command.h"
#include "identify.h"
#include "steering.h"
#include "survey.h"

/* How many times timeout_ms we wait for the gateway to find a slave at its new address */
#define APPEAR_TIMEOUTS	4
#define LOOK_MS		10

static enum asi_reason check_move(struct vbg *gw, unsigned int from, unsigned int to)
{
	return asi_move_obstacle(gw->line, from, to, &gw->job.argument.op);
}

static bool has_started_at(struct vbg *gw, unsigned int address)
{
	bool started;

	asi_master_lock(gw->master);
	started = vbg_is_detected(gw, address) &&
		  (!address || gw->line->derived->los_tripped || vbg_has_started(gw));
	asi_master_unlock(gw->master);
	return started;
}

/*
 * Waits for a moved slave to appear at @address. The move is itself a configuration error that can
 * cause an LOS trip. No slave appears after that, so the wait then ends without an error.
 */
static enum asi_reason await_slave(struct vbg *gw, unsigned int address)
{
	unsigned long end = jiffies + msecs_to_jiffies(APPEAR_TIMEOUTS * gw->co.timeout_ms);

	while (!has_started_at(gw, address) && !gw->line->derived->los_tripped) {
		if (vbg_survey(gw))
			return ASI_REASON_MASTER_FAULT;
		if (time_after(jiffies, end))
			return vbg_is_detected(gw, address) ? ASI_REASON_NONE :
			       address ? ASI_REASON_LOST_AT_NEW : ASI_REASON_LOST_AT_0;
		msleep(LOOK_MS);
	}
	return ASI_REASON_NONE;
}

/*
 * Moves a slave. The gateway does not reset it, so its outputs would stay as they are. We therefore
 * give it its fail-safe values first.
 */
static enum asi_reason move(struct vbg *gw, unsigned int from, unsigned int to)
{
	enum asi_reason reason = vbg_drain(gw, ASI_BIT(from));
	bool moved;

	if (reason || from == to)
		return reason;
	reason = vbg_ask(gw, &VBG_COMMAND(VBG_SLAVE_ADDR, 0, from, to));
	moved = !reason || reason == ASI_REASON_ADDRESS_TEMPORARY ||
		reason == ASI_REASON_ID1_TEMPORARY;

	/*
	 * The slave has had its fail-safe values, and its outputs must not come back by themselves.
	 * So it leaves the lists even if the move has failed.
	 */
	asi_master_lock(gw->master);
	vbg_forget(gw, ASI_BIT(from));
	asi_line_moved(gw->line, from, moved ? to : from);
	vbg_publish_unlock(gw);
	if (moved)
		return await_slave(gw, to) ?: reason;
	vbg_survey(gw);
	return reason;
}

/* Rereads the lists and a slave's codes, since what we have may be older than the request. */
static enum asi_reason refresh_slave(struct vbg *gw, unsigned int address)
{
	if (vbg_survey(gw))
		return ASI_REASON_MASTER_FAULT;
	return vbg_is_detected(gw, address) ? vbg_identify(gw, address) : ASI_REASON_NO_SLAVE;
}

static unsigned int next_free(struct vbg *gw, unsigned int address)
{
	unsigned int free;

	asi_master_lock(gw->master);
	free = asi_line_next_free(gw->line, asi_is_ab(&gw->line->slave[address].codes));
	asi_master_unlock(gw->master);
	return free;
}

/* Runs the job for ASI_REQUEST_ADDRESS. */
enum asi_reason vbg_readdress(struct vbg *gw)
{
	struct asi_readdress *request = &gw->job.argument.readdress;
	enum asi_reason reason = refresh_slave(gw, request->address);

	if (!reason && request->new_address == ASI_ADDRESS_NONE) {
		request->new_address = next_free(gw, request->address) ?: ASI_ADDRESS_NONE;
		if (request->new_address == ASI_ADDRESS_NONE)
			return ASI_REASON_NO_FREE_ADDRESS;
	}
	return reason ?: check_move(gw, request->address, request->new_address) ?:
	       move(gw, request->address, request->new_address);
}

/* The gateway does not check that the slave has accepted the value, so we read it back. */
static enum asi_reason write_id1_at_0(struct vbg *gw, u8 value)
{
	enum asi_reason reason = vbg_ask(gw, &VBG_COMMAND(VBG_WRITE_XID1, 0, value));

	if (reason == ASI_REASON_MASTER_REFUSED)
		return ASI_REASON_ID1_WRITE_FAILED;
	if (reason && reason != ASI_REASON_ID1_TEMPORARY)
		return reason;
	for (unsigned int ms = 0; ms < gw->co.timeout_ms; ms += LOOK_MS) {
		if (vbg_identify(gw, 0) == ASI_REASON_MASTER_FAULT)
			return ASI_REASON_MASTER_FAULT;
		if (gw->line->slave[0].codes.id1 == value)
			return reason;
		msleep(LOOK_MS);
	}
	return ASI_REASON_ID1_WRONG;
}

/* Runs the job for ASI_REQUEST_ID1: moves the slave to address 0, writes, and moves it back. */
enum asi_reason vbg_write_id1(struct vbg *gw)
{
	const struct asi_id1 *write = &gw->job.argument.id1;
	unsigned int address = write->address;
	enum asi_reason reason, back;

	/*
	 * In protected mode with automatic addressing, the gateway would take the slave at address
	 * 0 for a replacement of itself, and move it back before we are done.
	 */
	if (address && gw->stored.flags == VBG_AUTO_ADDRESS)
		return ASI_REASON_WRONG_MODE;
	reason = refresh_slave(gw, address);
	if (!reason && asi_is_ab(&gw->line->slave[address].codes) && write->value > 0x7)
		return ASI_REASON_AB_VALUE;
	reason = reason ?: check_move(gw, address, 0) ?: move(gw, address, 0);
	if (reason && reason != ASI_REASON_ADDRESS_TEMPORARY && reason != ASI_REASON_ID1_TEMPORARY)
		return reason;
	reason = write_id1_at_0(gw, write->value);
	back = move(gw, 0, address);
	return reason ?: back;
}

/*
 * In configuration mode, gives a slave at address 0 the next free address if automatic addressing
 * is due. The gateway itself assigns an address only to replace a missing slave.
 */
void vbg_address_newcomer(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	enum asi_reason reason;
	bool due;

	asi_master_lock(gw->master);
	due = vbg_is_detected(gw, 0) && !line->derived->auto_address &&
	      !asi_line_why_stopped(line) && line->demand->config.mode == ASI_MODE_CONFIGURATION;
	asi_master_unlock(gw->master);
	if (!due)
		return;

	reason = move(gw, 0, next_free(gw, 0));
	asi_master_lock(gw->master);
	if (vbg_is_detected(gw, 0))
		line->auto_address_failure = reason;
	gw->vacating = 0;
	vbg_publish_unlock(gw);
}
