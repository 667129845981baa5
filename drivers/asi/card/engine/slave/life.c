// SPDX-License-Identifier: GPL-2.0-only
/* A slave's life on the line: being detected, entering data exchange, and leaving it again. */
#include "admission.h"
#include "handshake.h"
#include "life.h"
#include "profile.h"
#include "stage.h"
#include "steps.h"
#include "transfer.h"

/* No slave answers at this address, which must not be in data exchange. */
void asi_slave_forget(struct asi_engine *engine, unsigned int address)
{
	asi_set_duplicate(engine, address, false);
	if (asi_life_of(engine, address) == ASI_LIFE_ABSENT)
		return;
	asi_life_set(engine, address, ASI_LIFE_ABSENT);
	engine->line->slave[address].flags = 0;
	engine->node[address].scans_to_skip = 0;
	if (!address)
		engine->line->auto_address_failure = ASI_REASON_NONE;
	asi_engine_changed(engine);
}

/* The scan has read a new slave's codes into its node. If @extended, it has ID1 and ID2. */
void asi_slave_detected(struct asi_engine *engine, unsigned int address,
			const struct asi_profile *profile, bool extended)
{
	struct asi_slave *slave = &engine->line->slave[address];
	struct asi_node *node = &engine->node[address];

	asi_slave_forget(engine, address);
	asi_life_set(engine, address, ASI_LIFE_DETECTED);
	slave->codes = node->codes;
	slave->flags = extended ? ASI_SLAVE_EXTENDED_ID : 0;
	memset(&slave->identity, 0, sizeof(slave->identity));
	node->profile = profile;
	asi_node_describe(engine, address);
	asi_engine_changed(engine);
}

/* Put a detected slave into the table. It has had its parameter and a first data call. */
void asi_exchange_start(struct asi_engine *engine, unsigned int address)
{
	const struct asi_profile *profile = engine->node[address].profile;
	u64 bit = ASI_BIT(address);

	asi_handshake_restart(engine, address);
	engine->scan.needs_reset &= ~bit;
	if (profile)
		engine->table.with_profile |= bit;
	if (profile && profile->identifies) {
		asi_life_set(engine, address, ASI_LIFE_JOINING);
		engine->admission.identifying |= bit;
	} else {
		asi_life_set(engine, address, ASI_LIFE_ACTIVE);
		asi_line_activate(engine->line, address);
	}
	asi_engine_changed(engine);
}

static bool may_have_outputs_on(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_slave *slave = &engine->line->slave[address];

	if (!slave->output_bits && !slave->output_channels && !slave->head)
		return false;
	return asi_life_of(engine, address) < ASI_LIFE_DRAINING ||
	       engine->node[address].unconfirmed;
}

/* Take a slave out of the table at once. A transfer with it ends with @reason. */
void asi_exchange_stop(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	u64 bit = ASI_BIT(address);

	if (may_have_outputs_on(engine, address))
		engine->scan.needs_reset |= bit;

	asi_transfer_end(engine, address, reason);
	engine->transfers.diverted &= ~bit;
	asi_scan_cancel(engine, bit);
	asi_line_deactivate(engine->line, address);
	asi_life_set(engine, address, ASI_LIFE_DETECTED);
	engine->admission.identifying &= ~bit;
	engine->table.with_profile &= ~bit;
	engine->table.driven &= ~bit;
	engine->table.plan_due &= ~bit;
	engine->table.new_layout = true;
	asi_engine_changed(engine);
}

/*
 * A slave in data exchange no longer answers. It may still be able to hear, so if it has outputs,
 * the probe at the end sends it a reset to switch them off.
 */
void asi_exchange_lose(struct asi_engine *engine, unsigned int address)
{
	struct asi_line *line = engine->line;

	if (asi_in(line->las, address)) {
		line->slave_counter[ASI_COUNTER_DROPOUTS][address]++;
		line->counter[ASI_COUNTER_DROPOUTS]++;
		asi_line_fault(line, ASI_FAULT_SLAVE_LOST, address);
	}
	asi_exchange_stop(engine, address, ASI_REASON_SLAVE_LOST);
	asi_slave_forget(engine, address);
	asi_scan_probe(engine, engine->scan.needs_reset & ASI_BIT(address));
}
