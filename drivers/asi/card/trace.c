// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rebuilding the calls on the wire from the card's reports, for traces and for the tracepoint. A
 * report has only the results. The calls come from the blocks that the card had at the time.
 */
#include <linux/asi/trace.h>

#include "engine/calls.h"
#include "trace.h"

#define CREATE_TRACE_POINTS
#include "tracepoint.h"

#define CALL_US		156

/* The card's results go into the trace as they are. */
static_assert(ASI_RESULT_PARITY >> 4 == ASI_OUTCOME_PARITY);
static_assert(ASI_CARD_NUMBERS == ASI_NUMBERS && ASI_CARD_SLOTS <= ASI_SINGLE_CALLS);

/* Remember each table, since the next report may name any that was written after the last one. */
void asi_card_trace_table(struct asi_card_line *line)
{
	const struct asi_card_table *table = &line->link.table;
	union asi_card_traced *traced = &line->trace->tables[le16_to_cpu(table->tag) % ASI_BATCHES];

	memcpy(traced->data, table->data, sizeof(traced->data));
	traced->low_tag = le16_to_cpu(table->tag);
}

/*
 * Remember the expiry actions of a new setup. A report does not say which setup the card had. If it
 * shows a call where the newest setup has none, the card must have had an older one. So "no call"
 * never replaces an action here.
 */
void asi_card_trace_setup(struct asi_card_line *line)
{
	struct asi_card_trace *trace = line->trace;

	for (unsigned int odd = 0; odd < 2; odd++) {
		for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
			u8 action = line->link.setup.expiry[odd][number];

			if (action == ASI_EXPIRY_SILENT || action == trace->expiry[odd][number])
				continue;
			if (trace->expiry[odd][number] != ASI_EXPIRY_SILENT) {
				trace->unsure[odd] |= BIT(number);
				trace->unsure_since_us = le32_to_cpu(line->link.report.clock_us);
			}
			trace->expiry[odd][number] = action;
		}
	}
}

/*
 * The card takes blocks in the order in which they were written. If it is still being served a
 * watchdog time after a setup was written, it therefore has that setup.
 */
static void confirm_setup(struct asi_card_line *line, const struct asi_card_report *report)
{
	u32 watchdog_ms = le16_to_cpu(line->link.setup.watchdog_ms) + ASI_CARD_TICK_MS;
	struct asi_card_trace *trace = line->trace;

	if (!(report->result[0] & ASI_STATUS_WATCHDOG) &&
	    le32_to_cpu(report->clock_us) - trace->unsure_since_us > watchdog_ms * USEC_PER_MSEC)
		memset(trace->unsure, 0, sizeof(trace->unsure));
}

static void begin_tracing(struct asi_card_line *line)
{
	memcpy(line->trace->expiry, line->link.setup.expiry, sizeof(line->trace->expiry));
	memset(line->trace->unsure, 0, sizeof(line->trace->unsure));
	line->tracing = true;
}

static void add_slot(const struct asi_card_line *line, const struct asi_card_report *report,
		     unsigned int slot, struct asi_traced_calls *calls)
{
	u16 bits = le16_to_cpu(line->link.requests.slot[slot]) & ASI_SLOT_CALL;
	struct asi_single_call *call = &calls->single[calls->singles++];
	u64 detected = line->engine.line->lds;

	call->call = asi_call_decode(bits, &call->address, &call->value);
	if ((call->call == ASI_CALL_DATA || call->call == ASI_CALL_WRITE_PARAMETER) &&
	    !(call->value & ASI_SELECT_BIT) && asi_in(detected, asi_twin(call->address)))
		call->address = asi_twin(call->address);
	call->flags = asi_in(detected, call->address) ? 0 : ASI_TRACE_SEARCH;
	call->result = le16_to_cpu(report->reply[slot]);
}

/* The management slot comes first. The others take turns, beginning after the one last used. */
static void add_slots(struct asi_card_line *line, const struct asi_card_report *report,
		      struct asi_traced_calls *calls)
{
	unsigned int busy = line->engine.slots_busy, slot;
	unsigned int management = busy & BIT(ASI_MANAGEMENT_SLOT);
	unsigned int later = busy & ~(BIT(line->trace->last_slot + 1) - 1);

