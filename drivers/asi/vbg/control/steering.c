// SPDX-License-Identifier: GPL-2.0-only
/* Starting, pausing and stopping the gateway's line, always with fail-safe values first. */
#include <linux/delay.h>

#include "../gateway.h"

/* Two cycles for the image to reach a slave with a twin, and as many for retries. */
#define BITS_MS		20
/* For slaves to become active that ought to, and for the line to stop. */
#define START_TIMEOUTS	2
#define STOP_TIMEOUTS	4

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

static void send_zeros(struct canopen *co)
{
	static const u8 zeros[CANOPEN_PDO_BYTES];

	for (unsigned int number = 0; number < CANOPEN_PDOS; number++)
		canopen_send_patiently(co, CANOPEN_ID_RPDO(number) + co->node, zeros, sizeof(zeros),
				       NULL);
}

/* A PDO is not confirmed, so the image is read back. With @clear, zeros are sent until then. */
enum asi_reason vbg_confirm_outputs(struct vbg *gw, u64 slaves, bool clear)
{
	struct vbg_command read = VBG_COMMAND(VBG_READ_ODI, VBG_IMAGE_BYTES);

	for (unsigned int ms = 0; ms < gw->co.timeout_ms; ms += VBG_HURRIED_MS) {
		if (clear)
			send_zeros(&gw->co);
		if (vbg_insist(gw, &read))
			return ASI_REASON_MASTER_FAULT;
		if (has_outputs_of(gw, read.answer, slaves))
			return ASI_REASON_NONE;
		msleep(VBG_HURRIED_MS);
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
	if (vbg_confirm_outputs(gw, slaves, false))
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

enum asi_reason vbg_stop_line(struct vbg *gw)
{
	u32 flags;

	if (vbg_insist(gw, &VBG_COMMAND(VBG_SET_OFFLINE, 0, 1)))
		return ASI_REASON_MASTER_FAULT;
	for (unsigned int ms = 0; ms < STOP_TIMEOUTS * gw->co.timeout_ms; ms += VBG_HURRIED_MS) {
		if (vbg_get_flags(gw, &flags))
			return ASI_REASON_MASTER_FAULT;
		if (flags & VBG_OFFLINE)
			return ASI_REASON_NONE;
		msleep(VBG_HURRIED_MS);
	}
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

void vbg_enter_offline(struct vbg *gw)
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
	if (quieten(gw) || vbg_stop_line(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	vbg_enter_offline(gw);
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

void vbg_expect_slaves(struct vbg *gw)
{
	gw->expected_by = jiffies + msecs_to_jiffies(START_TIMEOUTS * gw->co.timeout_ms);
}

/* The gateway drives whatever is in its image as soon as it finds a slave. */
static enum asi_reason go_online(struct vbg *gw)
{
	if (vbg_confirm_outputs(gw, ASI_ALL_SLAVES, false) || vbg_take_old_errors(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->running = true;
	vbg_unlock(gw);
	gw->phase_since = jiffies;
	vbg_expect_slaves(gw);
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
bool vbg_should_run(const struct asi_line *line)
{
	enum asi_reason stopped = asi_line_why_stopped(line);

	return !line->restart && (!stopped || stopped == ASI_REASON_POWER_FAIL);
}

enum asi_reason vbg_steer(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int watchdog_ms;
	bool run, pause;
	u64 active;

	asi_master_lock(gw->master);
	line->restart &= gw->running;
	run = vbg_should_run(line);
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
