// SPDX-License-Identifier: GPL-2.0-only
/* Writing a slave's inputs into the line. */
#include "inputs.h"
#include "profile.h"

void asi_digital_set(struct asi_engine *engine, unsigned int address, u8 bits)
{
	struct asi_line_inputs *inputs = &engine->line->inputs;

	if (asi_in(engine->replies.feed_lists, address) &&
	    (bits != inputs->digital[address] || !asi_in(inputs->valid, address)))
		asi_line_changed(engine->line);
	inputs->digital[address] = bits;
	inputs->valid |= ASI_BIT(address);
}

/* A slave that is not active yet has no inputs, so its values are dropped. */
void asi_channel_set(struct asi_engine *engine, unsigned int address, unsigned int channel,
		     u16 value, bool overflow)
{
	struct asi_line_inputs *inputs = &engine->line->inputs;
	u8 status = inputs->channel_status[address] & ~ASI_CHANNEL_OVERFLOW(channel);

	if (!asi_in(engine->line->las, address))
		return;
	inputs->channel[address][channel] = (s16)value;
	inputs->channel_status[address] = status | ASI_CHANNEL_VALID(channel) |
					  (overflow ? ASI_CHANNEL_OVERFLOW(channel) : 0);
	engine->node[address].refreshed[channel] = engine->node[address].calls;
}

void asi_channel_invalidate(struct asi_engine *engine, unsigned int address, unsigned int channel)
{
	struct asi_line_inputs *inputs = &engine->line->inputs;

	inputs->channel[address][channel] = 0;
	inputs->channel_status[address] &= ~(ASI_CHANNEL_VALID(channel) |
					     ASI_CHANNEL_OVERFLOW(channel));
}

/*
 * Make the channels invalid that have not been renewed in time, and work out when to check again.
 * Age is counted in calls, because a value takes the same number of calls at any cycle time.
 */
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
	node->next_expiry = node->calls + life - oldest;
}
