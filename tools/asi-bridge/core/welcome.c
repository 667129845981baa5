// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the slaves that the device has activated ready for the kernel. The kernel is told that a
 * slave is active only once the slave has its parameter, so it gets no outputs before that.
 */
#include <linux/asi/describe.h>

#include "clock.h"

#include "view.h"
#include "welcome.h"

#define START_TIMEOUTS		4
#define IDENTITY_RETRY_MS	5000
/* The ID object of a CTT2 slave, and the bytes of an S-7.4 slave's ID string that identify it */
#define ID_OBJECT_BYTES		5
#define ID_STRING_VENDOR	6
#define ID_STRING_DEVICE	7

static struct asi_identity read_id_object(struct bridge *bridge, unsigned int address)
{
	struct asi_ctt2 read = { .address = address, .read_length = ID_OBJECT_BYTES };
	const u8 *id = read.data;

	if (bridge->device->ctt2(bridge, &read) || read.length != ID_OBJECT_BYTES)
		return (struct asi_identity){};
	return (struct asi_identity){ id[0] << 8 | id[1], id[2] << 8 | id[3], id[4], .known = 1 };
}

static struct asi_identity read_id_string(struct bridge *bridge, unsigned int address)
{
	struct asi_string read = { .address = address, .type = ASI_STRING_ID };
	const u8 *id = read.data;

	if (bridge->device->string(bridge, &read) || read.length <= ID_STRING_DEVICE)
		return (struct asi_identity){};
	return (struct asi_identity){ id[ID_STRING_VENDOR], id[ID_STRING_DEVICE], id[0],
				      .known = 1 };
}

/*
 * A CTT2 slave's identity says which channels it has. That of an S-7.4 slave is read only if the
 * projection asks for it, so that an ordinary start depends on no transfer.
 */
static bool identify(struct bridge *bridge, unsigned int address)
{
	const struct asi_slave_config *config = &bridge->config.slave[address];
	struct asi_codes codes = unpack_codes(bridge->view.codes[address]);
	enum asi_protocol protocol = asi_protocol_of(&codes);
	struct asi_identity identity;

	if (bridge->report.slave[address].identity.known)
		return true;
	if (protocol == ASI_PROTOCOL_CTT2)
		identity = read_id_object(bridge, address);
	else if (protocol == ASI_PROTOCOL_CTT1_STRINGS && config->identity.known &&
		 !(config->waived & ASI_CHECK_IDENTITY))
		identity = read_id_string(bridge, address);
	else
		return true;
	if (asi_in(bridge->view.las & ~bridge->vanished, address))
		bridge->report.slave[address].identity = identity;
	return identity.known;
}

static enum asi_reason obstacle(struct bridge *bridge, unsigned int address)
{
	struct asi_slave slave = describe(bridge, address);

	if (asi_slave_describe(&slave) & ~bridge->device->capabilities)
		return ASI_REASON_UNSUPPORTED;
	return bridge->device->obstacle(bridge, address);
}

/* Returns why the slave is not welcomed, which is ASI_REASON_NONE if it is just not active yet. */
static enum asi_reason welcome(struct bridge *bridge, unsigned int address)
{
	enum asi_reason reason = obstacle(bridge, address);

	if (reason || !asi_in(bridge->view.las, address))
		return reason;
	if (now_ms() < bridge->welcome_at_ms[address])
		return ASI_REASON_NO_IDENTITY;
	if (!identify(bridge, address)) {
		bridge->welcome_at_ms[address] = now_ms() + IDENTITY_RETRY_MS;
		return ASI_REASON_NO_IDENTITY;
	}
	/* The identity may have shown more channels than the device has room for. */
	reason = obstacle(bridge, address);
	if (reason)
		return reason;
	bridge->device->send_parameter(bridge, address);
	bridge->contacts[address] = ASI_CONTACTS_UNKNOWN;
	bridge->welcomed |= ASI_BIT(address) & bridge->view.las;
	return ASI_REASON_NONE;
}

void welcome_slaves(struct bridge *bridge)
{
	unsigned int address;

	if (bridge->view.phase != ASI_PHASE_NORMAL)
		return;
	asi_for_each(address,
		     bridge->demand.pending & bridge->welcomed & ~bridge->parameters_tried) {
		bridge->parameters_tried |= ASI_BIT(address);
		bridge->device->send_parameter(bridge, address);
	}
	asi_for_each(address, bridge->view.lds & ~bridge->welcomed & ~bridge->vanished) {
		if (!has_trouble(bridge) && is_admitted(bridge, address))
			bridge->report.slave[address].inactive = welcome(bridge, address);
	}
}

void expect_slaves(struct bridge *bridge)
{
	bridge->start_by_ms = now_ms() + (long long)START_TIMEOUTS * bridge->settings.timeout_ms;
}

bool slaves_have_started(const struct bridge *bridge)
{
	unsigned int address;

	asi_for_each(address, bridge->view.lds & ~bridge->welcomed) {
		if (is_admitted(bridge, address) && !bridge->report.slave[address].inactive)
			return now_ms() > bridge->start_by_ms;
	}
	return true;
}
