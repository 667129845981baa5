// SPDX-License-Identifier: GPL-2.0-only
/* The rules that say whether a detected slave may be active. */
#include "admission.h"
#include "profile.h"

/* Check one address, without regard to the other addresses of its device. */
static enum asi_reason check_address(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_line *line = engine->line;
	enum asi_reason mismatch = asi_line_mismatch(line, address);
	const struct asi_slave *slave = &line->slave[address];

	if (asi_in(engine->admission.duplicate, address))
		return ASI_REASON_DUPLICATE;
	/* A standard slave takes the select bit for data, so it would obey calls to a B slave. */
	if (asi_in(line->lds, asi_twin(address)) &&
	    !asi_is_ab(&line->slave[asi_number(address)].codes))
		return address & ASI_ADDRESS_B ? ASI_REASON_TWIN_STANDARD : ASI_REASON_TWIN_TAKEN;
	/* Such codes are misread. If D3 were used as an output, calls would reach its twin. */
	if (address & ASI_ADDRESS_B && !asi_is_ab(&slave->codes))
		return ASI_REASON_NOT_AB;
	if (mismatch && line->demand->config.mode == ASI_MODE_PROTECTED)
		return mismatch;
	/* IO code F is what a slave reports after losing its memory. */
	if (slave->codes.io == 0xf)
		return ASI_REASON_WRONG_PROFILE;
	if (slave->flags & ASI_SLAVE_PROVISIONAL && !line->demand->provisional_allowed)
		return ASI_REASON_PROVISIONAL;
	return engine->node[address].scans_to_skip ? ASI_REASON_NO_IDENTITY : ASI_REASON_NONE;
}

/* Returns why a detected slave may not be active. A device runs on all its addresses or on none. */
enum asi_reason asi_why_not_admitted(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_device_ops *device = asi_device_ops_of(&engine->node[address]);
	enum asi_reason reason = check_address(engine, address);
	unsigned int member;
	u64 members, vacated;

	if (reason || !device)
		return reason;

	vacated = engine->management.reserved & (~engine->lives.serving | engine->lives.leaving);
	members = device->members(engine, address);
	asi_for_each(member, members) {
		if (check_address(engine, member) || asi_in(vacated, member))
			return ASI_REASON_INCOMPLETE;
	}
	return members ? ASI_REASON_NONE : ASI_REASON_INCOMPLETE;
}

/* Record whether the card has seen two slaves answer at an address. */
void asi_set_duplicate(struct asi_engine *engine, unsigned int address, bool duplicate)
{
	if (asi_in(engine->admission.duplicate, address) != duplicate)
		asi_engine_changed(engine);
	asi_list_assign(&engine->admission.duplicate, address, duplicate);
}
