// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the scan's calls. Each address has at most one call out, but several addresses can be at
 * work at once. During detection and activation the card makes their calls back to back. In normal
 * operation it makes one in each cycle, and when no address has a step to take, the scan goes round
 * the line to look for new slaves and for peripheral faults.
 */
#include "../calls.h"
#include "../slave/profile.h"
#include "../slave/steps.h"
#include "../slots.h"
#include "round.h"

/*
 * A call that is posted after the interrupt is too late for the inclusion call of that cycle. With
 * a second one waiting, no cycle goes unused.
 */
#define CALLS_OUT_WHILE_CYCLING	2
#define INCLUSION_SLOTS		((BIT(ASI_CARD_SLOTS) - 1) & ~BIT(ASI_MANAGEMENT_SLOT))

static const u8 step_call[] = {
	[ASI_STEP_RESET]	= ASI_CALL_RESET,
	[ASI_STEP_READ_IO]	= ASI_CALL_READ_IO,
	[ASI_STEP_READ_ID]	= ASI_CALL_READ_ID,
	[ASI_STEP_READ_ID1]	= ASI_CALL_READ_ID1,
	[ASI_STEP_READ_ID2]	= ASI_CALL_READ_ID2,
	[ASI_STEP_SUSPECT_OLD]	= ASI_CALL_READ_ID2,
	[ASI_STEP_CONFIRM_OLD]	= ASI_CALL_READ_IO,
	[ASI_STEP_CHECK_TWIN]	= ASI_CALL_READ_IO,
	[ASI_STEP_PARAMETER]	= ASI_CALL_WRITE_PARAMETER,
	[ASI_STEP_FIRST_DATA]	= ASI_CALL_DATA,
	[ASI_STEP_READ_STATUS]	= ASI_CALL_READ_STATUS,
	[ASI_STEP_SWITCH]	= ASI_CALL_WRITE_PARAMETER,
};

static void post_step(struct asi_engine *engine, unsigned int address)
{
	unsigned int slot = __ffs64(INCLUSION_SLOTS & ~engine->slots_busy);
	const struct asi_line *line = engine->line;
	struct asi_node *node = &engine->node[address];
	unsigned int called = node->step == ASI_STEP_CHECK_TWIN ? asi_twin(address) : address;
	u8 value;

	if (node->step == ASI_STEP_PARAMETER) {
		value = line->derived->parameter[address];
		node->parameter = asi_reserves_parameter(node, value) ? ASI_DEFAULT_PARAMETER :
									value;
	}
	value = node->step == ASI_STEP_FIRST_DATA ? ASI_IDLE_NIBBLE : node->parameter;

	asi_slot_post(engine, slot, asi_call_encode(step_call[node->step], called,
						    asi_is_ab(&line->slave[address].codes), value));
	engine->scan.slot_address[slot] = address;
	engine->scan.call_out |= ASI_BIT(address);
}

/* Go on to the next free address. A served slave is asked for its status; any other is probed. */
static void go_round(struct asi_engine *engine)
{
	u64 taken = engine->scan.busy | engine->scan.call_out | engine->management.reserved |
		    ASI_BIT(ASI_ADDRESS_B);

	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		unsigned int address = engine->scan.next++ % ASI_ADDRESSES;

		if (asi_in(taken, address))
			continue;
		if (asi_in(engine->lives.serving, address))
			asi_scan_step(engine, address, ASI_STEP_READ_STATUS);
		else
			asi_scan_probe(engine, ASI_BIT(address));
		return;
	}
}

/* The addresses whose call can be posted now. */
static u64 ready(struct asi_engine *engine)
{
	u64 addresses = engine->scan.busy & ~engine->scan.call_out & ~engine->scan.sleeping;

	/* Served slaves come first, because their process data may be waiting for the call. */
	return addresses & engine->lives.serving ?: addresses;
}

/* Fill the free slots. */
void asi_scan_plan(struct asi_engine *engine)
{
	bool cycling = engine->line->phase == ASI_PHASE_NORMAL;
	unsigned int room = cycling ? CALLS_OUT_WHILE_CYCLING : ASI_CARD_SLOTS - 1;
	unsigned int address;

	asi_for_each(address, engine->scan.sleeping) {
		if (asi_reached(engine, engine->node[address].wake_at))
			engine->scan.sleeping &= ~ASI_BIT(address);
	}
	for (unsigned int out = hweight32(engine->slots_busy & INCLUSION_SLOTS); out < room;
	     out++) {
		u64 addresses = ready(engine);

		if (!addresses && cycling && !engine->phases.stopping) {
			go_round(engine);
			addresses = ready(engine);
		}
		if (!addresses)
			break;
		post_step(engine, __ffs64(addresses));
	}
}
