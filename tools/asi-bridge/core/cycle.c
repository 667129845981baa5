// SPDX-License-Identifier: GPL-2.0-only
/* One cycle: the kernel's demand, an exchange with the device, and the report. */
#include <linux/asi/describe.h>

#include "clock.h"

#include "cycle.h"
#include "notes.h"
#include "view.h"

/* The pause between two surveys of a line that has started */
#define SURVEY_MS		50
/* A window for a safe input slave must cover its eight codes several times, at any cycle time. */
#define WINDOW_MS		80
#define WINDOW_CYCLES		16
/* Without the kernel there is no option that sets the shortest cycle. */
#define OWN_CYCLE_US		1000

static bool kernel_trouble(struct bridge *bridge)
{
	bridge->gone |= asi_reason() == ASI_REASON_GONE;
	if (asi_reason() == ASI_REASON_MASTER_FAULT)
		return trouble(bridge, "no inputs have reached the kernel for %d ms",
			       bridge->settings.timeout_ms);
	return trouble(bridge, "/dev/asi-user: %s", asi_error());
}

static bool get_demand(struct bridge *bridge)
{
	u32 config_serial = bridge->demand.config_serial, serial = bridge->demand.serial;

	if (asi_user_get_demand(bridge->fd, &bridge->demand, bridge->draining))
		return kernel_trouble(bridge);
	if (bridge->demand.serial != serial)
		bridge->parameters_tried = 0;
	if (bridge->demand.config_serial != config_serial &&
	    asi_user_get_config(bridge->fd, &bridge->config))
		return kernel_trouble(bridge);
	return true;
}

bool refresh_outputs(struct bridge *bridge)
{
	while (!has_trouble(bridge) && bridge->reporting && asi_user_is_late(&bridge->demand))
		get_demand(bridge);
	return !has_trouble(bridge);
}

/* Keeps the cycle from being shorter than the option min-cycle-us. */
static void pace(struct bridge *bridge)
{
	long long due = bridge->cycle_us + (bridge->reporting ?
			bridge->config.options.value[ASI_OPTION_MIN_CYCLE_US] : OWN_CYCLE_US);
	struct timespec until = { due / 1000000, due % 1000000 * 1000 };

	if (now_us() < due)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	bridge->cycle_us = now_us();
}

static bool window_has_ended(struct bridge *bridge)
{
	if (++bridge->window_cycles < WINDOW_CYCLES || now_ms() < bridge->window_ends_ms)
		return false;
	bridge->window_cycles = 0;
	bridge->window_ends_ms = now_ms() + WINDOW_MS;
	return true;
}

/* The devices pass on the codes of a safe input slave, and programs are to see its contacts. */
static void put_inputs(struct bridge *bridge)
{
	struct asi_user_report *report = &bridge->report;
	bool window_ends = window_has_ended(bridge);
	const struct view *view = &bridge->view;
	unsigned int address;

	report->valid = report->las;
	memcpy(report->digital, view->digital, sizeof(view->digital));
	memcpy(report->channel_status, view->channel_status, sizeof(view->channel_status));
	memcpy(report->channel, view->channel, sizeof(view->channel));
	asi_for_each(address, report->las) {
		struct asi_contacts *contacts = &bridge->contacts[address];

		if (asi_protocol_of(&report->slave[address].codes) != ASI_PROTOCOL_SAFETY)
			continue;
		contacts->seen |= view->digital[address];
		if (window_ends)
			asi_contacts_end_window(contacts);
		report->digital[address] = contacts->closed;
		asi_list_assign(&report->valid, address, contacts->known);
	}
}

static void put_slaves(struct bridge *bridge)
{
	struct asi_user_report *report = &bridge->report;
	const struct view *view = &bridge->view;
	bool listing = report->phase >= ASI_PHASE_ACTIVATION;
	unsigned int address;

	report->lds = listing ? view->lds & ~bridge->vanished : 0;
	report->las = report->lds & bridge->welcomed;
	report->lpf = report->las & view->lpf;
	report->duplicate = listing ? view->duplicate & ~ASI_BIT(ASI_ADDRESS_B) : 0;
	report->parameterized &= report->lds;
	asi_for_each(address, report->lds) {
		struct asi_user_slave *slave = &report->slave[address];

		slave->codes = unpack_codes(view->codes[address]);
		if (slave->codes.id1 != 0xf || slave->codes.id2 != 0xf)
			slave->flags |= ASI_SLAVE_EXTENDED_ID;
	}
}

static void put_state(struct bridge *bridge)
{
	u32 wants = bridge->demand.wants & (ASI_USER_RUN | ASI_USER_PAUSE);
	struct asi_user_report *report = &bridge->report;
	const struct view *view = &bridge->view;

	report->phase = bridge->running ? view->phase : ASI_PHASE_OFFLINE;
	if (report->phase == ASI_PHASE_NORMAL && !bridge->started)
		report->phase = ASI_PHASE_ACTIVATION;
	report->conditions = view->conditions;
	if (bridge->delivered)
		report->state |= ASI_USER_DELIVERED;
	if (view->exchanging && !bridge->paused)
		report->state |= ASI_USER_EXCHANGING;
	if (view->searched && report->phase == ASI_PHASE_DETECTION)
		report->state |= ASI_USER_SEARCHED;
	if (bridge->settled && bridge->settled_serial == bridge->demand.serial &&
	    bridge->settled_wants == wants)
		report->state |= ASI_USER_SETTLED;
}

static bool send_report(struct bridge *bridge)
{
	struct asi_user_report *report = &bridge->report;
	unsigned int address;

	put_state(bridge);
	put_slaves(bridge);
	put_inputs(bridge);
	if (asi_user_report(bridge->fd, report))
		return kernel_trouble(bridge);

	/* These say what has happened since the last report. */
	report->state = 0;
	report->parameterized = 0;
	asi_for_each(address, report->lds)
		report->slave[address].retries = 0;
	bridge->vanished = 0;
	return true;
}

bool bridge_cycle(struct bridge *bridge)
{
	if (has_trouble(bridge))
		return false;
	pace(bridge);
	if (bridge->reporting && !get_demand(bridge))
		return false;
	bridge->delivered = bridge->device->exchange(bridge);
	return !has_trouble(bridge) && (!bridge->reporting || send_report(bridge));
}

bool cycle_for(struct bridge *bridge, int ms)
{
	long long end = now_ms() + ms;

	while (bridge_cycle(bridge) && now_ms() < end)
		;
	return !has_trouble(bridge);
}

bool bridge_survey(struct bridge *bridge)
{
	bridge->device->survey(bridge);
	bridge->survey_at_ms = now_ms() + (bridge->running && !bridge->started ? 0 : SURVEY_MS);
	return !has_trouble(bridge);
}

bool bridge_idle(struct bridge *bridge)
{
	return bridge_cycle(bridge) && (now_ms() < bridge->survey_at_ms || bridge_survey(bridge));
}

void report_fault(struct bridge *bridge)
{
	struct asi_user_report fault = { .state = ASI_USER_FAULT };

	if (asi_user_report(bridge->fd, &fault))
		kernel_trouble(bridge);
}

bool is_still_wanted(struct bridge *bridge, unsigned int done)
{
	if (has_trouble(bridge) || (bridge->reporting && !(bridge->demand.wants & ASI_USER_RUN)))
		return false;
	if (!bridge->request)
		return true;
	bridge->request->done = done;
	return !asi_user_progress(bridge->fd, bridge->request);
}
