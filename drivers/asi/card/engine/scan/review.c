// SPDX-License-Identifier: GPL-2.0-only
/* Deciding again, after a change, which of the detected slaves may be active. */
#include "../slave/admission.h"
#include "../slave/drain.h"
#include "../slave/steps.h"
#include "review.h"

/*
 * A standard slave and a B slave with the same number count as duplicates. The standard slave takes
 * the select bit for data, so it also answers the calls to the other.
 */
static u64 clashing(const struct asi_line *line)
{
	u64 detected = line->lds & ASI_ALL_SLAVES, clash = 0;
	unsigned int number;

	asi_for_each(number, detected & (detected >> ASI_ADDRESS_B)) {
		if (!asi_is_ab(&line->slave[number].codes))
			clash |= ASI_BIT(number) | ASI_BIT(asi_twin(number));
	}
	return clash;
}

/* Retire a slave that is no longer admitted, start one that now is, or send a pending parameter. */
static void review_one(struct asi_engine *engine, unsigned int address)
{
	enum asi_reason reason = asi_why_not_admitted(engine, address);
	u64 in_use = engine->scan.busy | engine->management.reserved | engine->lives.leaving;
	struct asi_line *line = engine->line;
	u64 bit = ASI_BIT(address);

	if (line->las & bit)
		line->slave[address].inactive = ASI_REASON_NONE;
	else
		line->slave[address].inactive =
			reason ?: line->demand->paused ? ASI_REASON_PAUSED : ASI_REASON_STARTING;

	asi_list_assign(&engine->admission.settled, address,
			!reason && line->las & bit && !engine->node[address].profile);
	if (reason) {
		asi_retire(engine, engine->lives.serving & bit, ASI_REASON_NOT_ACTIVE);
	} else if (in_use & bit) {
		return;
	} else if (!(engine->lives.serving & bit)) {
		/* Read the codes again, as the slave may have been swapped since the scan. */
		if (asi_may_activate(engine) && line->phase == ASI_PHASE_NORMAL)
			asi_scan_probe(engine, bit);
	} else if (line->derived->pending & line->las & bit &&
		   !((engine->transfers.running | engine->transfers.diverted) & bit)) {
		asi_scan_step(engine, address, ASI_STEP_PARAMETER);
	}
}

/*
 * Until the demands change, only a duplicate can end the admission of a plain active slave. So the
 * review skips those slaves, which keeps a cycle short even if something changes in it.
 */
void asi_review(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;
	u64 duplicate = engine->admission.duplicate | clashing(line);
	unsigned int address;

	engine->admission.review_due = false;
	asi_line_changed(line);
	asi_line_faults(line, ASI_FAULT_DUPLICATE, duplicate & ~line->duplicate);
	line->duplicate = duplicate;
	engine->admission.settled &= line->las & ~duplicate & ~line->derived->pending;
	asi_for_each(address, line->lds & ASI_ALL_SLAVES & ~engine->admission.settled)
		review_one(engine, address);
}
