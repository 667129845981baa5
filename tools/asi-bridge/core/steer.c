// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting, pausing and stopping the line.
 *
 * Neither device can pause its data calls and keep the outputs as they are. So in a pause the
 * slaves go on being sent their fail-safe values, and only the inputs are withheld.
 */
#include "clock.h"

#include "cycle.h"
#include "steer.h"
#include "view.h"
#include "welcome.h"

/*
 * Neither device says when a slave has received its outputs. We allow six cycles of a full line for
 * bits, and for channels the time of an S-7.3 slave with four of them.
 */
#define BITS_MS		30
#define CHANNELS_MS	250
/* A running master asks one free address in a cycle, so it needs this long to ask them all. */
#define SCAN_MS		700

static bool has_output_channels(const struct bridge *bridge)
{
	unsigned int address;

	asi_for_each(address, bridge->view.las) {
		if (describe(bridge, address).output_channels)
			return true;
	}
	return false;
}

void deliver_outputs(struct bridge *bridge)
{
	while (bridge_cycle(bridge) && !bridge->delivered)
		;
	if (!bridge->drives || !bridge->view.las)
		return;
	if (bridge->device->flush_channels)
		bridge->device->flush_channels(bridge);
	/* A coupler may pass outputs on only after its reply, so the time counts from the next. */
	if (bridge_cycle(bridge))
		cycle_for(bridge, has_output_channels(bridge) ? CHANNELS_MS : BITS_MS);
}

void start_line(struct bridge *bridge)
{
	if (bridge->device->set_running)
		bridge->device->set_running(bridge, true);
	/* On a device that never stops, slaves are known already. They start afresh too. */
	forget_slaves(bridge, ~0ULL);
	bridge->running = true;
	bridge->scanned_at_ms = bridge->device->set_running ? 0 : now_ms() + SCAN_MS;
	bridge->survey_at_ms = 0;
	expect_slaves(bridge);
}

void stop_line(struct bridge *bridge)
{
	bridge->settled = false;
	bridge->draining = true;
	deliver_outputs(bridge);
	bridge->running = false;
	bridge->started = false;
	bridge->paused = false;
	if (bridge->device->set_running)
		bridge->device->set_running(bridge, false);
	/* The first cycle reports the offline phase, so the outputs that follow are all off. */
	if (bridge_cycle(bridge))
		deliver_outputs(bridge);
	bridge->draining = false;
}

void steer(struct bridge *bridge)
{
	const struct device *device = bridge->device;
	bool run = bridge->demand.wants & ASI_USER_RUN;
	bool pause = bridge->demand.wants & ASI_USER_PAUSE;

	if (bridge->running && (!run || (device->is_outdated && device->is_outdated(bridge)))) {
		stop_line(bridge);
	} else if (run && !bridge->running) {
		if (device->project)
			device->project(bridge);
		start_line(bridge);
	} else if (run && pause != bridge->paused) {
		if (pause)
			deliver_outputs(bridge);
		bridge->paused = pause;
	}
}

/* A device that never stops has no fresh search at a start, so it gets time to find a newcomer. */
static bool may_yet_find_slaves(const struct bridge *bridge)
{
	unsigned int address;

	asi_for_each(address, is_protected(bridge) ? ASI_ALL_SLAVES & ~bridge->view.lds : 0) {
		if (bridge->config.slave[address].projected)
			return now_ms() < bridge->scanned_at_ms;
	}
	return false;
}

void tend(struct bridge *bridge)
{
	enum asi_phase before = bridge->view.phase;

	bridge_idle(bridge);
	if (before != ASI_PHASE_NORMAL)
		expect_slaves(bridge);
	bridge->device->upkeep(bridge);
	if (!bridge->running)
		return;
	welcome_slaves(bridge);
	/*
	 * A slave that a report has yet to show as gone would count as missing in the normal phase.
	 */
	if (bridge->view.phase == ASI_PHASE_NORMAL && !bridge->started)
		bridge->started = bridge->view.lds && slaves_have_started(bridge) &&
				  !(bridge->vanished & bridge->view.lds) &&
				  !may_yet_find_slaves(bridge);
}

bool has_followed(const struct bridge *bridge, u32 wants)
{
	const struct view *view = &bridge->view;

	if (bridge->running != !!(wants & ASI_USER_RUN))
		return false;
	if (!bridge->running || view->conditions & ASI_FLAG_POWER_FAIL)
		return true;
	if (bridge->device->is_outdated && bridge->device->is_outdated(bridge))
		return false;
	if (!bridge->started)
		return view->searched && !view->lds && !may_yet_find_slaves(bridge);
	return bridge->paused == !!(wants & ASI_USER_PAUSE) && slaves_have_started(bridge) &&
	       !(bridge->demand.pending & bridge->welcomed & ~bridge->parameters_tried);
}
