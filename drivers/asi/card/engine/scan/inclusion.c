// SPDX-License-Identifier: GPL-2.0-only
/*
 * Inclusion: from the first call to an address until its slave is in data exchange. This file takes
 * the result of each step of &enum asi_step, and chooses the next step. round.c makes the calls.
 */
#include "../calls.h"
#include "../profiles/list.h"
#include "../results.h"
#include "../slave/admission.h"
#include "../slave/life.h"
#include "../slave/parameter.h"
#include "../slave/profile.h"
#include "../slave/steps.h"
#include "../slots.h"
#include "inclusion.h"

/*
 * A standard slave and a B slave with the same number would hear each other's calls. So unless the
 * twin address is already known, it is asked first. An A/B slave at an A address can share its
 * number safely.
 */
static void begin_activation(struct asi_engine *engine, unsigned int address)
{
	const struct asi_line *line = engine->line;
	bool can_share = asi_is_ab(&line->slave[address].codes) && !(address & ASI_ADDRESS_B);

	if (can_share || asi_in(line->lds, asi_twin(address))) {
		asi_scan_step(engine, address, ASI_STEP_PARAMETER);
	} else {
		asi_scan_step(engine, address, ASI_STEP_CHECK_TWIN);
		engine->node[address].tries = 2;
	}
}

/* It is asked again before each step, as the configuration can change while a call is out. */
static bool is_welcome(struct asi_engine *engine, unsigned int address)
{
	return asi_may_activate(engine) && !asi_why_not_admitted(engine, address);
}

/* All codes of a slave have been read. @extended says that it has ID1 and ID2. */
static void codes_read(struct asi_engine *engine, unsigned int address, bool extended)
{
	const struct asi_codes *known = &engine->line->slave[address].codes;
	struct asi_node *node = &engine->node[address];

	if (!asi_in(engine->line->lds, address) || memcmp(known, &node->codes, sizeof(*known)) != 0)
		asi_slave_detected(engine, address, asi_profile_for(&node->codes), extended);
	asi_set_duplicate(engine, address, node->saw_duplicate);
	if (node->scans_to_skip && !--node->scans_to_skip)
		asi_engine_changed(engine);

	if (address && !asi_in(engine->management.reserved, address) && is_welcome(engine, address))
		begin_activation(engine, address);
}

static void take_status(struct asi_engine *engine, unsigned int address, u8 status)
{
	struct asi_line *line = engine->line;
	/* In a slave without extended codes, this status bit means a parity error instead. */
	bool fault = status & ASI_S1_PERIPHERAL_FAULT && asi_in(line->las, address) &&
		     line->slave[address].flags & ASI_SLAVE_EXTENDED_ID;

	if (fault == asi_in(line->lpf, address))
		return;
	asi_list_assign(&line->lpf, address, fault);
	if (fault)
		asi_line_fault(line, ASI_FAULT_PERIPHERAL, address);
	asi_line_changed(line);
}

/* Unless the line is stopping, the slave's codes are read once it has recovered from the reset. */
static void reset_done(struct asi_engine *engine, unsigned int address)
{
	engine->scan.needs_reset &= ~ASI_BIT(address);
	if (engine->phases.stopping || engine->line->phase == ASI_PHASE_OFFLINE)
		return;
	asi_scan_step(engine, address, ASI_STEP_READ_IO);
	engine->node[address].wake_at = engine->now + ASI_RESET_US;
	engine->scan.sleeping |= ASI_BIT(address);
}

