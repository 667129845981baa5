// SPDX-License-Identifier: GPL-2.0-only
/*
 * Removing slaves from the line's lists. This changes only our own state and sends no command, so
 * it can be done as soon as a fault is seen. Adding slaves needs the mailbox; see control/survey.c.
 */
#include "slaves.h"

/* Removes @slaves from the LAS. They stay detected, and a later survey can activate them again. */
void vbg_deactivate(struct vbg *gw, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves & gw->line->las) {
		asi_line_deactivate(gw->line, address);
		gw->line->slave[address].inactive = ASI_REASON_STARTING;
	}
}

/* Removes @addresses from the LAS and the LDS. A slave there must be identified afresh. */
void vbg_forget(struct vbg *gw, u64 addresses)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	vbg_deactivate(gw, addresses);
	asi_for_each(address, addresses & line->lds)
		line->slave[address].flags = 0;
	line->lds &= ~addresses;
	line->blocked_by_transfer &= ~addresses;
	gw->unsupported &= ~addresses;
	if (asi_in(addresses, 0))
		line->auto_address_failure = ASI_REASON_NONE;
}
