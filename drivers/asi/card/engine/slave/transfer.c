// SPDX-License-Identifier: GPL-2.0-only
/* What the transfers of all profiles share: when one may start, its time limit and its end. */
#include "profile.h"
#include "transfer.h"

static enum asi_reason obstacle(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_profile *profile = engine->node[address].profile;
	const struct asi_line *line = engine->line;

	if (asi_line_why_stopped(line))
		return asi_line_why_stopped(line);
	if (line->demand->paused)
		return ASI_REASON_PAUSED;
	if (!asi_in(line->lds, address))
		return ASI_REASON_NO_SLAVE;
	if (!profile || !profile->submit)
		return ASI_REASON_WRONG_PROFILE;
	if (!line->demand->provisional_allowed)
		return ASI_REASON_PROVISIONAL;
	if (!asi_in(line->las & ~engine->lives.draining, address))
		return ASI_REASON_NOT_ACTIVE;
	if (asi_in(engine->transfers.running | engine->management.reserved, address))
		return ASI_REASON_BUSY;
	return ASI_REASON_NONE;
}

void asi_transfer_submit(struct asi_engine *engine, struct asi_request *request)
{
	struct asi_node *node = &engine->node[request->address];
	enum asi_reason reason = obstacle(engine, request->address);

	reason = reason ?: node->profile->submit(engine, request);
	if (reason) {
		asi_request_end(engine->line, request, reason);
		return;
	}
	node->transfer = request;
	node->deadline = engine->now + request->timeout_ms * 1000;
	engine->transfers.running |= ASI_BIT(request->address);
}

/* End a slave's transfer, if it has one, without telling its profile. */
void asi_transfer_end(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_node *node = &engine->node[address];

	if (!node->transfer)
		return;
	asi_request_end(engine->line, node->transfer, reason);
	node->transfer = NULL;
	engine->transfers.running &= ~ASI_BIT(address);
	engine->line->slave[address].transfer_done = 0;
	engine->line->slave[address].transfer_total = 0;
	asi_engine_changed(engine);
}

/*
 * End a slave's transfer early, if it has one. The caller gets its answer at once, and the profile
 * may need some more cycles to return the slave to its process data.
 */
void asi_transfer_abort(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_node *node = &engine->node[address];

	if (!node->transfer)
		return;
	if (node->synchronised)
		node->profile->abort(engine, address);
	asi_transfer_end(engine, address, reason);
}

/* Abort the transfers whose time is up. */
void asi_transfer_advance(struct asi_engine *engine)
{
	unsigned int address;

	asi_for_each(address, engine->transfers.running) {
		if (asi_reached(engine, engine->node[address].deadline))
			asi_transfer_abort(engine, address, ASI_REASON_TIMEOUT);
	}
}
