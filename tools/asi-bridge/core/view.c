// SPDX-License-Identifier: GPL-2.0-only
/* The slaves in a bridge's view, and how they compare with the projection. */
#include <linux/asi/describe.h>
#include <linux/asi/projection.h>

#include "view.h"

/* In an A/B slave, this bit of ID1 says which half it answers to. */
#define SELECT_BIT	0x8

struct asi_codes unpack_codes(raw_codes raw)
{
	struct asi_codes codes = { raw & 0xf, raw >> 4 & 0xf, raw >> 8 & 0xf, raw >> 12 };

	if (asi_is_ab(&codes))
		codes.id1 &= ~SELECT_BIT;
	return codes;
}

struct asi_slave describe(const struct bridge *bridge, unsigned int address)
{
	struct asi_slave slave = {
		.codes = unpack_codes(bridge->view.codes[address]),
		.identity = bridge->report.slave[address].identity,
	};

	asi_slave_describe(&slave);
	return slave;
}

static bool matches(const struct bridge *bridge, unsigned int address, raw_codes raw)
{
	struct asi_codes codes = unpack_codes(raw);

	return asi_codes_match(&bridge->config.slave[address], &codes);
}

bool is_admitted(const struct bridge *bridge, unsigned int address)
{
	if (!asi_in(bridge->view.lds & ASI_ALL_SLAVES, address))
		return false;
	return !is_protected(bridge) || (bridge->config.slave[address].projected &&
					 matches(bridge, address, bridge->view.codes[address]));
}

/*
 * UNCONFIRMED: that a device expects the select bit in the ID1 of a B slave, as it is on the wire.
 * So codes that the device has reported or stored itself are used wherever they fit.
 */
raw_codes projected_codes(const struct bridge *bridge, unsigned int address, raw_codes stored)
{
	const struct asi_codes *codes = &bridge->config.slave[address].codes;
	raw_codes seen = bridge->view.codes[address];
	u8 id1 = codes->id1 | (address & ASI_ADDRESS_B ? SELECT_BIT : 0);

	if (seen != NO_CODES && matches(bridge, address, seen))
		return seen;
	if (stored != NO_CODES && matches(bridge, address, stored))
		return stored;
	return codes->io | codes->id << 4 | id1 << 8 | codes->id2 << 12;
}

static void deactivate(struct bridge *bridge, u64 addresses)
{
	struct view *view = &bridge->view;
	unsigned int address;

	asi_for_each(address, addresses & view->las) {
		view->channel_status[address] = 0;
		bridge->contacts[address] = ASI_CONTACTS_UNKNOWN;
	}
	view->las &= ~addresses;
	bridge->welcomed &= ~addresses;
}

/* The codes stay in the view, as those that were last seen at the address. */
void forget_slaves(struct bridge *bridge, u64 addresses)
{
	unsigned int address;

	deactivate(bridge, addresses);
	asi_for_each(address, addresses & bridge->view.lds) {
		bridge->report.slave[address] = (struct asi_user_slave){};
		bridge->welcome_at_ms[address] = 0;
	}
	bridge->vanished |= addresses & bridge->view.lds;
	bridge->report.parameterized &= ~addresses;
	bridge->view.lds &= ~addresses;
}

void take_lists(struct bridge *bridge, u64 lds, u64 las, const raw_codes *codes)
{
	struct view *view = &bridge->view;
	unsigned int address;

	lds &= ASI_ALL_SLAVES | ASI_BIT(0);
	forget_slaves(bridge, ~lds);
	asi_for_each(address, lds) {
		if (codes[address] != view->codes[address])
			forget_slaves(bridge, ASI_BIT(address));
		view->codes[address] = codes[address];
	}
	view->lds = lds;
	deactivate(bridge, ~las);
	view->las = las & lds & ASI_ALL_SLAVES;
}

void take_phase(struct bridge *bridge, enum asi_phase phase)
{
	if (phase < bridge->view.phase) {
		forget_slaves(bridge, ~0ULL);
		bridge->view.duplicate = 0;
		bridge->view.searched = false;
		bridge->started = false;
		bridge->settled = false;
	}
	bridge->view.phase = phase;
}

void note_parameter(struct bridge *bridge, unsigned int address, u8 parameter, int echo)
{
	struct asi_user_slave *slave = &bridge->report.slave[address];

	if (!asi_in(bridge->view.lds, address))
		return;
	bridge->report.parameterized |= ASI_BIT(address);
	slave->parameter = parameter & 0xf;
	slave->echo = echo == UNSET ? 0 : echo & 0xf;
	slave->flags = echo == UNSET ? 0 : ASI_SLAVE_PARAMETER_SENT;
}

void note_retries(struct bridge *bridge, unsigned int address, u16 count)
{
	struct asi_user_slave *slave = &bridge->report.slave[address];

	slave->retries = min(slave->retries + count, UINT16_MAX);
}

void adopt_slave(struct asi_config *config, unsigned int address, raw_codes codes, u8 waived)
{
	config->slave[address].projected = 1;
	config->slave[address].codes = unpack_codes(codes);
	config->slave[address].waived = waived;
}

/* Call this after adopt_slave(). An A/B slave has no fourth bit, whatever the device stores. */
void adopt_parameter(struct asi_config *config, unsigned int address, u8 parameter)
{
	struct asi_slave_config *slave = &config->slave[address];

	slave->parameter = parameter & 0xf;
	if (asi_is_ab(&slave->codes) && slave->parameter != ASI_DEFAULT_PARAMETER)
		slave->parameter &= 0x7;
}
