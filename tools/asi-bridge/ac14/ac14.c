// SPDX-License-Identifier: GPL-2.0-only
/* Connecting to a master of an AC1421 to AC1424, and the table of its operations. */
#include <linux/asi/describe.h>

#include "clock.h"

#include "../core/cycle.h"
#include "../core/notes.h"
#include "../core/view.h"
#include "ac14.h"
#include "command.h"
#include "data.h"
#include "enip.h"
#include "projection.h"
#include "requests.h"
#include "survey.h"

#define ENIP_PORT	44818
#define AC		('A' << 8 | 'C')
#define CA		('C' << 8 | 'A')
#define MASTERS_WORD	21
/* How long the outputs must stay off before we believe that no other host is writing them */
#define QUIET_MS	200

/*
 * UNCONFIRMED: that words are little-endian. The article number begins with "AC", and so shows it.
 */
static bool identify(struct bridge *bridge)
{
	u16 system[DS1_WORDS];
	char article[7] = {};

	if (enip_get(bridge, DS1_SYSTEM, system, DS1_WORDS, DS1_WORDS) && system[0] == CA) {
		gateway_of(bridge)->big_endian = true;
		enip_get(bridge, DS1_SYSTEM, system, DS1_WORDS, DS1_WORDS);
	}
	if (system[0] != AC)
		return trouble(bridge, "this is not an ifm AC14");
	for (unsigned int i = 0; i < sizeof(article) - 1; i++)
		article[i] = (char)(system[i / 2] >> (i % 2 ? 0 : 8));
	note_fact(bridge, "device: %s, software %u.%u.%u, %u masters", article, system[10] & 0xff,
		  system[11] >> 8, system[11] & 0xff, (u8)system[MASTERS_WORD]);
	note_fact(bridge, "words: %s-endian", gateway_of(bridge)->big_endian ? "big" : "little");
	return (u8)system[MASTERS_WORD] >= bridge->settings.master ||
	       trouble(bridge, "the device has no master %d", bridge->settings.master);
}

static bool outputs_are_off(struct bridge *bridge)
{
	u16 bits[NIBBLE_WORDS];
	unsigned int address;

	fetch(bridge, DS5_OUTPUTS, bits, NIBBLE_WORDS);
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (nibble_at(bits, address))
			return false;
	}
	return true;
}

/*
 * Outputs that are on are switched off, since they may be ours from before. If they come back, they
 * are another host's. We then only watch until that host has switched them off, and do not fight
 * it.
 */
static bool take_outputs(struct bridge *bridge)
{
	struct gateway *gateway = gateway_of(bridge);
	bool were_off = outputs_are_off(bridge);

	if (were_off || !bridge->has_rival) {
		gateway->writes = true;
		gateway->must_write = true;
		bridge->has_rival = !were_off && cycle_for(bridge, QUIET_MS) &&
				    !outputs_are_off(bridge);
	}
	return !bridge->has_rival || trouble(bridge, "another host is writing the outputs");
}

static void connect_gateway(struct bridge *bridge)
{
	u16 system[DS1_WORDS];

	gateway_of(bridge)->phase_since_ms = now_ms();
	if (!enip_open(bridge) || !identify(bridge) || (bridge->drives && !take_outputs(bridge)) ||
	    !check_owner(bridge, system) || !open_command_channel(bridge) ||
	    !projection_fetch(bridge))
		return;
	note_fact(bridge, "inputs: %d words", DS2_LEAST_WORDS + gateway_of(bridge)->has_detection);
}

static void upkeep(struct bridge *bridge)
{
	if (bridge->demand.wants & ASI_USER_MEASURE && !(bridge->report.state & ASI_USER_MEASURED))
		request_supply(bridge);
	if (bridge->running)
		projection_follow(bridge);
}

static enum asi_reason obstacle(struct bridge *bridge, unsigned int address)
{
	struct asi_slave slave = describe(bridge, address);

	/* The manual does not say where the eight bits of such a slave are. */
	if (asi_protocol_of(&slave.codes) == ASI_PROTOCOL_CTT3_8BIT)
		return ASI_REASON_UNSUPPORTED;
	if (asi_is_ab(&slave.codes) && max(slave.input_channels, slave.output_channels) > 2)
		return ASI_REASON_UNSUPPORTED;
	/* The slave is not in the device's projection, which cannot be changed now. */
	if (!asi_in(bridge->view.las, address) && asi_in(bridge->view.lds, 0) &&
	    !asi_in(gateway_of(bridge)->lps, address))
		return ASI_REASON_SLAVE_0_PRESENT;
	return ASI_REASON_NONE;
}

static void send_parameter(struct bridge *bridge, unsigned int address)
{
	struct asi_parameter write = { .address = address,
				       .value = bridge->demand.parameter[address] };

	if (!request_parameter(bridge, &write))
		note_parameter(bridge, address, write.value, write.echo);
}

const struct device ac14_device = {
	.name		= "ac14",
	.title		= "ifm AC14",
	.port		= ENIP_PORT,
	.masters	= 2,
	.capabilities	= ASI_CAP_CTT1 | ASI_CAP_CTT2_TO_5 | ASI_CAP_WAIVERS | ASI_CAP_VOLTAGE |
			  ASI_CAP_SYMMETRY | ASI_CAP_EARTH_FAULT | ASI_CAP_DUPLICATE_ADDRESS |
			  ASI_CAP_HOST_WAIT | ASI_CAP_FREE_RUNNING,
	.driver_size	= sizeof(struct gateway),
	.connect	= connect_gateway,
	.disconnect	= enip_close,
	.read_config	= projection_adopt,
	.exchange	= data_exchange,
	.survey		= survey_gateway,
	.upkeep		= upkeep,
	.obstacle	= obstacle,
	.send_parameter	= send_parameter,
	.move		= request_move,
	.write_id1	= request_id1,
	.write_parameter = request_parameter,
	.string		= request_string,
	.ctt2		= request_ctt2,
};
