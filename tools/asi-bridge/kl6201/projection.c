// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the terminal stores in its flash memory. Only what differs is written, to spare it.
 *
 * The terminal has no mode of its own: it is in protected mode if its LPS was not empty when it
 * last went online. So in configuration mode it is given an empty LPS.
 */
#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "channels.h"
#include "coupler.h"
#include "projection.h"

#define SWITCH_TIMEOUTS	4

const struct code_parameters code_parameters[CODES] = {
	{ P_IO, P_PROJECTED_IO, P_CHECK_IO }, { P_ID, P_PROJECTED_ID, P_CHECK_ID },
	{ P_ID1, P_PROJECTED_ID1, P_CHECK_ID1 }, { P_ID2, P_PROJECTED_ID2, P_CHECK_ID2 },
};

static_assert(ASI_CHECK_IO == BIT(0) && ASI_CHECK_ID2 == BIT(CODES - 1), "the order of the codes");

static u32 stored(struct bridge *bridge, unsigned int number)
{
	struct terminal *terminal = terminal_of(bridge);

	if (!terminal->flash_known[number])
		terminal->flash[number] = must_read(bridge, number);
	terminal->flash_known[number] = true;
	return terminal->flash[number];
}

/* Sets the bits of @mask in a parameter to those of @value. Returns whether that has worked. */
static bool store(struct bridge *bridge, unsigned int number, u32 mask, u32 value)
{
	if (!mask)
		return true;
	value = (stored(bridge, number) & ~mask) | (value & mask);
	if (value != stored(bridge, number) && try_write(bridge, number, value))
		return false;
	terminal_of(bridge)->flash[number] = value;
	return true;
}

static u8 stored_nibble(struct bridge *bridge, unsigned int base, unsigned int address)
{
	return stored(bridge, base + address / 8) >> 4 * (address % 8) & 0xf;
}

static bool stored_bit(struct bridge *bridge, unsigned int base, unsigned int address)
{
	return stored(bridge, base + address / 32) & BIT(address % 32);
}

static bool store_list(struct bridge *bridge, unsigned int base, u64 mask, u64 list)
{
	return store(bridge, base, mask, list) && store(bridge, base + 1, mask >> 32, list >> 32);
}

/* Returns those of @addresses whose nibbles the terminal has refused. */
static u64 store_nibbles(struct bridge *bridge, unsigned int base, u64 addresses, const u8 *nibbles)
{
	u64 refused = 0;

	for (unsigned int first = 0; first < ASI_ADDRESSES; first += 8) {
		u64 group = addresses & 0xffULL << first;
		u32 mask = 0, value = 0;
		unsigned int address;

		asi_for_each(address, group) {
			mask |= 0xfU << 4 * (address % 8);
			value |= (nibbles[address] & 0xfU) << 4 * (address % 8);
		}
		if (!store(bridge, base + first / 8, mask, value))
			refused |= group;
	}
	return refused;
}

static raw_codes stored_codes(struct bridge *bridge, unsigned int address)
{
	raw_codes codes = 0;

	for (unsigned int i = 0; i < CODES; i++)
		codes |= stored_nibble(bridge, code_parameters[i].projected, address) << 4 * i;
	return codes;
}

void projection_read(struct bridge *bridge, struct asi_config *config)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		u8 waived = 0;

		if (stored_bit(bridge, P_NEXT_LPS, address)) {
			for (unsigned int i = 0; i < CODES; i++)
				waived |= !stored_bit(bridge, code_parameters[i].check,
						      address) << i;
			adopt_slave(config, address, stored_codes(bridge, address), waived);
			config->mode = ASI_MODE_PROTECTED;
		}
		adopt_parameter(config, address, stored_nibble(bridge, P_ACTIVATION, address));
	}
}

