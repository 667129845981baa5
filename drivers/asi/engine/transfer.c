// SPDX-License-Identifier: GPL-2.0-only
/* What all transfers share: who may start one, its time limit and its end. */
#include "profile.h"

static enum asi_reason obstacle(const struct asi_engine *engine, unsigned int address)
{
	const struct asi_profile *profile = engine->node[address].profile;
	const struct asi_line *line = engine->line;

	if (asi_line_why_stopped(line))
		return asi_line_why_stopped(line);
	if (line->paused)
		return ASI_REASON_PAUSED;
	if (!asi_in(line->list[ASI_LIST_LDS], address))
		return ASI_REASON_NO_SLAVE;
	if (!profile || !profile->submit)
		return ASI_REASON_WRONG_PROFILE;
	if (!line->provisional)
		return ASI_REASON_PROVISIONAL;
	if (!asi_in(line->list[ASI_LIST_LAS] & ~engine->draining, address))
		return ASI_REASON_NOT_ACTIVE;
	if (asi_in(engine->transferring | engine->reserved, address))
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
	engine->transferring |= ASI_BIT(request->address);
}

void asi_transfer_end(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_node *node = &engine->node[address];

	if (!node->transfer)
		return;
	asi_request_end(engine->line, node->transfer, reason);
	node->transfer = NULL;
	engine->transferring &= ~ASI_BIT(address);
	engine->line->slave[address].transfer_done = 0;
	engine->line->slave[address].transfer_total = 0;
	asi_changed(engine);
}

/* The caller gets its answer at once; the profile tidies up with the slave afterwards. */
void asi_transfer_abort(struct asi_engine *engine, unsigned int address, enum asi_reason reason)
{
	struct asi_node *node = &engine->node[address];

	if (!node->transfer)
		return;
	if (node->synchronised)
		node->profile->abort(engine, address);
	asi_transfer_end(engine, address, reason);
}

void asi_transfer_advance(struct asi_engine *engine)
{
	unsigned int address;

	asi_for_each(address, engine->transferring) {
		if (asi_reached(engine, engine->node[address].deadline))
			asi_transfer_abort(engine, address, ASI_REASON_TIMEOUT);
	}
}
