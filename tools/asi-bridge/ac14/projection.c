// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the device in protected mode, with the right projection.
 *
 * The device readdresses, writes parameters and runs transfers only in protected mode, and cannot
 * enter that mode while a slave is at address 0. So it is kept there even while the line is in
 * configuration mode. It is then given the slaves that it has detected as its projection.
 */
#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "../core/welcome.h"
#include "command.h"
#include "data.h"
#include "projection.h"

#define WRITE_LPS		0x0004
#define SET_MODE		0x0005
#define SET_AUTO_ADDRESS	0x0007
#define WRITE_PCD		0x000a
#define SKIP_OFFLINE_PHASE	0x001c
#define SET_DETECTION		0x0050
#define MODE_PROTECTED		0
#define MODE_CONFIGURATION	1
#define DETECT_EARTH_FAULTS	0x100
#define DETECT_DUPLICATES	0x200

struct projection {
	u64 lps;
	raw_codes codes[ASI_ADDRESSES];
};

bool projection_fetch(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 lps[LIST_WORDS];

	fetch(bridge, DS10_LPS, lps, LIST_WORDS);
	gateway->lps = list_at(lps) & ASI_ALL_SLAVES;
	fetch(bridge, DS12_PROJECTED_CODES, gateway->projected, ASI_ADDRESSES);
	return fetch(bridge, DS14_PARAMETERS, gateway->parameters, NIBBLE_WORDS);
}

/* An empty projection in protected mode is what an empty line in configuration mode leaves. */
void projection_adopt(struct bridge *bridge, struct asi_config *config)
{
	const struct gateway *gateway = gateway_of(bridge);
	unsigned int address;

	if (!(gateway->flags & FLAG_CONFIGURATION) && gateway->lps)
		config->mode = ASI_MODE_PROTECTED;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (asi_in(gateway->lps, address))
			adopt_slave(config, address, gateway->projected[address], 0);
		adopt_parameter(config, address, nibble_at(gateway->parameters, address));
	}
}

static bool is_stored(const struct gateway *gateway, const struct projection *wanted)
{
	unsigned int address;

	asi_for_each(address, wanted->lps) {
		if (wanted->codes[address] != gateway->projected[address])
			return false;
	}
	return wanted->lps == gateway->lps;
}

/* A slave that is unplugged stays projected for now, so that a loose contact causes no writes. */
static void want_detected(const struct bridge *bridge, struct projection *wanted)
{
	const struct view *view = &bridge->view;
	unsigned int address;
	bool news = false;

	asi_for_each(address, view->lds & ASI_ALL_SLAVES) {
		news |= !asi_in(wanted->lps, address) ||
			wanted->codes[address] != view->codes[address];
		wanted->codes[address] = view->codes[address];
	}
	if (news)
		wanted->lps = view->lds & ASI_ALL_SLAVES;
}

/* The device cannot waive a check, so it is given the codes of a slave that passes the others. */
static void want_projected(const struct bridge *bridge, struct projection *wanted)
{
	unsigned int address;

	wanted->lps = 0;
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (!bridge->config.slave[address].projected)
			continue;
		wanted->lps |= ASI_BIT(address);
		wanted->codes[address] = projected_codes(bridge, address, wanted->codes[address]);
	}
}

static bool require(struct bridge *bridge, struct master_command *command)
{
	enum asi_reason reason = run_command(bridge, command);

	/* A slave has just appeared at address 0, or the line is to stop. There is another try. */
	if (reason && reason != ASI_REASON_SLAVE_0_PRESENT && reason != ASI_REASON_INTERRUPTED)
		trouble(bridge, "the master refuses command %#06x: %s", command->number,
			asi_reason_message(reason));
	return !reason;
}

static bool write_projection(struct bridge *bridge, const struct projection *wanted)
{
	struct master_command *codes = COMMAND(WRITE_PCD);
	u64 lps = wanted->lps;

	memcpy(codes->argument, wanted->codes, sizeof(wanted->codes));
	if (!require(bridge, COMMAND(SET_MODE, MODE_CONFIGURATION)) || !require(bridge, codes) ||
	    !require(bridge, COMMAND(WRITE_LPS, lps, lps >> 16, lps >> 32, lps >> 48)) ||
	    !projection_fetch(bridge))
		return false;
	return is_stored(gateway_of(bridge), wanted) ||
	       trouble(bridge, "the master does not keep the projection that it is given");
}

/* UNCONFIRMED: that skipping the offline phase also applies to writing the projection. */
static void follow_projection(struct bridge *bridge)
{
	const struct gateway *gateway = gateway_of(bridge);
	struct projection wanted = { .lps = gateway->lps };

	memcpy(wanted.codes, gateway->projected, sizeof(wanted.codes));
	if (is_protected(bridge))
		want_projected(bridge, &wanted);
	else
		want_detected(bridge, &wanted);
	if (is_stored(gateway, &wanted) && !(gateway->flags & FLAG_CONFIGURATION))
		return;
	if (gateway->flags & FLAG_SLAVE_0 || asi_in(bridge->view.duplicate, 0))
		return;
	if ((gateway->flags & FLAG_NO_OFFLINE_PHASE ||
	     require(bridge, COMMAND(SKIP_OFFLINE_PHASE, 1))) &&
	    (is_stored(gateway, &wanted) || write_projection(bridge, &wanted)))
		require(bridge, COMMAND(SET_MODE, MODE_PROTECTED));
	expect_slaves(bridge);
	bridge_survey(bridge);
}

/* Some devices lack the word that shows these switches. They are then set once to be sure. */
static void follow_detection(struct bridge *bridge)
{
	const u32 *option = bridge->config.options.value;
	bool earth = option[ASI_OPTION_DETECT_EARTH_FAULT];
	bool twins = option[ASI_OPTION_DETECT_DUPLICATES];
	u16 wanted = (earth ? DETECTS_EARTH_FAULTS : 0) | (twins ? DETECTS_DUPLICATES : 0);
	struct gateway *gateway = gateway_of(bridge);

	if (gateway->has_set_detection ? gateway->detection_set == wanted :
	    gateway->has_detection && gateway->detection == wanted)
		return;
	gateway->detection_set = wanted;
	gateway->has_set_detection =
		require(bridge, COMMAND(SET_DETECTION, DETECT_EARTH_FAULTS | earth)) &&
		require(bridge, COMMAND(SET_DETECTION, DETECT_DUPLICATES | twins));
}

/* The device sends these when it activates a slave, so the slave never sees another parameter. */
static void follow_parameters(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	u16 wanted[NIBBLE_WORDS];
	unsigned int address;

	fill_nibbles(wanted, bridge->demand.parameter);
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (nibble_at(wanted, address) == nibble_at(gateway->parameters, address))
			continue;
		memcpy(gateway->parameters, wanted, sizeof(wanted));
		store(bridge, DS14_PARAMETERS, wanted, NIBBLE_WORDS);
	}
}

void projection_follow(struct bridge *bridge)
{
	follow_parameters(bridge);
	/* The kernel does the automatic addressing, since only it knows the real projection. */
	if (gateway_of(bridge)->flags & FLAG_AUTO_ADDRESS)
		require(bridge, COMMAND(SET_AUTO_ADDRESS, 0));
	follow_detection(bridge);
	follow_projection(bridge);
}
