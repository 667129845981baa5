// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting, pausing and stopping the gateway's line. A slave that is no longer called may keep its
 * last outputs, so the slaves always get their fail-safe values before a pause or a stop.
 */
#include <linux/delay.h>

#include "../canopen/queue.h"
#include "../canopen/settings.h"
#include "../cycle/outputs.h"
#include "../cycle/publish.h"
#include "../cycle/slaves.h"
#include "command.h"
#include "counters.h"
#include "parameters.h"
#include "steering.h"

/*
 * The time that we allow for bits to get from the gateway to a slave: two cycles, because A and B
 * slaves are called alternately, and two more for retries.
 */
#define BITS_MS		20
/* How many times timeout_ms we wait for slaves to become active, and for the line to stop */
#define START_TIMEOUTS	2
#define STOP_TIMEOUTS	4

/* Returns whether @image has the bits that @slaves should have now. */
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
		canopen_send_wait(co, CANOPEN_ID_RPDO(number) + co->node, zeros, sizeof(zeros),
				  NULL);
}

/*
 * Waits until the gateway has the right output bits for @slaves. PDOs are not confirmed, so we read
 * its output image back. With @clear, we also send PDOs of zeros before each read, which is needed
 * while connecting, when the cycle thread may not be sending any.
 */
enum asi_reason vbg_confirm_outputs(struct vbg *gw, u64 slaves, bool clear)
{
	struct vbg_command read = VBG_COMMAND(VBG_READ_ODI, VBG_IMAGE_BYTES);

	for (unsigned int ms = 0; ms < gw->co.timeout_ms; ms += VBG_HURRIED_MS) {
		if (clear)
			send_zeros(&gw->co);
		if (vbg_require(gw, &read))
			return ASI_REASON_MASTER_FAULT;
		if (has_outputs_of(gw, read.answer, slaves))
			return ASI_REASON_NONE;
		msleep(VBG_HURRIED_MS);
	}
	canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
	return ASI_REASON_MASTER_FAULT;
}

/*
 * Gives @slaves their fail-safe values, which stay in force until gw->vacating is cleared. The
 * gateway does not say when a slave has received its values, so we check that the gateway has them
 * and then wait for a fixed time.
 */
enum asi_reason vbg_drain(struct vbg *gw, u64 slaves)
{
	struct asi_line *line = gw->line;
	bool channels;

	asi_master_lock(gw->master);
	gw->vacating |= slaves;
	slaves &= gw->view.las;
	channels = slaves & line->blocked_by_transfer;
	vbg_publish_unlock(gw);

	if (!slaves)
		return ASI_REASON_NONE;
	if (vbg_confirm_outputs(gw, slaves, false))
		return ASI_REASON_MASTER_FAULT;
	msleep(channels ? VBG_CHANNELS_MS : BITS_MS);
	return ASI_REASON_NONE;
}

/*
 * Prepares for a pause or a stop: sends all fail-safe values, and then invalidates the inputs. They
 * must be invalid before the gateway gets the command, because it may then report zeros.
 */
static enum asi_reason quieten(struct vbg *gw)
{
	if (vbg_drain(gw, ASI_ALL_SLAVES))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->quiet = true;
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}

/* Tells the gateway to go offline, and waits until it has. This sends no fail-safe values. */
enum asi_reason vbg_stop_line(struct vbg *gw)
{
	u32 flags;

	if (vbg_require(gw, &VBG_COMMAND(VBG_SET_OFFLINE, 0, 1)))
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

/* Makes the line show the offline phase, with no slaves. This sends no command. */
void vbg_enter_offline(struct vbg *gw)
{
	vbg_forget(gw, ~0ULL);
	gw->view.lds = 0;
	gw->view.las = 0;
	gw->running = false;
	gw->quiet = false;
	gw->vacating = 0;
	gw->line->searched = false;
	gw->line->phase = ASI_PHASE_OFFLINE;
}

/*
 * Stops the line after sending fail-safe values. We forget the slaves only when the gateway has
 * stopped. Forgetting them zeroes the output image, which would overwrite any fail-safe value that
 * is not zero.
 */
enum asi_reason vbg_go_offline(struct vbg *gw)
{
	if (!gw->running)
		return ASI_REASON_NONE;
	if (quieten(gw) || vbg_stop_line(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	vbg_enter_offline(gw);
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}

/* Restarts the time for which the line stays unsettled while slaves have yet to become active. */
void vbg_expect_slaves(struct vbg *gw)
{
	gw->start_deadline = jiffies + msecs_to_jiffies(START_TIMEOUTS * gw->co.timeout_ms);
}

/*
 * The gateway sends a slave whatever is in its output image as soon as it finds that slave, so we
 * check the image before we start the line.
 */
static enum asi_reason go_online(struct vbg *gw)
{
	if (vbg_confirm_outputs(gw, ASI_ALL_SLAVES, false) || vbg_take_old_errors(gw))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->running = true;
	vbg_publish_unlock(gw);
	gw->phase_since = jiffies;
	vbg_expect_slaves(gw);
	return vbg_require(gw, &VBG_COMMAND(VBG_SET_OFFLINE, 0, 0));
}

/*
 * Pauses or resumes data exchange. A slave's own watchdog may have reset it during a pause, so each
 * slave in @active gets its parameter again before we resume.
 */
static enum asi_reason set_paused(struct vbg *gw, bool paused, u64 active)
{
	unsigned int address;

	if (paused)
		quieten(gw);
	asi_for_each(address, paused ? 0 : active)
		vbg_send_parameter(gw, address);
	if (vbg_require(gw, &VBG_COMMAND(VBG_SET_DATA_EX, 0, !paused)))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	gw->quiet = paused;
	gw->vacating = 0;
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}

/*
 * Returns whether the gateway should be online. A power fail is no reason to stop it, because the
 * gateway waits for the power to return by itself.
 */
bool vbg_should_run(const struct asi_line *line)
{
	enum asi_reason stopped = asi_line_why_stopped(line);

	return !asi_line_must_restart(line) && (!stopped || stopped == ASI_REASON_POWER_FAIL);
}

/* Applies what the core asks for: the host's watchdog time, online or offline, and pausing. */
enum asi_reason vbg_steer(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int watchdog_ms;
	bool run, pause;
	u64 active;

	asi_master_lock(gw->master);
	if (!gw->running)
		asi_line_restarted(line);
	run = vbg_should_run(line);
	pause = line->demand->paused && line->phase == ASI_PHASE_NORMAL;
	active = line->las;
	watchdog_ms = asi_option(line, ASI_OPTION_HOST_WATCHDOG_MS);
	asi_master_unlock(gw->master);

	if (watchdog_ms != gw->watchdog_ms && canopen_set_host_heartbeat(&gw->co, watchdog_ms))
		return ASI_REASON_MASTER_FAULT;
	gw->watchdog_ms = watchdog_ms;
	if (run != gw->running)
		return run ? go_online(gw) : vbg_go_offline(gw);
	return run && pause != gw->quiet ? set_paused(gw, pause, active) : ASI_REASON_NONE;
}
