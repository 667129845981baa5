// SPDX-License-Identifier: GPL-2.0-only
/*
 * Translating between the card's register blocks and the engine's results and plans. Plain C. A
 * report is checked before the engine sees it, since the card or its link may be broken.
 */
#include <linux/asi/lanes.h>

#include "codec.h"

static u8 switches(const struct asi_line *line)
{
	return (asi_option(line, ASI_OPTION_MEASURE_VOLTAGE) ? ASI_CARD_VOLTAGE : 0) |
	       (asi_option(line, ASI_OPTION_MEASURE_SYMMETRY) ? ASI_CARD_SYMMETRY : 0) |
	       (asi_option(line, ASI_OPTION_DETECT_EARTH_FAULT) ? ASI_CARD_EARTH_FAULT : 0) |
	       (asi_option(line, ASI_OPTION_DETECT_DUPLICATES) ? ASI_CARD_DUPLICATES : 0);
}

static void fill_setup(struct asi_card_link *link, const struct asi_engine *engine)
{
	u32 wait = asi_option(engine->line, ASI_OPTION_HOST_WAIT_US) / ASI_SETUP_WAIT_UNIT_US;
	struct asi_card_setup *setup = &link->setup;

	setup->min_cycle_us = cpu_to_le16(asi_option(engine->line, ASI_OPTION_MIN_CYCLE_US));
	setup->watchdog_ms = cpu_to_le16(asi_option(engine->line, ASI_OPTION_HOST_WATCHDOG_MS));
	setup->detect = switches(engine->line) | (link->extended ? ASI_SETUP_SHOW_LATE : 0);
	setup->flags &= ASI_SETUP_START;
	setup->flags |= link->extended ? wait << ASI_SETUP_WAIT_SHIFT : 0;
	memcpy(setup->expiry, engine->plan.expiry, sizeof(setup->expiry));
}

static void retag_setup(struct asi_card_setup *setup, u8 start)
{
	setup->tag = cpu_to_le16(le16_to_cpu(setup->tag) + 1);
	setup->tag_end = setup->tag;
	setup->flags = (setup->flags & ~ASI_SETUP_START) | start;
}

/* Prepare the setup block that starts a session. The caller must write it to the card. */
void asi_card_begin_session(struct asi_card_link *link, struct asi_engine *engine, u16 session)
{
	memset(&link->table, 0, sizeof(link->table));
	memset(&link->requests, 0, sizeof(link->requests));
	link->running = false;
	link->session = session;
	link->setup.session = cpu_to_le16(session);
	fill_setup(link, engine);
	retag_setup(&link->setup, ASI_SETUP_START);
}

/* The setup that ends a session on a card of version 1.1. It starts session 0, the silent one. */
struct asi_card_setup asi_card_closing_setup(void)
{
	return (struct asi_card_setup){
		.tag = cpu_to_le16(0xffff),
		.min_cycle_us = cpu_to_le16(ASI_MIN_CYCLE_US_LEAST),
		.flags = ASI_SETUP_START,
		.tag_end = cpu_to_le16(0xffff),
	};
}

/* This finds any fault within one word, such as a read that has failed and returned all ones. */
bool asi_card_checksum_is_right(const struct asi_card_checked_report *block)
{
	u32 sum = 0;

	for (size_t i = 0; i < sizeof(*block); i += sizeof(sum))
		sum += get_unaligned_le32((const u8 *)block + i);
	return sum == ~0U;
}

/* Whether any of up to eight result bytes has an outcome that does not exist. */
static bool has_unknown_outcome(u64 results)
{
	return asi_any_lane_exceeds(results & ASI_EACH_LANE(ASI_RESULT_OUTCOME), ASI_RESULT_PARITY);
}

static bool results_make_sense(const struct asi_card_link *link,
			       const struct asi_card_report *report)
{
	u8 reserved = ASI_STATUS_RESERVED | (link->extended ? 0 : ASI_STATUS_LATE);
	u8 status = report->result[0];

	/* The status is checked as a result too, but no valid status can fail that check. */
	asi_for_each_word(first, ASI_CARD_NUMBERS) {
		if (has_unknown_outcome(asi_lanes_load(report->result + first)))
			return false;
	}
	return !(status & reserved) && (status & ASI_STATUS_MODE) <= ASI_TABLE_IDENTIFY;
}

