// SPDX-License-Identifier: GPL-2.0-only
/* Reading the codes of a slave that the gateway has detected, and adding it to the line's LDS. */
#include <linux/asi/describe.h>

#include "../cycle/publish.h"
#include "../cycle/slaves.h"
#include "command.h"
#include "identify.h"

/* Replaces whatever the line had at @address with a slave that is detected but not yet active. */
static void detect(struct vbg *gw, unsigned int address, struct asi_codes codes)
{
	struct asi_line *line = gw->line;
	struct asi_slave *slave = &line->slave[address];

	vbg_forget(gw, ASI_BIT(address));
	slave->codes = codes;
	slave->inactive = ASI_REASON_STARTING;
	if (codes.id1 != 0xf || codes.id2 != 0xf)
		slave->flags = ASI_SLAVE_EXTENDED_ID;
	asi_list_assign(&gw->unsupported, address, asi_slave_describe(slave) & ~VBG_CAPABILITIES);
	/* The gateway runs the profile's handshake itself, so none of our guesses is involved. */
	slave->flags &= ~ASI_SLAVE_PROVISIONAL;
	if (asi_in(gw->unsupported, address)) {
		slave->input_channels = 0;
		slave->output_channels = 0;
	}
	asi_list_assign(&line->blocked_by_transfer, address, slave->output_channels);
	line->lds |= ASI_BIT(address);
}

/*
 * Reads the codes at @address. If they differ from those that we have, the old slave is forgotten,
 * and this one is entered as detected but not active.
 *
 * If the slave has gone since the LDS was read, the gateway refuses or returns all ones. Only the
 * IO code is tested for that, so a slave that has lost its memory also counts as absent.
 */
enum asi_reason vbg_identify(struct vbg *gw, unsigned int address)
{
	struct vbg_command read = VBG_COMMAND(VBG_READ_CDI, sizeof(struct vbg_codes), address);
	enum asi_reason reason = vbg_ask(gw, &read);
	struct vbg_codes raw = { read.answer[0], read.answer[1] };
	struct asi_codes codes = vbg_codes_decode(raw);

	if (reason || codes.io == 0xf)
		return reason ?: ASI_REASON_NO_SLAVE;
	/*
	 * Only an A/B slave can have a B address. Any other codes could give it channels, and our
	 * arrays for channels have no entries for B addresses.
	 */
	if (address & ASI_ADDRESS_B && !asi_is_ab(&codes))
		return ASI_REASON_NOT_AB;
	gw->actual[address] = raw;
	asi_master_lock(gw->master);
	if (!vbg_is_detected(gw, address) ||
	    memcmp(&codes, &gw->line->slave[address].codes, sizeof(codes)))
		detect(gw, address, codes);
	vbg_publish_unlock(gw);
	return ASI_REASON_NONE;
}