	/* The loop visits bits in rising order, so the slots that come last get higher bits. */
	asi_for_each(slot, management | later | (busy & ~management & ~later) << ASI_CARD_SLOTS) {
		slot %= ASI_CARD_SLOTS;
		if (report->reply[slot] == line->link.report.reply[slot])
			continue;
		add_slot(line, report, slot, calls);
		if (slot != ASI_MANAGEMENT_SLOT)
			line->trace->last_slot = slot;
	}
}

/* Turn a data call into a command. In a command, bit 3 of @nibble always selects the half. */
static void make_command(struct asi_traced_calls *calls, unsigned int number,
			 enum asi_call_type type, u8 nibble)
{
	calls->call[number] = type;
	calls->value[number] = 0;
	calls->to_b &= ~BIT(number);
	calls->to_b |= nibble & ASI_SELECT_BIT ? 0 : BIT(number);
}

/* Replace a call of the table by its expiry action. Returns false if that is not known. */
static bool apply_expiry(const struct asi_card_trace *trace, bool odd, unsigned int number,
			 struct asi_traced_calls *calls)
{
	u8 action = trace->expiry[odd][number];

	calls->flags[number] |= ASI_TRACE_WATCHDOG |
				(trace->unsure[odd] & BIT(number) ? ASI_TRACE_UNSURE : 0);
	if ((action & ASI_EXPIRY_ACTION) == ASI_EXPIRY_SEND)
		calls->value[number] = action & 0xf;
	else if ((action & ASI_EXPIRY_ACTION) == ASI_EXPIRY_RESET)
		make_command(calls, number, ASI_CALL_RESET, action);
	return action != ASI_EXPIRY_SILENT;
}

/* Correct the calls if the card has not sent the table's data. Returns false if it cannot. */
static bool apply_status(const struct asi_card_line *line, const struct asi_card_report *report,
			 struct asi_traced_calls *calls)
{
	bool identify = (report->result[0] & ASI_STATUS_MODE) == ASI_TABLE_IDENTIFY;

	if (!identify && !(report->result[0] & ASI_STATUS_WATCHDOG))
		return true;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		if (identify)
			make_command(calls, number, ASI_CALL_READ_ID, calls->value[number]);
		else if (report->result[number] &&
			 !apply_expiry(line->trace, le32_to_cpu(report->cycle) & 1, number, calls))
			return false;
	}
	return true;
}

/* Add the calls of the table. Returns false if they are not known any more. */
static bool add_table(const struct asi_card_line *line, const struct asi_card_report *report,
		      struct asi_traced_calls *calls)
{
	u16 tag = le16_to_cpu(report->table_tag);
	const union asi_card_traced *table = &line->trace->tables[tag % ASI_BATCHES];
	unsigned int shift = le32_to_cpu(report->cycle) & 1 ? 4 : 0;
	u32 select_a = 0;

	asi_for_each_word(first, ASI_CARD_NUMBERS) {
		u64 nibbles = asi_lanes_load(table->data + first) >> shift & ASI_EACH_LANE(0xf);

		asi_lanes_store(calls->value + first, nibbles);
		select_a |= asi_list_nonzero_lanes(nibbles & ASI_EACH_LANE(ASI_SELECT_BIT), first);
	}
	calls->to_b = line->engine.table.b_numbers & ~select_a;
	memcpy(calls->result, report->result, sizeof(calls->result));
	memset(calls->call, ASI_CALL_DATA, sizeof(calls->call));
	memset(calls->flags, ASI_TRACE_CYCLIC, sizeof(calls->flags));
	return table->low_tag == (u8)tag && apply_status(line, report, calls);
}

static u32 since_last_us(const struct asi_card_line *line, const struct asi_card_report *report)
{
	return le32_to_cpu(report->clock_us) - le32_to_cpu(line->link.report.clock_us);
}

static bool follows_last(const struct asi_card_line *line, const struct asi_card_report *report)
{
	return le16_to_cpu(report->sequence) == (u16)(le16_to_cpu(line->link.report.sequence) + 1);
}

/*
 * Returns when the card made the report. The host's own time for it is wrong if the interrupt was
 * that of an earlier report, or was lost. The card's clock then tells better.
 */
