// SPDX-License-Identifier: GPL-2.0-only
/* The worker: connecting, steering the gateway, and giving up on it and starting again. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/ratelimit.h>

#include "vbg.h"

#define RECONNECT_MS	200
#define SURVEY_MS	100
/* Between surveys while the line is changing. */
#define HURRIED_MS	10
/* Two cycles for the image to reach a slave with a twin, and as many for retries. */
#define BITS_MS		20
/* For slaves to become active that ought to, and for the line to stop. */
#define START_TIMEOUTS	2
#define STOP_TIMEOUTS	4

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

static bool has_outputs_of(struct vbg *gw, const u8 *image, u64 slaves)
{
	struct vbg_image wanted;
	unsigned int address;

	asi_master_lock(gw->master);
	vbg_compose(gw, &wanted);
	asi_master_unlock(gw->master);
	asi_for_each(address, slaves) {
		if (vbg_nibble(image, address) != vbg_nibble(wanted.byte, address))
			return false;
	}
	return true;
}

/* A PDO is not confirmed, so the image is read back. */
static enum asi_reason confirm_outputs(struct vbg *gw, u64 slaves)
{
	struct vbg_command read = VBG_COMMAND(VBG_READ_ODI, VBG_IMAGE_BYTES);

	for (unsigned int ms = 0; ms < gw->co.timeout_ms; ms += HURRIED_MS) {
		if (vbg_insist(gw, &read))
			return ASI_REASON_MASTER_FAULT;
		if (has_outputs_of(gw, read.answer, slaves))
			return ASI_REASON_NONE;
		msleep(HURRIED_MS);
	}
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

/* The gateway does not say when a slave has its values, so they are given time. */
enum asi_reason vbg_drain(struct vbg *gw, u64 slaves)
{
	struct asi_line *line = gw->line;
	bool channels;

	asi_master_lock(gw->master);
	gw->vacating |= slaves;
	slaves &= gw->view.las;
	channels = slaves & line->held_up;
	vbg_unlock(gw);

	if (!slaves)
		return ASI_REASON_NONE;
	if (confirm_outputs(gw, slaves))
		return ASI_REASON_MASTER_FAULT;
	msleep(channels ? VBG_CHANNELS_MS : BITS_MS);
	return ASI_REASON_NONE;
}

/* Inputs turn invalid before the gateway is told, as it may then zero them. */
static enum asi_reason quieten(struct vbg *gw)
{
	if (vbg_drain(gw, ASI_ALL_SLAVES))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->quiet = true;
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

static enum asi_reason stop_line(struct vbg *gw)
{
	u32 flags;

