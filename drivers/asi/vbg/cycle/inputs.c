// SPDX-License-Identifier: GPL-2.0-only
/* Turning the gateway's input image into the line's inputs, and deciding which are valid. */
#include "inputs.h"

/* Copies the bits of the active slaves from the current input image into the line. */
void vbg_update_inputs(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	u64 valid = gw->quiet ? 0 : line->las;
	unsigned int address;

	asi_for_each(address, line->inputs.valid & ~valid)
		asi_line_invalidate(line, address);
	asi_for_each(address, valid) {
		u8 bits = vbg_nibble(gw->inputs.byte, address) & line->slave[address].input_bits;

		if (line->slave[address].flags & ASI_SLAVE_SAFETY) {
			struct asi_contacts *contacts = &gw->contacts[asi_number(address)];

			contacts->seen |= bits;
			bits = contacts->closed;
			asi_list_assign(&valid, address, contacts->known);
		}
		/* The core derives some lists from the inputs, so it must reassess the line. */
		if (bits != line->inputs.digital[address])
			asi_line_changed(line);
		line->inputs.digital[address] = bits;
	}
	if (line->inputs.valid != valid)
		asi_line_changed(line);
	line->inputs.valid = valid;
}

/* Invalidates the input channels that the worker has not managed to read recently. */
void vbg_expire_channels(struct vbg *gw)
{
	unsigned long life = msecs_to_jiffies(VBG_CHANNEL_TIMEOUTS * gw->co.timeout_ms);
	struct asi_line_inputs *inputs = &gw->line->inputs;
	unsigned int address;

	asi_for_each(address, gw->line->derived->analog & U32_MAX) {
		if (time_before(jiffies, gw->fresh_at[address] + life))
			continue;
		inputs->channel_status[address] = 0;
		memset(inputs->channel[address], 0, sizeof(inputs->channel[address]));
	}
}
