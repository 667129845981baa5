// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking control of a gateway in whatever state it is, handling the loss of the connection, and
 * leaving the gateway in order.
 */
#include <linux/delay.h>
#include <linux/device.h>

#include "../canopen/interface.h"
#include "../canopen/nmt.h"
#include "../canopen/settings.h"
#include "../control/channel-outputs.h"
#include "../control/command.h"
#include "../control/counters.h"
#include "../control/projection.h"
#include "../control/steering.h"
#include "../cycle/arrivals.h"
#include "../cycle/publish.h"
#include "../cycle/requests.h"
#include "connection.h"
#include "log.h"

/* Ends the connection after CANopen trouble, and shows a master fault. */
void vbg_drop_connection(struct vbg *gw)
{
	struct asi_line *line = gw->line;

	vbg_log_trouble(gw);
	asi_master_lock(gw->master);
	gw->connected = false;
	gw->maybe_running = gw->running;
	vbg_enter_offline(gw);
	vbg_cancel_all(gw, ASI_REASON_MASTER_FAULT);
	/* The core has counted the fault already if its own timer noticed the silence first. */
	if (!(line->conditions & ASI_FLAG_MASTER_FAULT)) {
		line->counter[ASI_COUNTER_MASTER_FAULTS]++;
		asi_line_fault(line, ASI_FAULT_MASTER, ASI_WHOLE_LINE);
	}
	line->conditions = ASI_FLAG_MASTER_FAULT;
	vbg_publish_unlock(gw);
}

/*
 * Configures the node and makes it operational. Our heartbeat starts first, because a node that has
 * lost its host may refuse to start until it hears one again.
 */
static enum asi_reason start_node(struct vbg *gw)
{
	struct canopen *co = &gw->co;

	asi_master_lock(gw->master);
	gw->watchdog_ms = asi_option(gw->line, ASI_OPTION_HOST_WATCHDOG_MS);
	asi_master_unlock(gw->master);

	if (canopen_set_node_heartbeat(co) || canopen_set_host_heartbeat(co, gw->watchdog_ms) ||
	    canopen_set_pdos(co, VBG_OUTPUT_INDEX, VBG_INPUT_INDEX) || canopen_start(co))
		return ASI_REASON_MASTER_FAULT;
	return ASI_REASON_NONE;
}

/*
 * Starts the node of a gateway whose line is still running, and switches all outputs off. A fault
 * or an earlier host may have left outputs on, and stopping the line would not change them.
 *
 * We clear the output image through the mailbox first, since that works even if the node will not
 * start. The manual does not say whether the mailbox or the PDOs have priority, so we then send
 * zeros in the PDOs as well. Only the final state is checked, not the first command's result.
 */
static enum asi_reason wind_down(struct vbg *gw)
{
	struct vbg_command clear = { .opcode = VBG_WRITE_ODI, .size = VBG_IMAGE_BYTES };

	vbg_mailbox_run(&gw->mailbox, &clear);
	if (vbg_clear_channels(gw) || start_node(gw) ||
	    vbg_confirm_outputs(gw, ASI_ALL_SLAVES, true))
		return ASI_REASON_MASTER_FAULT;
	msleep(VBG_CHANNELS_MS);
	return ASI_REASON_NONE;
}

/* Takes control of the gateway, and leaves its line offline with all outputs at zero. */
static enum asi_reason set_up(struct vbg *gw)
{
	u32 flags;

	canopen_start_afresh(&gw->co);
	if (vbg_mailbox_find(&gw->mailbox) || vbg_get_flags(gw, &flags) ||
	    (flags & VBG_NORMAL ? wind_down(gw) : start_node(gw)) || vbg_stop_line(gw) ||
	    vbg_clear_channels(gw) || vbg_read_stored(gw))
		return ASI_REASON_MASTER_FAULT;
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++)
		vbg_fetch_inputs(gw, number);
	return vbg_take_old_errors(gw);
}

static void fail_to_connect(struct vbg *gw, bool halted)
{
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	/* A failed attach returns only a reason, so log the details if the node has answered. */
	if (!gw->identified && canopen_trouble(&gw->co) >= CANOPEN_ABORTED)
		vbg_log_trouble(gw);
	if (gw->maybe_running && halted)
		dev_err(gw->dev, "%s, node %u: out of reach, so outputs may have stayed on\n",
			gw->co.interface, gw->co.node);
	asi_master_lock(gw->master);
	/*
	 * Clearing maybe_running makes the PDOs carry the offline flag. If the node answers but we
	 * cannot connect, that flag is the last way to stop the line. During a halt, clearing it
	 * also records that the last attempt has been made.
	 */
	gw->maybe_running &= !halted && canopen_trouble(&gw->co) < CANOPEN_ABORTED;
	asi_master_unlock(gw->master);
}

/* Makes one attempt to connect. gw->connected shows whether it has succeeded. */
void vbg_connect(struct vbg *gw)
{
	bool halted = READ_ONCE(gw->line->demand->halted);

	if (set_up(gw)) {
		fail_to_connect(gw, halted);
		return;
	}
	asi_master_lock(gw->master);
	gw->maybe_running = false;
	gw->identified = true;
	gw->connected = true;
	gw->unsent = BIT(CANOPEN_PDOS) - 1;
	gw->line->conditions = 0;
	asi_master_heard(gw->master, READ_ONCE(gw->heard_tick));
	vbg_publish_unlock(gw);
	vbg_steer(gw);
}

/* Tries to connect again if the interval has passed, or at once if a halt is waiting for it. */
void vbg_reconnect(struct vbg *gw)
{
	clear_bit(VBG_SURVEY, &gw->wakeups);
	if (vbg_must_try_to_stop(gw) ||
	    (gw->identified && !READ_ONCE(gw->line->demand->halted) &&
	     time_after_eq(jiffies, gw->surveyed_at + msecs_to_jiffies(VBG_RECONNECT_MS)))) {
		vbg_connect(gw);
		gw->surveyed_at = jiffies;
	}
}

/*
 * Leaves the gateway when the worker ends. We switch off its watch on our heartbeat and make it
 * pre-operational, so that it expects neither heartbeats nor PDOs from us.
 */
void vbg_disconnect(struct vbg *gw)
{
	/*
	 * The line may still be running, if a transfer blocked the mailbox for longer than the halt
	 * waited.
	 */
	if (gw->connected)
		vbg_go_offline(gw);
	asi_master_lock(gw->master);
	gw->identified = false;
	asi_master_unlock(gw->master);
	if (gw->connected && !canopen_set_host_heartbeat(&gw->co, 0))
		canopen_command(&gw->co, CANOPEN_PRE_OPERATIONAL);
}