	if (vbg_insist(gw, &VBG_COMMAND(VBG_SET_OFFLINE, 0, 1)))
		return ASI_REASON_MASTER_FAULT;
	for (unsigned int ms = 0; ms < STOP_TIMEOUTS * gw->co.timeout_ms; ms += HURRIED_MS) {
		if (vbg_get_flags(gw, &flags))
			return ASI_REASON_MASTER_FAULT;
		if (flags & VBG_OFFLINE)
			return ASI_REASON_NONE;
		msleep(HURRIED_MS);
	}
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

static void enter_offline(struct vbg *gw)
{
	vbg_forget(gw, ~0ULL);
	gw->view.lds = 0;
	gw->view.las = 0;
	gw->running = false;
	gw->quiet = false;
	gw->vacating = 0;
	gw->line->searched = false;
	gw->line->inputs.phase = ASI_PHASE_OFFLINE;
}

/* Our image falls to zero only afterwards, or a stated fail-safe value would. */
enum asi_reason vbg_go_offline(struct vbg *gw)
{
	if (!gw->running)
		return ASI_REASON_NONE;
	if (quieten(gw) || stop_line(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	enter_offline(gw);
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

static void expect_slaves(struct vbg *gw)
{
	gw->expected_by = jiffies + msecs_to_jiffies(START_TIMEOUTS * gw->co.timeout_ms);
}

/* The gateway drives whatever is in its image as soon as it finds a slave. */
static enum asi_reason go_online(struct vbg *gw)
{
	if (confirm_outputs(gw, ASI_ALL_SLAVES) || vbg_take_old_errors(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->running = true;
	vbg_unlock(gw);
	gw->phase_since = jiffies;
	expect_slaves(gw);
	return vbg_insist(gw, &VBG_COMMAND(VBG_SET_OFFLINE, 0, 0));
}

/* A slave's watchdog may have reset it during a pause, so each gets its parameter again. */
static enum asi_reason set_paused(struct vbg *gw, bool paused, u64 active)
{
	unsigned int address;

	if (paused)
		quieten(gw);
	asi_for_each(address, paused ? 0 : active)
		vbg_send_parameter(gw, address);
	if (vbg_insist(gw, &VBG_COMMAND(VBG_SET_DATA_EX, 0, !paused)))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->quiet = paused;
	gw->vacating = 0;
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

/* Without power it waits by itself. */
static bool should_run(const struct asi_line *line)
{
	enum asi_reason stopped = asi_line_why_stopped(line);

	return !line->restart && (!stopped || stopped == ASI_REASON_POWER_FAIL);
}

static enum asi_reason steer(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int watchdog_ms;
	bool run, pause;
	u64 active;

	asi_master_lock(gw->master);
	line->restart &= gw->running;
	run = should_run(line);
	pause = line->paused && line->inputs.phase == ASI_PHASE_NORMAL;
	active = line->list[ASI_LIST_LAS];
	watchdog_ms = asi_option(line, ASI_OPTION_HOST_WATCHDOG_MS);
	asi_master_unlock(gw->master);

	if (watchdog_ms != gw->watchdog_ms && canopen_be_watched(&gw->co, watchdog_ms))
		return ASI_REASON_MASTER_FAULT;
	gw->watchdog_ms = watchdog_ms;
	if (run != gw->running)
		return run ? go_online(gw) : vbg_go_offline(gw);
	return run && pause != gw->quiet ? set_paused(gw, pause, active) : ASI_REASON_NONE;
}

static bool is_settled(const struct vbg *gw)
{
	const struct asi_line *line = gw->line;

	if (!gw->connected)
		return !vbg_owes_attempt(gw);
	if (should_run(line) != gw->running || line->restart)
		return false;
	if (!gw->running || line->conditions & ASI_FLAG_POWER_FAIL)
		return true;
	if (line->inputs.phase != ASI_PHASE_NORMAL)
		return line->searched && !line->list[ASI_LIST_LDS];
	return line->paused == gw->quiet &&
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

static void give_up(struct vbg *gw)
{
	struct asi_line *line = gw->line;

	if (__ratelimit(&gw->log_limit))
		dev_warn(gw->dev, "%s, node %u: %s\n", gw->co.interface, gw->co.node,
			 canopen_explain(canopen_trouble(&gw->co)));
	asi_master_lock(gw->master);
	gw->connected = false;
	gw->adrift = gw->running;
	enter_offline(gw);
	vbg_cancel_all(gw, ASI_REASON_MASTER_FAULT);
	line->conditions = ASI_FLAG_MASTER_FAULT;
	line->counter[ASI_COUNTER_MASTER_FAULTS]++;
	asi_line_fault(line, ASI_FAULT_MASTER, ASI_ADDRESS_B);
	vbg_unlock(gw);
}

static enum asi_reason start_node(struct vbg *gw)
{
	return canopen_watch_node(&gw->co) || canopen_command(&gw->co, CANOPEN_START) ?
	       ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}

/* A fault or an earlier host may have left outputs on, which a stop alone would not change. */
static enum asi_reason wind_down(struct vbg *gw)
{
	static const u8 off[CANOPEN_PDO_BYTES];
	u32 flags;

	if (vbg_get_flags(gw, &flags))
		return ASI_REASON_MASTER_FAULT;
	if (!(flags & VBG_NORMAL))
		return ASI_REASON_NONE;
	if (start_node(gw) || vbg_clear_channels(gw))
		return ASI_REASON_MASTER_FAULT;
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++)
		canopen_send_pdo(&gw->co, number, off);
	if (confirm_outputs(gw, ASI_ALL_SLAVES))
		return ASI_REASON_MASTER_FAULT;
	msleep(VBG_CHANNELS_MS);
	return ASI_REASON_NONE;
}

static enum asi_reason set_up(struct vbg *gw)
{
	canopen_start_afresh(&gw->co);
	gw->watchdog_ms = 0;
	if (vbg_mailbox_find(&gw->mailbox) || wind_down(gw) || stop_line(gw) ||
	    vbg_clear_channels(gw) || vbg_read_stored(gw) || start_node(gw))
		return ASI_REASON_MASTER_FAULT;
	for (unsigned int number = 0; number < CANOPEN_PDOS; number++)
		vbg_fetch_inputs(gw, number);
	return vbg_take_old_errors(gw);
}

/* Where the mailbox does not work, the PDO's flag is the last way to stop the line. */
static void fail_to_connect(struct vbg *gw, bool halted)
{
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	if (gw->adrift && halted)
		dev_err(gw->dev, "%s, node %u: out of reach, so outputs may have stayed on\n",
			gw->co.interface, gw->co.node);
	asi_master_lock(gw->master);
	gw->adrift &= !halted && canopen_trouble(&gw->co) < CANOPEN_ABORTED;
	asi_master_unlock(gw->master);
}

static void connect(struct vbg *gw)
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
	vbg_unlock(gw);
	steer(gw);
}

/* Returns the time that the worker may rest, in milliseconds. */
static unsigned int serve(struct vbg *gw, bool hurried)
{
	unsigned long period = msecs_to_jiffies(hurried ? HURRIED_MS : SURVEY_MS);
	bool look = test_and_clear_bit(VBG_LOOK, &gw->calls);

	if (look)
		expect_slaves(gw);
	vbg_write_channels(gw, false);
	if (look || !time_in_range_open(jiffies, gw->surveyed_at, gw->surveyed_at + period))
		vbg_survey(gw);
	steer(gw);
	vbg_run_job(gw);
	vbg_address_newcomer(gw);
	vbg_read_channels(gw);
	if (READ_ONCE(gw->line->list[ASI_LIST_ANALOG]))
		return VBG_CYCLE_US / USEC_PER_MSEC;
	return SURVEY_MS;
}

/* It is to miss neither our heartbeats nor our PDOs. */
static void take_leave(struct vbg *gw)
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

/* Returns the time that the worker may rest, as serve() does. */
static unsigned int reconnect(struct vbg *gw)
{
	clear_bit(VBG_LOOK, &gw->calls);
	if (vbg_owes_attempt(gw) ||
	    (gw->known && !READ_ONCE(gw->line->halted) &&
	     time_after_eq(jiffies, gw->surveyed_at + msecs_to_jiffies(RECONNECT_MS)))) {
		connect(gw);
		gw->surveyed_at = jiffies;
	}
	return gw->connected ? 0 : RECONNECT_MS;
}

int vbg_run_worker(void *data)
{
	struct vbg *gw = data;
	bool settled = true;

	connect(gw);
	gw->first_trouble = gw->connected ? CANOPEN_FINE : canopen_trouble(&gw->co);
	complete(&gw->tried);

	while (!kthread_should_stop()) {
		unsigned int rest_ms;
		u32 edits;

		clear_bit(VBG_WAKE, &gw->calls);
		asi_master_lock(gw->master);
		edits = gw->edits;
		asi_master_unlock(gw->master);

		rest_ms = gw->connected ? serve(gw, !settled) : reconnect(gw);
		if (gw->connected && canopen_trouble(&gw->co))
			give_up(gw);
		settled = settle(gw, edits);
		if (!settled)
			rest_ms = min_t(unsigned int, rest_ms, HURRIED_MS);
		wait_event_idle_timeout(gw->worker_wait,
					READ_ONCE(gw->calls) || kthread_should_stop(),
					msecs_to_jiffies(rest_ms));
	}
	take_leave(gw);
	return 0;
}
