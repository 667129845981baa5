// SPDX-License-Identifier: GPL-2.0-only
/* Following the device's lists, codes and counters, and watching for other hosts. */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "data.h"
#include "survey.h"

#define OWNER_WORD		24
#define OWNER_GATEWAY		1
#define OWNER_MANUAL		2
#define OWNER_SURVEYS		4

/* The words of DS15 that follow the slaves' error counters */
#define CONFIG_ERRORS_WORD	65
#define ERRORS_WORD		66
#define DIPS_WORD		69
#define ERROR_EARTH_FAULT	BIT(11)
#define ERROR_LOW_VOLTAGE	BIT(13)
/* UNCONFIRMED: that the device drops a slave after three failed calls, as other masters do */
#define ERRORS_OF_A_LOSS	3

#define SEARCH_MS		200
/* The device leaves its offline phase one second after the voltage has become good. */
#define OFFLINE_MS		5000

bool check_owner(struct bridge *bridge, u16 *system)
{
	u8 owner;

	if (!fetch(bridge, DS1_SYSTEM, system, DS1_WORDS))
		return false;
	owner = system[OWNER_WORD];
	if (!bridge->drives || owner == OWNER_GATEWAY)
		return true;
	return trouble(bridge, "the outputs are under %s; give them to the gateway in the device's "
		       "menu", owner == OWNER_MANUAL ? "manual control" : "the control of its PLC");
}

/*
 * Any host can write the outputs, so they are read back. They are then written again, in case the
 * device expects that. It must not happen more often, or it would hide what another host has done.
 */
static void check_outputs(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 bits[NIBBLE_WORDS];
	unsigned int address;

	if (!gateway->writes || !fetch(bridge, DS5_OUTPUTS, bits, NIBBLE_WORDS))
		return;
	asi_for_each(address, ASI_ALL_SLAVES) {
		u8 ours = nibble_at(gateway->bits, address), found = nibble_at(bits, address);

		/* The device itself may clear the outputs of a slave that it has lost. */
		if (found & ~ours || (found != ours && asi_in(gateway->las, address)))
			trouble(bridge, "another host is writing the outputs");
	}
	gateway->must_write = true;
}

/* A dip that was too short for the flag has still reset the slaves. */
static void take_dips(struct bridge *bridge, bool dipped)
{
	struct gateway *gateway = gateway_of(bridge);

	gateway->unreported_dip |= dipped && !gateway->dip_seen;
	gateway->dip_seen = gateway->flags & FLAG_POWER_FAIL;
}

/*
 * A slave can leave and return between two surveys. The device then counts a configuration error,
 * and the slaves' own counters show whose it can have been.
 */
static void take_counters(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	const u16 *old = gateway->counters;
	struct view *view = &bridge->view;
	unsigned int address;
	u16 new[DS15_WORDS];

	if (!fetch(bridge, DS15_COUNTERS, new, DS15_WORDS))
		return;
	asi_for_each(address, gateway->has_counters ? view->lds : 0) {
		/* A counter that has become smaller has been cleared. */
		u16 gained = new[address] - (new[address] < old[address] ? 0 : old[address]);

		note_retries(bridge, address, gained);
		if (gained >= ERRORS_OF_A_LOSS && asi_in(gateway->steady, address) &&
		    new[CONFIG_ERRORS_WORD] != old[CONFIG_ERRORS_WORD])
			forget_slaves(bridge, ASI_BIT(address));
	}
	take_dips(bridge, gateway->has_counters && new[DIPS_WORD] > old[DIPS_WORD]);
	view->conditions &= ~ASI_FLAG_EARTH_FAULT;
	if (new[ERRORS_WORD] & ERROR_EARTH_FAULT &&
	    bridge->config.options.value[ASI_OPTION_DETECT_EARTH_FAULT])
		view->conditions |= ASI_FLAG_EARTH_FAULT;
	if (new[ERRORS_WORD] & ERROR_LOW_VOLTAGE && gateway->flags & FLAG_POWER_FAIL)
		view->conditions |= ASI_FLAG_LOW_VOLTAGE;
	memcpy(gateway->counters, new, sizeof(new));
	gateway->has_counters = true;
}

static bool read_lists(struct bridge *bridge)
{
	unsigned int restarts = gateway_of(bridge)->restarts;
	u16 lists[DS9_WORDS];

	if (!fetch(bridge, DS9_LISTS, lists, DS9_WORDS) ||
	    restarts != gateway_of(bridge)->restarts ||
	    bridge->view.phase != ASI_PHASE_NORMAL)
		return false;
	take_losses(bridge, lists);
	return true;
}

/* The codes count only for slaves that were listed both before and after they were read. */
static void take_slaves(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u64 lds = gateway->lds, las = gateway->las;
	unsigned int restarts = gateway->restarts, address;
	raw_codes codes[ASI_ADDRESSES];

	if (!fetch(bridge, DS11_CODES, codes, ASI_ADDRESSES) || !read_lists(bridge) ||
	    restarts != gateway->restarts)
		return;
	take_lists(bridge, lds & gateway->lds, las & gateway->las, codes);
	gateway->has_analog_inputs = false;
	asi_for_each(address, bridge->view.las)
		gateway->has_analog_inputs |= describe(bridge, address).input_channels;
}

static void take_duplicates(struct bridge *bridge)
{
	u16 lists[DS17_WORDS];

	if (!bridge->config.options.value[ASI_OPTION_DETECT_DUPLICATES])
		bridge->view.duplicate = 0;
	else if (fetch(bridge, DS17_ERROR_LISTS, lists, DS17_WORDS))
		bridge->view.duplicate = list_at(lists + 2 * (size_t)LIST_WORDS);
}

static void take_stop(struct bridge *bridge)
{
	long long lasting_ms = now_ms() - gateway_of(bridge)->phase_since_ms;
	struct view *view = &bridge->view;

	view->searched = view->phase == ASI_PHASE_DETECTION && lasting_ms > SEARCH_MS;
	if (view->conditions & ASI_FLAG_POWER_FAIL)
		gateway_of(bridge)->phase_since_ms = now_ms();
	else if (view->phase == ASI_PHASE_OFFLINE && lasting_ms > OFFLINE_MS)
		trouble(bridge, "the master stays offline, with status %#06x",
			gateway_of(bridge)->status);
}

void survey_gateway(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 system[DS1_WORDS];
	u64 active;

	if (gateway->surveys++ % OWNER_SURVEYS == 0)
		check_owner(bridge, system);
	if (read_lists(bridge)) {
		take_slaves(bridge);
		take_duplicates(bridge);
		bridge->view.searched = true;
	} else {
		take_stop(bridge);
	}
	check_outputs(bridge);
	active = bridge->view.las;
	take_counters(bridge);
	gateway->steady = active & bridge->view.las;
}