static u64 time_of(const struct asi_card_line *line, const struct asi_card_report *report,
		   u64 interrupt_ns)
{
	u64 by_card_ns, now_ns;

	if (!line->tracing || !line->link.running || (interrupt_ns && follows_last(line, report)))
		return interrupt_ns ?: ktime_get_ns();
	by_card_ns = line->trace->reported_ns + (u64)since_last_us(line, report) * NSEC_PER_USEC;
	now_ns = ktime_get_ns();
	/* Nested interrupts never have a time, and the card's clock alone would drift away. */
	if (!interrupt_ns && by_card_ns + ASI_CARD_TICK_MS * NSEC_PER_MSEC > now_ns)
		return now_ns;
	return clamp(by_card_ns, interrupt_ns, now_ns);
}

/* A cycling card makes its single calls right after a report. An idle one has no fixed time. */
static u32 singles_ago_us(const struct asi_card_line *line, const struct asi_card_report *report)
{
	bool was_idle = (line->link.report.result[0] & ASI_STATUS_MODE) == ASI_TABLE_IDLE;

	return follows_last(line, report) && !was_idle ? since_last_us(line, report) : 0;
}

/* These two are not inlined, so that their records are on the stack only when they are needed. */
static noinline void trace_loss(const struct asi_card_line *line, enum asi_loss_cause cause,
				u32 cycles)
{
	asi_master_trace(line->master, &(struct asi_traced){
		.time_ns = line->trace->reported_ns,
		.cycle = line->engine.line->cycle,
		.type = ASI_TRACE_LOSS,
		.loss = { .cause = cause, .cycles = cycles },
	});
}

static noinline void feed_tracepoint(const struct asi_card_line *line, u32 cycle,
				     const struct asi_traced *traced)
{
	struct asi_trace_record record;

	asi_trace_expand(traced, &record);
	for (unsigned int i = 0; i < record.count; i++) {
		const struct asi_trace_call *call = &record.body.call[i];

		trace_asi_telegram(asi_master_number(line->master), cycle, call->call,
				   call->address, call->value, call->outcome << 4 | call->reply |
				   (call->flags & ASI_TRACE_DUPLICATE ? ASI_RESULT_DUPLICATE : 0));
	}
}

static void trace_calls(struct asi_card_line *line, const struct asi_card_report *report,
			u64 time_ns)
{
	u32 cycles = le32_to_cpu(report->cycle) - le32_to_cpu(line->link.report.cycle);
	struct asi_traced traced = {
		.time_ns = time_ns,
		.cycle = line->engine.line->cycle + cycles,
		.type = ASI_TRACE_CYCLE,
		.calls.since_us = singles_ago_us(line, report),
		.calls.try_us = CALL_US,
	};
	struct asi_traced_calls *calls = &traced.calls;
	/* If the card has stopped cycling, this report says nothing about its last cycles. */
	bool has_cycle = cycles && (report->result[0] & ASI_STATUS_MODE) != ASI_TABLE_IDLE &&
			 add_table(line, report, calls);

	if (!has_cycle)
		memset(calls->result, 0, sizeof(calls->result));
	memcpy(calls->plain_bits, line->engine.table.plain_bits, sizeof(calls->plain_bits));
	add_slots(line, report, calls);
	if (cycles > has_cycle)
		trace_loss(line, ASI_LOSS_MISSED, cycles - has_cycle);
	if (has_cycle || calls->singles)
		asi_master_trace(line->master, &traced);
	if (tracepoint_enabled(asi_telegram))
		feed_tracepoint(line, le32_to_cpu(report->cycle), &traced);
}

void asi_card_trace_report(struct asi_card_line *line, const struct asi_card_report *report,
			   u64 time_ns)
{
	struct asi_card_trace *trace = line->trace;

	time_ns = time_of(line, report, time_ns);
	if (!line->tracing)
		trace->reported_ns = time_ns;
	if (!line->tracing || !line->link.running)
		begin_tracing(line);
	if (trace->unsure[0] || trace->unsure[1])
		confirm_setup(line, report);

	if (line->link.running)
		trace_calls(line, report, time_ns);
	else if (line->link.report.session)
		trace_loss(line, ASI_LOSS_NO_CONTACT, 0);
	trace->reported_ns = time_ns;
}