/* A slot's reply either stays as it was, or answers the call that is in the slot. */
static bool replies_make_sense(const struct asi_card_link *link,
			       const struct asi_card_report *report)
{
	for (unsigned int slot = 0; slot < ASI_CARD_SLOTS; slot++) {
		u16 reply = le16_to_cpu(report->reply[slot]);

		if (report->reply[slot] == link->report.reply[slot])
			continue;
		if ((reply ^ le16_to_cpu(link->requests.slot[slot])) >> ASI_SLOT_TAG_SHIFT ||
		    has_unknown_outcome((u8)reply) || !(reply & ASI_RESULT_OUTCOME))
			return false;
	}
	return true;
}

/*
 * Each cycle has its own report, time does not run back, and the card runs a table that the host
 * has written and that is no older than the one in the last report.
 */
static bool counts_make_sense(const struct asi_card_link *link,
			      const struct asi_card_report *report)
{
	const struct asi_card_report *last = &link->report;
	u16 reports = le16_to_cpu(report->sequence) - le16_to_cpu(last->sequence);
	u32 cycles = le32_to_cpu(report->cycle) - le32_to_cpu(last->cycle);
	s32 elapsed = le32_to_cpu(report->clock_us) - le32_to_cpu(last->clock_us);
	u16 oldest = le16_to_cpu(last->table_tag);

	return cycles <= reports && elapsed >= 0 && (!cycles || report->cycle_us) &&
	       (u16)(le16_to_cpu(report->table_tag) - oldest) <=
	       (u16)(le16_to_cpu(link->table.tag) - oldest);
}

enum asi_report_verdict asi_card_check_report(const struct asi_card_link *link,
					      const struct asi_card_report *report)
{
	bool ours = link->session && le16_to_cpu(report->session) == link->session;

	if (report->sequence != report->sequence_end)
		return ASI_REPORT_TORN;
	if (!link->running)
		return ours && results_make_sense(link, report) ? ASI_REPORT_NEW : ASI_REPORT_OLD;
	if (!ours)
		return ASI_REPORT_BAD;
	if (report->sequence == link->report.sequence)
		return ASI_REPORT_OLD;
	return counts_make_sense(link, report) && results_make_sense(link, report) &&
	       replies_make_sense(link, report) ? ASI_REPORT_NEW : ASI_REPORT_BAD;
}

/* Give the engine a report that asi_card_check_report() has found to be new. */
void asi_card_take(struct asi_card_link *link, struct asi_engine *engine,
		   const struct asi_card_report *report)
{
	const struct asi_card_report *last = link->running ? &link->report : report;
	struct asi_results results = {
		.clock_us = le32_to_cpu(report->clock_us),
		.cycles = le32_to_cpu(report->cycle) - le32_to_cpu(last->cycle),
		.cycle_us = le16_to_cpu(report->cycle_us),
		.table_tag = le16_to_cpu(report->table_tag),
		.odd = le32_to_cpu(report->cycle) & 1,
		.status = report->result[0] & ~ASI_STATUS_LATE,
		.power_fails = report->power_fails - last->power_fails,
		.earth_faults = report->earth_faults - last->earth_faults,
		.result = report->result,
		.reply = report->reply,
	};

	if (!link->running)
		asi_engine_card_found(engine);
	link->running = true;
	link->report = *report;
	asi_engine_results(engine, &results);
}

bool asi_card_update_setup(struct asi_card_link *link, struct asi_engine *engine)
{
	struct asi_card_setup setup = link->setup;

	engine->plan.new_expiry = false;
	fill_setup(link, engine);
	if (memcmp(&setup, &link->setup, sizeof(setup)) == 0)
		return false;
	retag_setup(&link->setup, 0);
	return true;
}

bool asi_card_update_table(struct asi_card_link *link, const struct asi_engine *engine)
{
	const struct asi_plan *plan = &engine->plan;
	struct asi_card_table *table = &link->table;

	if (le16_to_cpu(table->tag) == plan->tag)
		return false;
	table->tag = cpu_to_le16(plan->tag);
	table->mode = plan->mode;
	table->enabled[0] = cpu_to_le32(plan->enabled[0]);
	table->enabled[1] = cpu_to_le32(plan->enabled[1]);
	memcpy(table->data, plan->data, sizeof(table->data));
	table->session = link->setup.session;
	table->tag_end = table->tag;
	return true;
}

/* Without @serve, the card is not yet told that the last report has been handled, and so waits. */
bool asi_card_update_requests(struct asi_card_link *link, const struct asi_engine *engine,
			      bool serve)
{
	struct asi_card_requests *requests = &link->requests;
	__le16 served = serve ? link->report.sequence : requests->served;

	if (requests->session && requests->served == served &&
	    !memcmp(requests->slot, engine->plan.slot, sizeof(requests->slot)))
		return false;
	memcpy(requests->slot, engine->plan.slot, sizeof(requests->slot));
	requests->served = served;
	requests->session = link->setup.session;
	return true;
}
