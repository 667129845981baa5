// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding, identifying and activating slaves. Each address walks through its steps
 * with one call out at a time, so many can be at work at once: at wire speed during
 * detection and activation, and at one call in each cycle afterwards.
 */
#include "profile.h"

/* A call posted after an interrupt misses that cycle's turn, so a second one waits. */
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

void asi_include_cancel(struct asi_engine *engine, u64 addresses)
{
	engine->wanting &= ~addresses;
	engine->sleeping &= ~addresses;
	engine->outdated |= engine->calling & addresses;
}

void asi_include(struct asi_engine *engine, unsigned int address, enum asi_step step)
{
	asi_include_cancel(engine, ASI_BIT(address));
	engine->wanting |= ASI_BIT(address);
	engine->node[address].step = step;
	engine->node[address].tries = step == ASI_STEP_READ_STATUS ? 1 : ASI_TRIES;
}

/* Ask who is there. One silence settles it only where no slave is expected. */
void asi_include_probe(struct asi_engine *engine, u64 addresses)
{
	const struct asi_line *line = engine->line;
	u64 expected = line->list[ASI_LIST_LDS] | engine->reserved;
	unsigned int address;

	if (line->inputs.phase == ASI_PHASE_DETECTION)
		expected |= line->list[ASI_LIST_LPS];

	asi_for_each(address, addresses) {
		asi_include(engine, address,
			    asi_in(engine->unsafe, address) ? ASI_STEP_RESET : ASI_STEP_READ_IO);
		engine->node[address].doubled = false;
		if (!asi_in(expected, address))
			engine->node[address].tries = 1;
	}
}

static void set_doubled(struct asi_engine *engine, unsigned int address, bool doubled)
{
	if (asi_in(engine->doubled, address) != doubled)
		asi_changed(engine);
	asi_list_assign(&engine->doubled, address, doubled);
}

void asi_include_forget(struct asi_engine *engine, unsigned int address)
{
	struct asi_line *line = engine->line;

	set_doubled(engine, address, false);
	if (!asi_in(line->list[ASI_LIST_LDS], address))
		return;
	line->list[ASI_LIST_LDS] &= ~ASI_BIT(address);
	line->slave[address].flags = 0;
	engine->node[address].strikes = 0;
	if (!address)
		line->auto_address_failure = ASI_REASON_NONE;
	asi_changed(engine);
}

static void begin_activation(struct asi_engine *engine, unsigned int address)
{
	bool alone = asi_is_ab(&engine->line->slave[address].codes) && !(address & ASI_ADDRESS_B);

	if (alone || asi_in(engine->line->list[ASI_LIST_LDS], asi_twin(address))) {
		asi_include(engine, address, ASI_STEP_PARAMETER);
	} else {
		asi_include(engine, address, ASI_STEP_CHECK_TWIN);
		engine->node[address].tries = 2;
	}
}

static void identified(struct asi_engine *engine, unsigned int address, bool extended)
{
	struct asi_slave *slave = &engine->line->slave[address];
	struct asi_node *node = &engine->node[address];
	u64 *lds = &engine->line->list[ASI_LIST_LDS];

	if (!asi_in(*lds, address) || memcmp(&slave->codes, &node->codes, sizeof(node->codes))) {
		asi_include_forget(engine, address);
		*lds |= ASI_BIT(address);
		slave->codes = node->codes;
		slave->flags = extended ? ASI_SLAVE_EXTENDED_ID : 0;
		memset(&slave->identity, 0, sizeof(slave->identity));
		asi_profile_describe(engine, address);
		asi_changed(engine);
	}
	set_doubled(engine, address, node->doubled);
	if (node->strikes && !--node->strikes)
		asi_changed(engine);

	if (address && asi_may_activate(engine) && !asi_in(engine->reserved, address) &&
	    !asi_admission(engine, address))
		begin_activation(engine, address);
}

