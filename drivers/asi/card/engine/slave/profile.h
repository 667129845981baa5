/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A profile: the code for one kind of slave that uses its data bits for a handshake. The rest of
 * the engine knows a profile only through its struct asi_profile.
 */
#ifndef ASI_ENGINE_SLAVE_PROFILE_H
#define ASI_ENGINE_SLAVE_PROFILE_H

#include "../state.h"

/**
 * struct asi_device_ops - the operations for a device that has several addresses
 * @members: return all addresses of the device that has this address, or 0 if any is missing
 * @take_cycle: take the device's part of a cycle. @result has the result byte of each number,
 *	@answered lists the slaves that have answered, and @fresh those that were sent their
 *	present nibble.
 * @plan: set &asi_node.handshake for all addresses of the device. It is called for every plan.
 * @safe_nibble: return the wire levels that the card is to send to an address if the host stops
 *
 * All four are required. @head is the lowest address of the device. If the device has lost that
 * address, another slave may be there by now.
 */
struct asi_device_ops {
	u64 (*members)(const struct asi_engine *engine, unsigned int address);
	void (*take_cycle)(struct asi_engine *engine, unsigned int head, const u8 *result,
			   u64 answered, u64 fresh);
	void (*plan)(struct asi_engine *engine, unsigned int head);
	u8 (*safe_nibble)(const struct asi_engine *engine, unsigned int address);
};

/**
 * struct asi_profile - how to talk to one kind of slave
 * @set_up: change the node's @plain_in, @plain_out and @own_inputs, if not all of the slave's
 *	digital inputs and outputs go straight onto the wire
 * @start: begin the handshake, given the reply to a call that had all handshake bits at 1 (but see
 *	@no_idle_nibble)
 * @reply: take the reply to the present &asi_node.handshake, and set the next one or call
 *	asi_node_due(). Returns false if the reply shows no progress.
 * @plan: set the next &asi_node.handshake from the outputs. It is called once after each
 *	asi_node_due(), as late as possible, so that it sees the newest commit.
 * @output_units: return the ASI_UNITS() of output that the handshake carries. The profile reports
 *	their arrival with asi_node_confirmed().
 * @interrupt: fail-safe values apply from now on, so abandon the value that is being sent
 * @submit: check a request for a transfer, and return a reason to refuse it. If it is accepted,
 *	@reply finds it in &asi_node.transfer.
 * @abort: the transfer is being ended from outside, so return the slave to its process data
 * @switched: take the result of the parameter call that ASI_STEP_SWITCH has made
 * @reserves: return whether the handshake needs this parameter value, so that users may not send it
 * @device: the further operations of a device that has several addresses, or NULL
 * @stall_calls: after this many calls without progress, the slave shows a CTT error
 * @stale_calls: an input channel becomes invalid if it is not renewed within this many calls
 * @drain_calls: the slave must confirm its fail-safe values within this many calls, or be reset
 * @identifies: the profile reads the slave's identity before it becomes active, and then calls
 *	asi_identity_read()
 * @any_reply: the slave's replies do not depend on the call, so @reply gets every one of them
 * @no_idle_nibble: even a call with all bits at 1 could change the slave's outputs, so a restart
 *	of the handshake keeps the last nibble
 *
 * A function may be NULL, with three exceptions. A profile with @submit needs @abort, one that
 * calls asi_node_due() needs @plan, and one that uses ASI_STEP_SWITCH needs @switched.
 */
struct asi_profile {
	void (*set_up)(const struct asi_slave *slave, struct asi_node *node);
	void (*start)(struct asi_engine *engine, unsigned int address, u8 reply);
	bool (*reply)(struct asi_engine *engine, unsigned int address, u8 reply);
	void (*plan)(struct asi_engine *engine, unsigned int address);
	u8 (*output_units)(const struct asi_slave *slave);
	void (*interrupt)(struct asi_engine *engine, unsigned int address);
	enum asi_reason (*submit)(struct asi_engine *engine, struct asi_request *request);
	void (*abort)(struct asi_engine *engine, unsigned int address);
	void (*switched)(struct asi_engine *engine, unsigned int address, u8 result);
	bool (*reserves)(u8 parameter);
	const struct asi_device_ops *device;
	u16 stall_calls;
	u16 stale_calls;
	u16 drain_calls;
	bool identifies;
	bool any_reply;
	bool no_idle_nibble;
};

/* A pointer to a profile's own state in a node. The profile chooses its type. */
#define asi_profile_state(node, type) ({						\
	static_assert(sizeof(type) <= ASI_PROFILE_STATE_WORDS * sizeof(u32) &&		\
		      __alignof__(type) <= sizeof(u32), "it does not fit");		\
	(type *)(node)->profile_state;							\
})

/* The outputs that a slave is to get in this plan: the commanded ones, or its fail-safe values. */
static inline const struct asi_outputs *asi_outputs_for(const struct asi_engine *engine,
							unsigned int address)
{
	const struct asi_line *line = engine->line;

	return asi_in(engine->table.driven, address) ? &line->demand->commanded :
						       &line->derived->safe;
}

/* Have the profile's @plan called before the next table is written. */
static inline void asi_node_due(struct asi_engine *engine, unsigned int address)
{
	engine->table.plan_due |= ASI_BIT(address);
}

/* The slave has confirmed these units. That counts only if they had the present value. */
static inline void asi_node_confirmed(struct asi_node *node, u8 units)
{
	if (!node->sending_old_value)
		node->unconfirmed &= ~units;
}

/* An @output_units for slaves that confirm each of their channels. */
static inline u8 asi_channel_units(const struct asi_slave *slave)
{
	return ASI_UNITS(slave->output_channels);
}

/* The units of output that a slave's handshake carries; 0 if it has none or only plain outputs. */
static inline u8 asi_handshake_units(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_profile *profile = engine->node[address].profile;

	return profile && profile->output_units ?
	       profile->output_units(&engine->line->slave[address]) : 0;
}

/* Returns NULL unless the slave is part of a device with several addresses. */
static inline const struct asi_device_ops *asi_device_ops_of(const struct asi_node *node)
{
	return node->profile ? node->profile->device : NULL;
}

static inline bool asi_reserves_parameter(const struct asi_node *node, u8 parameter)
{
	return node->profile && node->profile->reserves && node->profile->reserves(parameter);
}

#endif /* ASI_ENGINE_SLAVE_PROFILE_H */
