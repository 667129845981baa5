// SPDX-License-Identifier: GPL-2.0-only
/* Asking the scan to make calls to a slave. */
#include "../slots.h"
#include "steps.h"

/* A call that the card already has cannot be taken back, but its result will be ignored. */
void asi_scan_cancel(struct asi_engine *engine, u64 addresses)
{
	engine->scan.busy &= ~addresses;
	engine->scan.sleeping &= ~addresses;
	engine->scan.outdated |= engine->scan.call_out & addresses;
}

/* This replaces any step that the address had before. */
void asi_scan_step(struct asi_engine *engine, unsigned int address, enum asi_step step)
{
	asi_scan_cancel(engine, ASI_BIT(address));
	engine->scan.busy |= ASI_BIT(address);
	engine->node[address].step = step;
	engine->node[address].tries = step == ASI_STEP_READ_STATUS ? 1 : ASI_TRIES;
}

/*
 * Find out which slaves are at these addresses. Where none is expected, one unanswered call is
 * enough to conclude that there is none.
 */
void asi_scan_probe(struct asi_engine *engine, u64 addresses)
{
	const struct asi_line *line = engine->line;
	u64 expected = line->lds | engine->management.reserved;
	unsigned int address;

	if (line->phase == ASI_PHASE_DETECTION)
		expected |= line->derived->lps;

	asi_for_each(address, addresses) {
		asi_scan_step(engine, address, asi_in(engine->scan.needs_reset, address) ?
					       ASI_STEP_RESET : ASI_STEP_READ_IO);
		engine->node[address].saw_duplicate = false;
		if (!asi_in(expected, address))
			engine->node[address].tries = 1;
	}
}