void asi_parameter_echoed(struct asi_engine *engine, unsigned int address, u8 sent, u8 echo)
{
	struct asi_line *line = engine->line;
	struct asi_slave *slave = &line->slave[address];
	u8 bits = asi_is_ab(&slave->codes) ? 0x7 : 0xf;

	slave->parameter_sent = sent & bits;
	slave->parameter_echo = echo & bits;
	slave->flags |= ASI_SLAVE_PARAMETER_SENT;
	if (sent == slave->parameter || asi_reserves_parameter(&engine->node[address],
							       slave->parameter))
		line->list[ASI_LIST_PENDING] &= ~ASI_BIT(address);
	line->news.parameters |= ASI_BIT(address);
	asi_changed(engine);
}

static void take_status(struct asi_engine *engine, unsigned int address, u8 status)
{
	struct asi_line *line = engine->line;
	/* In a slave without extended codes, that status bit means a parity error. */
	bool fault = status & ASI_S1_PERIPHERAL_FAULT &&
		asi_in(line->list[ASI_LIST_LAS], address) &&
		     line->slave[address].flags & ASI_SLAVE_EXTENDED_ID;

	if (fault == asi_in(line->list[ASI_LIST_LPF], address))
		return;
	asi_list_assign(&line->list[ASI_LIST_LPF], address, fault);
	if (fault)
		asi_line_fault(line, ASI_FAULT_PERIPHERAL, address);
	line->changed = true;
}

static void reset_done(struct asi_engine *engine, unsigned int address)
{
	engine->unsafe &= ~ASI_BIT(address);
	if (engine->stopping || engine->line->inputs.phase == ASI_PHASE_OFFLINE)
		return;
	asi_include(engine, address, ASI_STEP_READ_IO);
	engine->node[address].wake_at = engine->now + ASI_RESET_US;
	engine->sleeping |= ASI_BIT(address);
}

/* The configuration may have changed while the calls before this one were out. */
static bool still_welcome(struct asi_engine *engine, unsigned int address)
{
	return asi_may_activate(engine) && !asi_admission(engine, address);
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
		asi_include(engine, address, ASI_STEP_READ_ID);
		break;
	case ASI_STEP_READ_ID:
		node->codes.id = reply;
		asi_include(engine, address, ASI_STEP_READ_ID1);
		break;
	case ASI_STEP_READ_ID1:
		node->codes.id1 = asi_is_ab(&node->codes) ? reply & ~ASI_SELECT_BIT : reply;
		asi_include(engine, address, ASI_STEP_READ_ID2);
		break;
	case ASI_STEP_READ_ID2:
		node->codes.id2 = reply;
		identified(engine, address, true);
		break;
	case ASI_STEP_SUSPECT_OLD:
		asi_include_forget(engine, address);
		break;
	case ASI_STEP_CONFIRM_OLD:
		node->codes.id1 = 0xf;
		node->codes.id2 = 0xf;
		identified(engine, address, false);
		break;
	case ASI_STEP_CHECK_TWIN:
		asi_include_probe(engine, ASI_BIT(asi_twin(address)) & ~engine->wanting &
					  ~engine->reserved & ~engine->serving);
		break;
	case ASI_STEP_PARAMETER:
		asi_parameter_echoed(engine, address, node->parameter, reply);
		if (!asi_in(engine->serving, address) && still_welcome(engine, address))
			asi_include(engine, address, ASI_STEP_FIRST_DATA);
		break;
	case ASI_STEP_FIRST_DATA:
		if (still_welcome(engine, address))
			asi_exchange_start(engine, address);
		break;
	case ASI_STEP_READ_STATUS:
		take_status(engine, address, reply);
		break;
	}
}

static void step_failed(struct asi_engine *engine, unsigned int address, u8 result)
{
	struct asi_node *node = &engine->node[address];

	if (node->step == ASI_STEP_READ_STATUS)
		return;

	if (node->step == ASI_STEP_CHECK_TWIN) {
		if (asi_silent(result))
			asi_include(engine, address, ASI_STEP_PARAMETER);
	} else if (node->step == ASI_STEP_READ_ID1 && asi_silent(result) &&
		   !asi_is_ab(&node->codes)) {
		/* Taking it for an old slave would give it another profile, so make sure. */
		asi_include(engine, address, ASI_STEP_SUSPECT_OLD);
	} else if (node->step == ASI_STEP_SUSPECT_OLD && asi_silent(result)) {
		/* Either it is too old to have extended codes, or it has just gone. */
		asi_include(engine, address, ASI_STEP_CONFIRM_OLD);
	} else if (asi_in(engine->serving, address)) {
		asi_exchange_lose(engine, address);
	} else if (node->doubled) {
		set_doubled(engine, address, true);
	} else {
		asi_include_forget(engine, address);
	}
}

