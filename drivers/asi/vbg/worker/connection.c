// SPDX-License-Identifier: GPL-2.0-only
/* Taking a gateway over in whatever state it is, giving up on it, and leaving it. */
#include <linux/delay.h>
#include <linux/device.h>

#include "../gateway.h"

/* The core may have shown the fault already, if its timer was the first to see it. */
void vbg_give_up(struct vbg *gw)
{
	struct asi_line *line = gw->line;

	vbg_log_trouble(gw);
	asi_master_lock(gw->master);
	gw->connected = false;
	gw->adrift = gw->running;
	vbg_enter_offline(gw);
	vbg_cancel_all(gw, ASI_REASON_MASTER_FAULT);
	if (!(line->conditions & ASI_FLAG_MASTER_FAULT)) {
		line->counter[ASI_COUNTER_MASTER_FAULTS]++;
		asi_line_fault(line, ASI_FAULT_MASTER, ASI_ADDRESS_B);
	}
	line->conditions = ASI_FLAG_MASTER_FAULT;
	vbg_unlock(gw);
}

/* A node that has missed its host may refuse to start until it hears a heartbeat again. */
static enum asi_reason start_node(struct vbg *gw)
{
	struct canopen *co = &gw->co;

	asi_master_lock(gw->master);
	gw->watchdog_ms = asi_option(gw->line, ASI_OPTION_HOST_WATCHDOG_MS);
	asi_master_unlock(gw->master);

	if (canopen_watch_node(co) || canopen_be_watched(co, gw->watchdog_ms) ||
	    canopen_set_pdos(co, VBG_OUTPUT_INDEX, VBG_INPUT_INDEX) || canopen_start(co))
		return ASI_REASON_MASTER_FAULT;
	return ASI_REASON_NONE;
}

/*
 * A fault or an earlier host may have left outputs on, which a stop alone would not change. The
 * mailbox goes first, as it also works with a node that will not start. The manual does not say
 * whether it wins over the PDOs, so those follow, and its result does not matter.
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

/* Where the mailbox does not work, the PDO's flag is the last way to stop the line. */
static void fail_to_connect(struct vbg *gw, bool halted)
{
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	/* The caller of an attach gets only a reason, so the log has the details. */
	if (!gw->known && canopen_trouble(&gw->co) >= CANOPEN_ABORTED)
		vbg_log_trouble(gw);
	if (gw->adrift && halted)
		dev_err(gw->dev, "%s, node %u: out of reach, so outputs may have stayed on\n",
			gw->co.interface, gw->co.node);
	asi_master_lock(gw->master);
	gw->adrift &= !halted && canopen_trouble(&gw->co) < CANOPEN_ABORTED;
	asi_master_unlock(gw->master);
}

void vbg_connect(struct vbg *gw)
{
	bool halted = READ_ONCE(gw->line->halted);

	if (set_up(gw)) {
		fail_to_connect(gw, halted);
		return;
	}
	asi_master_lock(gw->master);
	gw->adrift = false;
	gw->known = true;
	gw->connected = true;
	gw->unsent = BIT(CANOPEN_PDOS) - 1;
	gw->line->conditions = 0;
	asi_master_heard(gw->master, READ_ONCE(gw->heard_tick));
	vbg_unlock(gw);
	vbg_steer(gw);
}

void vbg_reconnect(struct vbg *gw)
{
	clear_bit(VBG_LOOK, &gw->calls);
	if (vbg_owes_attempt(gw) ||
	    (gw->known && !READ_ONCE(gw->line->halted) &&
	     time_after_eq(jiffies, gw->surveyed_at + msecs_to_jiffies(VBG_RECONNECT_MS)))) {
		vbg_connect(gw);
		gw->surveyed_at = jiffies;
	}
}

/* It is to miss neither our heartbeats nor our PDOs. */
void vbg_take_leave(struct vbg *gw)
{
	/* A string can keep the mailbox for longer than a halt waits. */
	if (gw->connected)
		vbg_go_offline(gw);
	asi_master_lock(gw->master);
	gw->known = false;
	asi_master_unlock(gw->master);
	if (gw->connected && !canopen_be_watched(&gw->co, 0))
		canopen_command(&gw->co, CANOPEN_PRE_OPERATIONAL);
}
