// SPDX-License-Identifier: GPL-2.0-only
/* From a slave's codes to its profile, and from a profile to the inputs. */
#include "profile.h"

static const struct asi_profile * const profiles[ASI_PROTOCOLS] = {
	[ASI_PROTOCOL_CTT1_VALUES]	= &asi_ctt1_values,
	[ASI_PROTOCOL_CTT1_STRINGS]	= &asi_ctt1_strings,
	[ASI_PROTOCOL_CTT2]		= &asi_ctt2_profile,
	[ASI_PROTOCOL_CTT3_4BIT]	= &asi_ctt3_4bit,
	[ASI_PROTOCOL_CTT3_8BIT]	= &asi_ctt3_8bit,
	[ASI_PROTOCOL_CTT4]		= &asi_ctt4_profile,
	[ASI_PROTOCOL_CTT5]		= &asi_ctt5_profile,
	[ASI_PROTOCOL_SAFETY]		= &asi_safety_profile,
	[ASI_PROTOCOL_MONITOR]		= &asi_monitor_profile,
};

static void describe(struct asi_slave *slave, struct asi_node *node)
{
	asi_slave_describe(slave);
	node->plain_in = slave->input_bits;
	node->plain_out = slave->output_bits;
	node->own_inputs = false;
	node->profile = profiles[asi_protocol_of(&slave->codes)];
	if (node->profile && node->profile->set_up)
		node->profile->set_up(slave, node);
}

void asi_profile_describe(struct asi_engine *engine, unsigned int address)
{
	struct asi_slave *slave = &engine->line->slave[address];
	const struct asi_codes *codes = &slave->codes;

	describe(slave, &engine->node[address]);
	if (address & ASI_ADDRESS_B)
		engine->node[address].plain_out &= ~ASI_SELECT_BIT;
	engine->plain_in[address] = engine->node[address].plain_in;
	asi_list_assign(&engine->own_inputs, address, engine->node[address].own_inputs);
	asi_list_assign(&engine->sensors, address, slave->flags & ASI_SLAVE_SAFETY ||
			(codes->io == 0x1 && codes->id == 0x1) ||
			(codes->io == 0x3 && asi_is_ab(codes) && codes->id2 == 0x1));
}

u8 asi_owed_channels(const struct asi_slave *slave)
{
	return ASI_OWED_UNITS(slave->output_channels);
}

void asi_digital_set(struct asi_engine *engine, unsigned int address, u8 bits)
{
	struct asi_inputs *inputs = &engine->line->inputs;

	if (asi_in(engine->sensors, address) &&
	    (bits != inputs->digital[address] || !asi_in(inputs->valid, address)))
		engine->line->changed = true;
	inputs->digital[address] = bits;
	inputs->valid |= ASI_BIT(address);
}

void asi_channel_set(struct asi_engine *engine, unsigned int address, unsigned int channel,
		     u16 value, bool overflow)
{
	struct asi_inputs *inputs = &engine->line->inputs;
	u8 status = inputs->channel_status[address] & ~ASI_CHANNEL_OVERFLOW(channel);

	if (!asi_in(engine->line->list[ASI_LIST_LAS], address))
		return;
	inputs->channel[address][channel] = (s16)value;
	inputs->channel_status[address] = status | ASI_CHANNEL_VALID(channel) |
					  (overflow ? ASI_CHANNEL_OVERFLOW(channel) : 0);
	engine->node[address].refreshed[channel] = engine->node[address].calls;
}

void asi_channel_invalidate(struct asi_engine *engine, unsigned int address, unsigned int channel)
{
	struct asi_inputs *inputs = &engine->line->inputs;

	inputs->channel[address][channel] = 0;
	inputs->channel_status[address] &= ~(ASI_CHANNEL_VALID(channel) |
					     ASI_CHANNEL_OVERFLOW(channel));
}

/* Age is counted in calls, since that is what a transfer takes whatever the cycle time. */
void asi_channels_expire(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];
	u16 life = node->profile->stale_calls, oldest = 0;

	for (unsigned int i = 0; i < engine->line->slave[address].input_channels; i++) {
		u16 age = node->calls - node->refreshed[i];

		if (age >= life)
			asi_channel_invalidate(engine, address, i);
		else
			oldest = max(oldest, age);
	}
	node->look_at = node->calls + life - oldest;
}

/* The slave has stopped keeping to its handshake, or has taken it up again. */
void asi_ctt_error(struct asi_engine *engine, unsigned int address, bool error)
{
	struct asi_line *line = engine->line;

	line->slave[address].flags &= ~ASI_SLAVE_CTT_ERROR;
	line->changed = true;
	if (!error)
		return;

	line->slave[address].flags |= ASI_SLAVE_CTT_ERROR;
	for (unsigned int channel = 0; channel < ASI_CHANNELS; channel++)
		asi_channel_invalidate(engine, address, channel);
	if (engine->node[address].own_inputs)
		asi_line_invalidate(line, address);
	asi_transfer_abort(engine, address, ASI_REASON_TIMEOUT);
	if (asi_in(line->starting, address))
		asi_identified(engine, address, NULL);
}