void asi_include_result(struct asi_engine *engine, unsigned int slot, u8 result)
{
	unsigned int address = engine->slot_address[slot];
	struct asi_node *node = &engine->node[address];
	u64 bit = ASI_BIT(address);

	engine->calling &= ~bit;
	if (engine->outdated & bit) {
		engine->outdated &= ~bit;
		return;
	}
	if (result & ASI_RESULT_DUPLICATE && node->step != ASI_STEP_CHECK_TWIN)
		node->doubled = true;
	/* A newcomer ignores data calls, so this is where it shows beside an active slave. */
	if (result & ASI_RESULT_DUPLICATE && engine->serving & bit)
		set_doubled(engine, address, true);
	if (!asi_answered(result) && --node->tries)
		return;

	engine->wanting &= ~bit;
	if (node->step == ASI_STEP_SWITCH)
		node->profile->switched(engine, address, result);
	else if (asi_answered(result))
		step_answered(engine, address, result & ASI_RESULT_DATA);
	else
		step_failed(engine, address, result);

	/* A parameter that was written meanwhile is still to be sent. */
	if (engine->line->list[ASI_LIST_PENDING] & engine->serving & bit)
		asi_changed(engine);
}

static void post_step(struct asi_engine *engine, unsigned int address)
{
	unsigned int slot = __ffs64(INCLUSION_SLOTS & ~engine->slots_busy);
	const struct asi_slave *slave = &engine->line->slave[address];
	struct asi_node *node = &engine->node[address];
	bool twin = node->step == ASI_STEP_CHECK_TWIN;

	if (node->step == ASI_STEP_PARAMETER)
		node->parameter = asi_reserves_parameter(node, slave->parameter) ?
				  ASI_DEFAULT_PARAMETER : slave->parameter;

	asi_post(engine, slot,
		 asi_call_encode(step_call[node->step], twin ? asi_twin(address) : address,
				 asi_is_ab(&slave->codes),
				 node->step == ASI_STEP_FIRST_DATA ? ASI_IDLE_NIBBLE :
								     node->parameter));
	engine->slot_address[slot] = address;
	engine->calling |= ASI_BIT(address);
}

/* Go round the line: ask active slaves for their status, and look at all other addresses. */
static void scan(struct asi_engine *engine)
{
	u64 taken = engine->wanting | engine->calling | engine->reserved | ASI_BIT(ASI_ADDRESS_B);

	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		unsigned int address = engine->scan++ % ASI_ADDRESSES;

		if (asi_in(taken, address))
			continue;
		if (asi_in(engine->serving, address))
			asi_include(engine, address, ASI_STEP_READ_STATUS);
		else
			asi_include_probe(engine, ASI_BIT(address));
		return;
	}
}

static u64 ready(struct asi_engine *engine)
{
	u64 addresses = engine->wanting & ~engine->calling & ~engine->sleeping;

	/* Active slaves come first: their calls may be what their outputs wait for. */
	return addresses & engine->serving ?: addresses;
}

void asi_include_plan(struct asi_engine *engine)
{
	bool cycling = engine->line->inputs.phase == ASI_PHASE_NORMAL;
	unsigned int room = cycling ? CALLS_OUT_WHILE_CYCLING : ASI_CARD_SLOTS - 1;
	unsigned int address;

	asi_for_each(address, engine->sleeping) {
		if (asi_reached(engine, engine->node[address].wake_at))
			engine->sleeping &= ~ASI_BIT(address);
	}
	for (unsigned int out = hweight32(engine->slots_busy & INCLUSION_SLOTS); out < room;
	     out++) {
		if (!ready(engine) && cycling && !engine->stopping)
			scan(engine);
		if (!ready(engine))
			break;
		post_step(engine, __ffs64(ready(engine)));
	}
}
