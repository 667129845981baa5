// SPDX-License-Identifier: GPL-2.0-only
/* Which detected slaves may be active. */
#include "profile.h"

/* After a failed identity read, a slave is left alone for this many scans. */
#define IDENTITY_STRIKES	8

/* A standard slave takes the select bit for data, so it hears its B twin's calls. */
static u64 clashing(const struct asi_line *line)
{
	u64 detected = line->list[ASI_LIST_LDS] & ASI_ALL_SLAVES, clash = 0;
	unsigned int number;

	asi_for_each(number, detected & (detected >> ASI_ADDRESS_B)) {
		if (!asi_is_ab(&line->slave[number].codes))
			clash |= ASI_BIT(number) | ASI_BIT(asi_twin(number));
	}
	return clash;
}

static enum asi_reason admit_alone(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_line *line = engine->line;
	enum asi_reason mismatch = asi_line_mismatch(line, address);
	const struct asi_slave *slave = &line->slave[address];

	if (asi_in(engine->doubled, address))
		return ASI_REASON_DUPLICATE;
	if (asi_in(line->list[ASI_LIST_LDS], asi_twin(address)) &&
	    !asi_is_ab(&line->slave[asi_number(address)].codes))
		return address & ASI_ADDRESS_B ? ASI_REASON_TWIN_STANDARD : ASI_REASON_TWIN_TAKEN;
	/* Misread codes: it would be given D3 as an output, and that calls its twin. */
	if (address & ASI_ADDRESS_B && !asi_is_ab(&slave->codes))
		return ASI_REASON_NOT_AB;
	if (mismatch && line->config.mode == ASI_MODE_PROTECTED)
		return mismatch;
	/* IO code F is what a slave shows after losing its memory. */
	if (slave->codes.io == 0xf)
		return ASI_REASON_WRONG_PROFILE;
	if (slave->flags & ASI_SLAVE_PROVISIONAL && !line->provisional)
		return ASI_REASON_PROVISIONAL;
	return engine->node[address].strikes ? ASI_REASON_NO_IDENTITY : ASI_REASON_NONE;
}

/* Why a detected slave may not be active. A multi-address device runs whole or not at all. */
enum asi_reason asi_admission(const struct asi_engine *engine, unsigned int address)
{
	enum asi_reason reason = admit_alone(engine, address);
	unsigned int member;
	u64 members, taken = engine->reserved & (~engine->serving | engine->leaving);

	if (reason || engine->node[address].profile != &asi_ctt5_profile)
		return reason;

	members = asi_ctt5_members(engine, address);
	asi_for_each(member, members) {
		if (admit_alone(engine, member) || asi_in(taken, member))
			return ASI_REASON_INCOMPLETE;
	}
	return members ? ASI_REASON_NONE : ASI_REASON_INCOMPLETE;
}

static void review_one(struct asi_engine *engine, unsigned int address)
{
	enum asi_reason reason = asi_admission(engine, address);
	struct asi_line *line = engine->line;
	u64 bit = ASI_BIT(address);

	if (line->list[ASI_LIST_LAS] & bit)
		line->slave[address].inactive = ASI_REASON_NONE;
	else
		line->slave[address].inactive =
			reason ?: line->paused ? ASI_REASON_PAUSED : ASI_REASON_STARTING;

	if (reason) {
		asi_retire(engine, engine->serving & bit, ASI_REASON_NOT_ACTIVE);
	} else if ((engine->wanting | engine->reserved | engine->leaving) & bit) {
		return;
	} else if (!(engine->serving & bit)) {
		/* It may have been swapped since it was last asked. */
		if (asi_may_activate(engine) && line->inputs.phase == ASI_PHASE_NORMAL)
			asi_include_probe(engine, bit);
	} else if (line->list[ASI_LIST_PENDING] & line->list[ASI_LIST_LAS] & bit &&
		   !((engine->transferring | engine->diverted) & bit)) {
		asi_include(engine, address, ASI_STEP_PARAMETER);
	}
}

void asi_review(struct asi_engine *engine)
{
	struct asi_line *line = engine->line;
	u64 duplicate = engine->doubled | clashing(line);
	unsigned int address;

	engine->review = false;
	line->news.fault[ASI_FAULT_DUPLICATE] |= duplicate & ~line->list[ASI_LIST_DUPLICATE];
	line->list[ASI_LIST_DUPLICATE] = duplicate;
	asi_for_each(address, line->list[ASI_LIST_LDS] & ASI_ALL_SLAVES)
		review_one(engine, address);
}

/* The end of the identity read; without @identity it has failed. */
void asi_identified(struct asi_engine *engine, unsigned int address,
		    const struct asi_identity *identity)
{
	struct asi_line *line = engine->line;

	if (identity)
		line->slave[address].identity = *identity;
	else
		engine->node[address].strikes = IDENTITY_STRIKES;

	line->starting &= ~ASI_BIT(address);
	if (!asi_admission(engine, address) && !asi_in(engine->leaving, address))
		asi_line_activate(line, address);
	engine->new_layout = true;
	asi_changed(engine);
}
