// SPDX-License-Identifier: GPL-2.0-only
/* Writing a line's blocks to the card: in the right order, in time, with the master unlocked. */
#include <linux/preempt.h>

#include "reaction.h"
#include "send.h"
#include "trace.h"

/* Blocks are written in this order, so the card has a slave's expiry action before its calls. */
enum block { SETUP, TABLE, REQUESTS };

static_assert(offsetof(struct asi_card_link, requests) == offsetofend(struct asi_card_link, table));

#define BLOCK(offset_, member) \
	{ (offset_), offsetof(struct asi_card_link, member), \
	  sizeof_field(struct asi_card_link, member) }

static const struct {
	u16 in_card, in_link, size;
} places[] = {
	[SETUP]		= BLOCK(ASI_CARD_SETUP, setup),
	[TABLE]		= BLOCK(ASI_CARD_TABLE, table),
	[REQUESTS]	= BLOCK(ASI_CARD_REQUESTS, requests),
};

struct delivery {
	unsigned int blocks;	/* a bit for each that has yet to be written */
	unsigned int errors;
	ktime_t deadline;	/* for the table, which has the outputs */
	bool has_call;		/* the requests contain a management call */
};

/* Preemption is off, so that the task cannot be delayed between the clock and the doorbell. */
static int post_blocks(struct asi_card_line *line, struct delivery *delivery)
{
	const struct asi_card *card = line->card;
	unsigned int block;

	preempt_disable();
	if (delivery->blocks & BIT(TABLE) &&
	    ktime_after(ktime_get_boottime(), delivery->deadline)) {
		preempt_enable();
		return -ETIME;
	}
	asi_for_each(block, delivery->blocks)
		card->bus->post(card->context, line->base + places[block].in_card,
				(void *)&line->link + places[block].in_link, places[block].size);
	card->bus->doorbell(card->context, le32_to_cpu(card->header.doorbell_value));
	preempt_enable();
	delivery->blocks = 0;
	return 0;
}

/* A management call must not reach the card long after its user was told that it has failed. */
static ktime_t deadline_for(const struct delivery *delivery, unsigned int blocks)
{
	ktime_t deadline = blocks & BIT(TABLE) ? delivery->deadline : KTIME_MAX;

	if (blocks & BIT(REQUESTS) && delivery->has_call)
		return min(deadline, ktime_add_ms(ktime_get_boottime(), ASI_CARD_TICK_MS));
	return deadline;
}

/* Write one block, or the table together with the requests. */
static int write_burst(struct asi_card_line *line, struct delivery *delivery, unsigned int blocks)
{
	unsigned int first = __ffs(blocks), last = __fls(blocks);
	size_t size = places[last].in_link + places[last].size - places[first].in_link;
	ktime_t deadline = deadline_for(delivery, blocks);
	const struct asi_card *card = line->card;
	int error = -EIO;

	for (unsigned int try = 0; error && error != -ETIME && try < ASI_CARD_TRIES; try++) {
		error = card->bus->write(card->context, line->base + places[first].in_card,
					 (void *)&line->link + places[first].in_link, size,
					 deadline);
		delivery->errors += !!error;
	}
	/* A write without a deadline cannot be late, so its -ETIME comes from the controller. */
	return error == -ETIME && deadline == KTIME_MAX ? -EIO : error;
}

/* If the core abandons the line during one write, the remaining blocks are not written. */
static int write_blocks(struct asi_card_line *line, struct delivery *delivery)
{
	while (delivery->blocks) {
		bool together = line->link.extended && !(delivery->blocks & BIT(SETUP));
		unsigned int blocks = together ? delivery->blocks : BIT(__ffs(delivery->blocks));
		int error;

		if (!READ_ONCE(line->link.session))
			return -EIO;
		error = write_burst(line, delivery, blocks);
		if (error)
			return error;
		delivery->blocks &= ~blocks;
	}
	return 0;
}

/* Returns 0, -ETIME if it was too late, -ENODEV if the master has gone meanwhile, or -EIO. */
static int deliver(struct asi_card_line *line, struct delivery *delivery)
{
	int error;

	if (!delivery->blocks)
		return 0;
	delivery->errors = 0;
	asi_master_unlock(line->master);
	error = line->card->bus->post ? post_blocks(line, delivery) : write_blocks(line, delivery);
	asi_master_lock(line->master);
	if (!asi_master_line(line->master))
		return -ENODEV;
	asi_card_count_link_errors(line, delivery->errors);
	return error && error != -ETIME ? -EIO : error;
}

/* Returns the blocks that have changed. */
static unsigned int plan(struct asi_card_line *line)
{
	struct asi_card_link *link = &line->link;
	unsigned int blocks = 0;

	line->send_wanted = false;
	line->unplanned = false;
	asi_engine_plan(&line->engine);
	if (line->engine.plan.new_expiry && asi_card_update_setup(link, &line->engine)) {
		blocks |= BIT(SETUP);
		if (line->tracing)
			asi_card_trace_setup(line);
	}
	if (asi_card_update_table(link, &line->engine)) {
		blocks |= BIT(TABLE);
		asi_card_trace_table(line);
	}
	if (asi_card_update_requests(link, &line->engine, asi_card_reaction_planned(line)))
		blocks |= BIT(REQUESTS);
	return blocks;
}

/*
 * Have the engine plan, and write the plan to the card. If the bus takes too long, the claims'
 * watchdogs are checked again, and the card gets a newer plan instead.
 *
 * Returns -EIO if the link has failed. Otherwise it returns 0, even if the line has been abandoned
 * or removed meanwhile.
 */
int asi_card_send_plan(struct asi_card_line *line)
{
	struct delivery delivery = {};
	int error;

	for (;;) {
		delivery.blocks |= plan(line);
		delivery.deadline = asi_master_sending(line->master);
		delivery.has_call = asi_engine_is_managing(&line->engine);
		error = deliver(line, &delivery);
		if (error == -ENODEV || !line->link.running)
			return 0;
		if (delivery.blocks & BIT(TABLE))
			asi_engine_plan_failed(&line->engine);
		else
			asi_master_sent(line->master);
		if (error != -ETIME)
			return error;
		asi_master_update(line->master);
	}
}

/* This begins a session. If the write fails, no report comes, and the supervision tries again. */
void asi_card_send_setup(struct asi_card_line *line)
{
	deliver(line, &(struct delivery){ .blocks = BIT(SETUP) });
}

/* End the session, so that the card stops interrupting. If this fails, it merely goes on. */
void asi_card_send_closing_setup(struct asi_card_line *line)
{
	struct delivery delivery = { .blocks = BIT(SETUP) };

	line->link.setup = asi_card_closing_setup();
	if (line->card->bus->post)
		post_blocks(line, &delivery);
	else
		write_burst(line, &delivery, BIT(SETUP));
}