static void get_setup(const struct bridge *bridge, struct setup *setup)
{
	unsigned int address;

	memset(setup, 0, sizeof(*setup));
	setup->watchdog_ms = bridge->config.options.value[ASI_OPTION_HOST_WATCHDOG_MS];
	asi_for_each(address, is_protected(bridge) ? ASI_ALL_SLAVES : 0) {
		const struct asi_slave_config *slave = &bridge->config.slave[address];

		if (!slave->projected)
			continue;
		setup->lps |= ASI_BIT(address);
		setup->codes[address] = slave->codes;
		setup->waived[address] = slave->waived;
	}
}

bool projection_is_outdated(const struct bridge *bridge)
{
	struct setup wanted;

	get_setup(bridge, &wanted);
	return memcmp(&wanted, &terminal_of(bridge)->setup, sizeof(wanted)) != 0;
}

static bool store_setup(struct bridge *bridge, const struct setup *setup)
{
	u8 nibbles[CODES][ASI_ADDRESSES] = {};
	u64 checked[CODES] = {};
	unsigned int address;

	asi_for_each(address, setup->lps) {
		raw_codes codes = projected_codes(bridge, address, stored_codes(bridge, address));

		for (unsigned int i = 0; i < CODES; i++) {
			nibbles[i][address] = codes >> 4 * i;
			asi_list_assign(&checked[i], address, !(setup->waived[address] & BIT(i)));
		}
	}
	for (unsigned int i = 0; i < CODES; i++) {
		if (store_nibbles(bridge, code_parameters[i].projected, setup->lps, nibbles[i]) ||
		    !store_list(bridge, code_parameters[i].check, setup->lps, checked[i]))
			return false;
	}
	return !store_nibbles(bridge, P_ACTIVATION, ASI_ALL_SLAVES, bridge->demand.parameter) &&
	       store_list(bridge, P_NEXT_LPS, ASI_ALL_SLAVES, setup->lps);
}

void set_online(struct bridge *bridge, bool online)
{
	long long end = now_ms() + (long long)SWITCH_TIMEOUTS * bridge->settings.timeout_ms;
	struct terminal *terminal = terminal_of(bridge);

	terminal->online = online;
	terminal->exchange = false;
	terminal->searching_since_ms = 0;
	take_phase(bridge, ASI_PHASE_OFFLINE);
	/* Without power the terminal may stay offline, so only going offline is waited for. */
	while (bridge_cycle(bridge) && !online && !(terminal->status & STATUS_OFFLINE)) {
		if (now_ms() > end)
			trouble(bridge, "the terminal does not go offline");
	}
}

/*
 * The terminal takes some settings only in configuration mode, or while its configuration is not
 * OK. The manual does not say whether being offline is enough. If not, a short start with an empty
 * LPS and without data exchange gets it into configuration mode.
 */
static bool leave_protected_mode(struct bridge *bridge)
{
	if (!store_list(bridge, P_NEXT_LPS, ASI_ALL_SLAVES, 0))
		return false;
	set_online(bridge, true);
	cycle_for(bridge, bridge->settings.timeout_ms / 5);
	set_online(bridge, false);
	return true;
}

void projection_write(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	struct setup *setup = &terminal->setup;

	get_setup(bridge, setup);
	if (!store_setup(bridge, setup) &&
	    !(leave_protected_mode(bridge) && store_setup(bridge, setup)))
		trouble(bridge, "the terminal refuses to store the projection");
	terminal->refused = 0;
	projection_note_inactive(bridge, ASI_ALL_SLAVES);
	coupler_arm(bridge, setup->watchdog_ms);
}

void projection_write_parameters(struct bridge *bridge)
{
	struct terminal *terminal = terminal_of(bridge);
	u64 inactive = ASI_ALL_SLAVES & ~bridge->view.las;

	if (!(terminal->status & STATUS_CONFIG_OK))
		terminal->refused = 0;
	terminal->refused |= store_nibbles(bridge, P_ACTIVATION, inactive & ~terminal->refused,
					   bridge->demand.parameter);
}

void projection_note_inactive(struct bridge *bridge, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves & ASI_ALL_SLAVES)
		terminal_of(bridge)->in_force[address] = stored_nibble(bridge, P_ACTIVATION,
								       address);
}
