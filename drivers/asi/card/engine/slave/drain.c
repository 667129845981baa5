// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draining: giving slaves their fail-safe values, and waiting until they have confirmed them. A
 * slave keeps its outputs when its data calls stop, so this comes before every stop or pause.
 */
#include "drain.h"
#include "life.h"
#include "profile.h"
#include "stage.h"
#include "steps.h"
#include "transfer.h"

/* The limit for a slave whose profile has none. One answered call delivers all plain outputs. */
#define PLAIN_DRAIN_CALLS	64

/* The units of output that a slave must confirm. One that was never active has none switched on. */
static u8 units_to_confirm(const struct asi_engine *engine, unsigned int address)
{
	u8 units = asi_handshake_units(engine, address);

	if (!asi_in(engine->line->las, address))
		return 0;
	if (engine->node[address].plain_out || (!units && engine->line->slave[address].output_bits))
		units |= ASI_PLAIN_UNIT;
	return units;
}

/* Start draining @slaves, which are in data exchange. Their transfers end with @reason. */
void asi_drain(struct asi_engine *engine, u64 slaves, enum asi_reason reason)
{
	unsigned int address;

	asi_for_each(address, slaves & ~engine->lives.draining) {
		struct asi_node *node = &engine->node[address];
		const struct asi_profile *profile = node->profile;

		asi_life_set(engine, address, ASI_LIFE_DRAINING);
		node->unconfirmed = units_to_confirm(engine, address);
		node->drain_calls = profile && profile->drain_calls ? profile->drain_calls :
								      PLAIN_DRAIN_CALLS;
		asi_transfer_abort(engine, address, reason);
	}
}

/* Drain @slaves, and then take them out of data exchange. */
void asi_retire(struct asi_engine *engine, u64 slaves, enum asi_reason reason)
{
	unsigned int address;

	asi_drain(engine, slaves, reason);
	asi_for_each(address, slaves & ~engine->lives.leaving)
		asi_life_set(engine, address, ASI_LIFE_LEAVING);
}

/* The pause is over, or was called off. Slaves that are leaving go on draining. */
void asi_drain_cancel(struct asi_engine *engine)
{
	u64 active = engine->line->las;
	unsigned int address;

	asi_for_each(address, engine->lives.draining & ~engine->lives.leaving)
		asi_life_set(engine, address,
			     asi_in(active, address) ? ASI_LIFE_ACTIVE : ASI_LIFE_JOINING);
}

/*
 * Stop the leaving slaves that have confirmed their fail-safe values. Stop and reset any slave that
 * has not confirmed them in time. Returns true if there is no slave left to wait for.
 */
bool asi_drain_advance(struct asi_engine *engine)
{
	unsigned int address;
	bool drained = true;

	asi_for_each(address, engine->lives.draining) {
		struct asi_node *node = &engine->node[address];

		if (node->unconfirmed && node->drain_calls) {
			drained = false;
		} else if (node->unconfirmed || asi_life_of(engine, address) == ASI_LIFE_LEAVING) {
			asi_exchange_stop(engine, address, ASI_REASON_NOT_ACTIVE);
			asi_scan_probe(engine, engine->scan.needs_reset & ASI_BIT(address));
		}
	}
	return drained;
}