static void step_answered(struct asi_engine *engine, unsigned int address, u8 reply)
{
	struct asi_node *node = &engine->node[address];

	switch (node->step) {
	case ASI_STEP_RESET:
		reset_done(engine, address);
		break;
	case ASI_STEP_READ_IO:
		node->codes.io = reply;
		asi_scan_step(engine, address, ASI_STEP_READ_ID);
		break;
	case ASI_STEP_READ_ID:
		node->codes.id = reply;
		asi_scan_step(engine, address, ASI_STEP_READ_ID1);
		break;
	case ASI_STEP_READ_ID1:
		node->codes.id1 = asi_is_ab(&node->codes) ? reply & ~ASI_SELECT_BIT : reply;
		asi_scan_step(engine, address, ASI_STEP_READ_ID2);
		break;
	case ASI_STEP_READ_ID2:
		node->codes.id2 = reply;
		codes_read(engine, address, true);
		break;
	case ASI_STEP_SUSPECT_OLD:
		/* It has ID2, so it has ID1 too. The scan will try again. */
		asi_slave_forget(engine, address);
		break;
	case ASI_STEP_CONFIRM_OLD:
		node->codes.id1 = 0xf;
		node->codes.id2 = 0xf;
		codes_read(engine, address, false);
		break;
	case ASI_STEP_CHECK_TWIN:
		/* There is a twin. Its type decides whether this slave can be activated. */
		asi_scan_probe(engine, ASI_BIT(asi_twin(address)) & ~engine->scan.busy &
					  ~engine->management.reserved & ~engine->lives.serving);
		break;
	case ASI_STEP_PARAMETER:
		asi_parameter_echoed(engine, address, node->parameter, reply);
		if (!asi_in(engine->lives.serving, address) && is_welcome(engine, address))
			asi_scan_step(engine, address, ASI_STEP_FIRST_DATA);
		break;
	case ASI_STEP_FIRST_DATA:
		if (is_welcome(engine, address))
			asi_exchange_start(engine, address);
		break;
	case ASI_STEP_READ_STATUS:
		take_status(engine, address, reply);
		break;
	}
}

/* All tries of a step have failed. @result is that of the last. */
static void step_failed(struct asi_engine *engine, unsigned int address, u8 result)
{
	struct asi_node *node = &engine->node[address];

	if (node->step == ASI_STEP_READ_STATUS)
		return;

	if (node->step == ASI_STEP_CHECK_TWIN) {
		if (asi_silent(result))
			asi_scan_step(engine, address, ASI_STEP_PARAMETER);
	} else if (node->step == ASI_STEP_READ_ID1 && asi_silent(result) &&
		   !asi_is_ab(&node->codes)) {
		/* A newer slave that was mistaken for an old one would get the wrong profile. */
		asi_scan_step(engine, address, ASI_STEP_SUSPECT_OLD);
	} else if (node->step == ASI_STEP_SUSPECT_OLD && asi_silent(result)) {
		/* The slave is too old to have extended codes, or it has just gone. */
		asi_scan_step(engine, address, ASI_STEP_CONFIRM_OLD);
	} else if (asi_in(engine->lives.serving, address)) {
		asi_exchange_lose(engine, address);
	} else if (node->saw_duplicate) {
		asi_set_duplicate(engine, address, true);
	} else {
		asi_slave_forget(engine, address);
	}
}

/* The card has made the call in one of the scan's slots. */
void asi_inclusion_result(struct asi_engine *engine, unsigned int slot, u8 result)
{
	unsigned int address = engine->scan.slot_address[slot];
	struct asi_node *node = &engine->node[address];
	u64 bit = ASI_BIT(address);

	engine->scan.call_out &= ~bit;
	if (engine->scan.outdated & bit) {
		engine->scan.outdated &= ~bit;
		return;
	}
	if (result & ASI_RESULT_DUPLICATE && node->step != ASI_STEP_CHECK_TWIN)
		node->saw_duplicate = true;
	/*
	 * A second slave at the address of an active one has had no parameter, and so ignores the
	 * data calls. Only these calls reveal it.
	 */
	if (result & ASI_RESULT_DUPLICATE && engine->lives.serving & bit)
		asi_set_duplicate(engine, address, true);
	if (!asi_answered(result) && --node->tries)
		return;

	engine->scan.busy &= ~bit;
	if (node->step == ASI_STEP_SWITCH)
		node->profile->switched(engine, address, result);
	else if (asi_answered(result))
		step_answered(engine, address, result & ASI_RESULT_DATA);
	else
		step_failed(engine, address, result);

	/* If a user has written a parameter during this step, the review has it sent now. */
	if (engine->line->derived->pending & engine->lives.serving & bit)
		asi_engine_changed(engine);
}
