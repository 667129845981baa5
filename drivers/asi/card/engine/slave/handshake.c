// SPDX-License-Identifier: GPL-2.0-only
/* What the handshakes of all profiles share: their start, their errors and reading an identity. */
#include <linux/asi/describe.h>

#include "../calls.h"
#include "admission.h"
#include "handshake.h"
#include "inputs.h"
#include "profile.h"
#include "stage.h"
#include "transfer.h"

/* A slave whose identity could not be read is left inactive for this many rounds of the scan. */
#define SCANS_AFTER_FAILURE	8

/* Work out from a slave's codes, identity and profile what each bit of its nibbles is used for. */
void asi_node_describe(struct asi_engine *engine, unsigned int address)
{
	struct asi_slave *slave = &engine->line->slave[address];
	struct asi_node *node = &engine->node[address];
	struct asi_replies *replies = &engine->replies;

	asi_slave_describe(slave);
	node->plain_in = slave->input_bits;
	node->plain_out = slave->output_bits;
	node->own_inputs = false;
	if (node->profile && node->profile->set_up)
		node->profile->set_up(slave, node);
	if (address & ASI_ADDRESS_B)
		node->plain_out &= ~ASI_SELECT_BIT;

	replies->plain_in[address] = node->plain_in;
	asi_list_assign(&replies->own_inputs, address, node->own_inputs);
	asi_list_assign(&replies->feed_lists, address,
			slave->flags & ASI_SLAVE_SAFETY || asi_has_warning_bit(&slave->codes));
}

/*
 * Start a slave's handshake from the beginning, with a call that means nothing to the slave. The
 * reply to that call goes to the profile's @start.
 */
void asi_handshake_restart(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	asi_node_describe(engine, address);
	if (asi_life_of(engine, address) < ASI_LIFE_JOINING || !node->profile ||
	    !node->profile->no_idle_nibble)
		node->handshake = ASI_IDLE_NIBBLE;
	node->synchronised = false;
	node->sending_old_value = false;
	if (node->stalled)
		asi_handshake_error(engine, address, false);
	node->stalled = 0;
	node->misses = 0;
	node->next_expiry = node->calls + 1;
	engine->table.plan_due &= ~ASI_BIT(address);
	engine->transfers.diverted &= ~ASI_BIT(address);
	engine->table.new_layout = true;
}

/*
 * Give all four bits of a slave's calls and replies to its profile, for a transfer, until
 * asi_handshake_restart(). The calls keep their present levels, and the inputs become invalid.
 */
void asi_handshake_divert(struct asi_engine *engine, unsigned int address)
{
	struct asi_node *node = &engine->node[address];

	if (node->plain_out) {
		node->handshake = engine->table.wire[address];
		node->since = engine->plan.tag;
		engine->table.nibble_not_sent_yet |= ASI_BIT(address);
	}
	node->own_inputs = true;
	engine->replies.own_inputs |= ASI_BIT(address);
	asi_line_invalidate(engine->line, address);
	node->plain_out = 0;
	engine->transfers.diverted |= ASI_BIT(address);
	engine->table.new_layout = true;
}

/* A profile has finished reading a slave's identity. @identity is NULL if that has failed. */
void asi_identity_read(struct asi_engine *engine, unsigned int address,
		       const struct asi_identity *identity)
{
	if (identity)
		engine->line->slave[address].identity = *identity;
	else
		engine->node[address].scans_to_skip = SCANS_AFTER_FAILURE;

	engine->admission.identifying &= ~ASI_BIT(address);
	/* A slave that is not admitted is retired by the next review. */
	if (asi_life_of(engine, address) == ASI_LIFE_JOINING &&
	    !asi_why_not_admitted(engine, address)) {
		asi_life_set(engine, address, ASI_LIFE_ACTIVE);
		asi_line_activate(engine->line, address);
	}
	engine->table.new_layout = true;
	asi_engine_changed(engine);
}

/* Set or clear a slave's CTT error, which says that it has stopped following its handshake. */
void asi_handshake_error(struct asi_engine *engine, unsigned int address, bool error)
{
	struct asi_line *line = engine->line;

	line->slave[address].flags &= ~ASI_SLAVE_CTT_ERROR;
	asi_line_changed(line);
	if (!error)
		return;

	line->slave[address].flags |= ASI_SLAVE_CTT_ERROR;
	for (unsigned int channel = 0; channel < ASI_CHANNELS; channel++)
		asi_channel_invalidate(engine, address, channel);
	if (engine->node[address].own_inputs)
		asi_line_invalidate(line, address);
	asi_transfer_abort(engine, address, ASI_REASON_TIMEOUT);
	if (asi_in(engine->admission.identifying, address))
		asi_identity_read(engine, address, NULL);
}
