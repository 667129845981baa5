// SPDX-License-Identifier: GPL-2.0-only
/* From a slave's codes to its profile, and from a profile to the inputs. */
#include "profile.h"

/* By IO code: which of D3..D0 are inputs, and which outputs. */
static const u8 input_bits[16] = {
	0xf, 0x7, 0xf, 0x3, 0xf, 0x1, 0xf, 0xf, 0x0, 0x8, 0x8, 0xc, 0xc, 0xe, 0xe, 0x0,
};

static const u8 output_bits[16] = {
	0x0, 0x8, 0x8, 0xc, 0xc, 0xe, 0xe, 0xf, 0xf, 0x7, 0xf, 0x3, 0xf, 0x1, 0xf, 0x0,
};

#define ANY_ID2		0xffff
#define CTT5_ID2	(BIT(0x2) | BIT(0x3) | BIT(0x4) | BIT(0x5) | BIT(0x6) | BIT(0x7) | \
			 BIT(0xa) | BIT(0xb) | BIT(0xc))

static const struct {
	u8 io, id;
	u16 id2_set;
	const struct asi_profile *profile;
} profiles[] = {
	{ 0x7, 0x3, ANY_ID2, &asi_ctt1_values },
	{ 0x7, 0x4, ANY_ID2, &asi_ctt1_strings },
	{ 0x7, 0x5, BIT(0x5), &asi_ctt2_profile },
	{ 0x7, 0xa, BIT(0x5), &asi_ctt2_profile },
	{ 0xb, 0xa, BIT(0x5), &asi_ctt2_profile },
	{ 0x7, 0xa, BIT(0x7), &asi_ctt3_4bit },
	{ 0x7, 0xa, BIT(0xa), &asi_ctt3_8bit },
	{ 0x7, 0xa, BIT(0x8) | BIT(0x9), &asi_ctt4_profile },
	{ 0x6, 0x0, CTT5_ID2, &asi_ctt5_profile },
	{ 0x0, 0xb, ANY_ID2, &asi_safety_profile },
	{ 0x7, 0xb, ANY_ID2, &asi_safety_profile },
	{ 0x7, 0xf, BIT(0xf), &asi_monitor_profile },
};

static const struct asi_profile *profile_of(const struct asi_codes *codes)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(profiles); i++) {
		if (profiles[i].io == codes->io && profiles[i].id == codes->id &&
		    profiles[i].id2_set & BIT(codes->id2))
			return profiles[i].profile;
	}
	return NULL;
}

static void describe(struct asi_slave *slave, struct asi_node *node)
{
	const struct asi_codes *codes = &slave->codes;

	slave->input_bits = input_bits[codes->io];
	slave->output_bits = output_bits[codes->io] & (asi_is_ab(codes) ? 0x7 : 0xf);
	slave->input_channels = 0;
	slave->output_channels = 0;
	slave->head = 0;
	node->plain_in = slave->input_bits;
	node->plain_out = slave->output_bits;
	node->own_inputs = false;
	node->profile = profile_of(codes);
	if (node->profile && node->profile->describe)
		node->profile->describe(slave, node);
}

/**
 * asi_slave_describe() - fill in the bits, channels and flags that follow from a slave's codes
 * @slave: the slave
 *
 * Return: the capability that a master needs for it, if any.
 */
u32 asi_slave_describe(struct asi_slave *slave)
{
	struct asi_node node;

	describe(slave, &node);
	if (!node.profile || node.profile == &asi_safety_profile ||
	    node.profile == &asi_monitor_profile)
		return 0;
	return node.profile == &asi_ctt1_values || node.profile == &asi_ctt1_strings ?
	       ASI_CAP_CTT1 : ASI_CAP_CTT2_TO_5;
}
EXPORT_SYMBOL_ASI(asi_slave_describe);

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
