// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rebuilding the calls on the wire from the card's reports, for traces and for the tracepoint. A
 * report has only the results. The calls come from the blocks that the card had at the time.
 */
#include "engine/calls.h"
#include "trace.h"

#define CREATE_TRACE_POINTS
#include "tracepoint.h"

#define CALL_US		156

static_assert(ASI_CARD_NUMBERS - 1 + ASI_CARD_SLOTS <= ASI_TRACE_CALLS);
static_assert(ASI_RESULT_PARITY / ASI_RESULT_GOOD == ASI_OUTCOME_PARITY);

/* Remember each table, since the next report may name any that was written after the last one. */
void asi_card_trace_table(struct asi_card_line *line)
{
	const struct asi_card_table *table = &line->link.table;
	union asi_card_traced *traced = &line->trace.tables[le16_to_cpu(table->tag) % ASI_BATCHES];

	memcpy(traced->data, table->data, sizeof(traced->data));
	traced->low_tag = le16_to_cpu(table->tag);
}

/*
 * Remember the expiry actions of a new setup. A report does not say which setup the card had. But
 * if it shows a call, the action was not "no call", so the one before that still counts.
 */
void asi_card_trace_setup(struct asi_card_line *line)
{
	struct asi_card_trace *trace = &line->trace;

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
	struct asi_card_trace *trace = &line->trace;

	if (!(report->result[0] & ASI_STATUS_WATCHDOG) &&
	    le32_to_cpu(report->clock_us) - trace->unsure_since_us > watchdog_ms * USEC_PER_MSEC)
		memset(trace->unsure, 0, sizeof(trace->unsure));
}

static void begin_tracing(struct asi_card_line *line)
{
	memcpy(line->trace.expiry, line->link.setup.expiry, sizeof(line->trace.expiry));
	memset(line->trace.unsure, 0, sizeof(line->trace.unsure));
	line->trace.on = true;
}

static void put_result(struct asi_trace_call *call, u8 result)
{
	call->outcome = (result & ASI_RESULT_OUTCOME) / ASI_RESULT_GOOD;
	call->reply = call->outcome <= ASI_OUTCOME_RETRIED ? result & ASI_RESULT_DATA : 0;
	call->flags |= result & ASI_RESULT_DUPLICATE ? ASI_TRACE_DUPLICATE : 0;
}

static void put_meaning(struct asi_trace_call *call, const struct asi_node *node)
{
	call->output_bits = node->plain_out;
	call->input_bits = node->own_inputs ? 0 : node->plain_in;
}

static void add_slot(const struct asi_card_line *line, const struct asi_card_report *report,
		     unsigned int slot, struct asi_trace_record *record)
{
	u16 bits = le16_to_cpu(line->link.requests.slot[slot]) & ASI_SLOT_CALL;
	struct asi_trace_call *call = &record->body.call[record->count++];
	u64 detected = line->engine.line->lds;

	call->call = asi_call_decode(bits, &call->address, &call->value);
	if ((call->call == ASI_CALL_DATA || call->call == ASI_CALL_WRITE_PARAMETER) &&
	    !(call->value & ASI_SELECT_BIT) && asi_in(detected, asi_twin(call->address)))
		call->address = asi_twin(call->address);
	if (call->call == ASI_CALL_DATA)
		put_meaning(call, &line->engine.node[call->address]);
	call->flags = asi_in(detected, call->address) ? 0 : ASI_TRACE_SEARCH;
	put_result(call, le16_to_cpu(report->reply[slot]));
}

/* The management slot comes first. The others take turns, beginning after the one last used. */
static void add_slots(struct asi_card_line *line, const struct asi_card_report *report,
		      struct asi_trace_record *record)
{
	const __le16 *before = line->link.report.reply;
	unsigned int slot = line->trace.last_slot;

	if (report->reply[ASI_MANAGEMENT_SLOT] != before[ASI_MANAGEMENT_SLOT])
		add_slot(line, report, ASI_MANAGEMENT_SLOT, record);
	for (unsigned int i = 1; i < ASI_CARD_SLOTS; i++) {
		slot = slot == ASI_CARD_SLOTS - 1 ? 1 : slot + 1;
		if (report->reply[slot] == before[slot])
			continue;
		add_slot(line, report, slot, record);
		line->trace.last_slot = slot;
	}
}

/* Turn a data call into a command. In a command, bit 3 of @nibble always selects the half. */
static void make_command(struct asi_trace_call *call, enum asi_call_type type, u8 nibble)
{
	call->call = type;
	call->address = asi_number(call->address) | (nibble & ASI_SELECT_BIT ? 0 : ASI_ADDRESS_B);
	call->value = 0;
	call->output_bits = 0;
	call->input_bits = 0;
}

/* Replace a call of the table by its expiry action. Returns false if that is not known. */
static bool apply_expiry(const struct asi_card_trace *trace, bool odd, struct asi_trace_call *call)
{
	unsigned int number = asi_number(call->address);
	u8 action = trace->expiry[odd][number];

	call->flags |= ASI_TRACE_WATCHDOG | (trace->unsure[odd] & BIT(number) ? ASI_TRACE_UNSURE : 0);
	if ((action & ASI_EXPIRY_ACTION) == ASI_EXPIRY_SEND)
		call->value = action & 0xf;
	else if ((action & ASI_EXPIRY_ACTION) == ASI_EXPIRY_RESET)
		make_command(call, ASI_CALL_RESET, action);
	return action != ASI_EXPIRY_SILENT;
}

/* Correct the calls from @call on, if the card has not sent the table's data. */
static bool apply_status(const struct asi_card_line *line, const struct asi_card_report *report,
			 struct asi_trace_call *call, const struct asi_trace_call *end)
{
	bool identify = (report->result[0] & ASI_STATUS_MODE) == ASI_TABLE_IDENTIFY;

	if (!identify && !(report->result[0] & ASI_STATUS_WATCHDOG))
		return true;
	for (; call < end; call++) {
		if (identify)
			make_command(call, ASI_CALL_READ_ID, call->value);
		else if (!apply_expiry(&line->trace, le32_to_cpu(report->cycle) & 1, call))
			return false;
	}
	return true;
}

/* Add the calls of the table. Returns false, and adds none, if they are not known any more. */
static bool add_table(const struct asi_card_line *line, const struct asi_card_report *report,
		      struct asi_trace_record *record)
{
	u16 tag = le16_to_cpu(report->table_tag);
	const union asi_card_traced *table = &line->trace.tables[tag % ASI_BATCHES];
	struct asi_trace_call *first = &record->body.call[record->count], *call = first;
	unsigned int shift = le32_to_cpu(report->cycle) & 1 ? 4 : 0;
	const struct asi_engine *engine = &line->engine;

	if (table->low_tag != (u8)tag)
		return false;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		u8 nibble = table->data[number] >> shift & 0xf, result = report->result[number];
		unsigned int address = number;

		if (!result)
			continue;
		if (!(nibble & ASI_SELECT_BIT) && engine->table.b_numbers & BIT(number))
			address |= ASI_ADDRESS_B;
		call->address = address;
		call->value = nibble;
		call->flags = ASI_TRACE_CYCLIC;
		put_meaning(call, &engine->node[address]);
		put_result(call++, result);
	}
	if (!apply_status(line, report, first, call)) {
		memset(first, 0, (call - first) * sizeof(*call));
		return false;
	}
	record->count += call - first;
	return true;
}

/*
 * The report follows the table's last call, so those calls are timed backwards from it. The @single
 * calls before them were made right after the last report, @since_us ago. If that is 0 because
 * reports are missing, their times are not known, and they are put just before the table's.
 */
static void time_calls(struct asi_trace_record *record, unsigned int single, u32 since_us)
{
	struct asi_trace_call *call = record->body.call;
	u32 ago_us = 0;

	for (unsigned int i = record->count; i-- > single;) {
		ago_us += call[i].outcome == ASI_OUTCOME_GOOD ? CALL_US : 2 * CALL_US;
		call[i].ago_us = ago_us;
	}
	ago_us = clamp_t(u32, since_us, ago_us + single * CALL_US, U16_MAX);
	for (unsigned int i = 0; i < single; i++)
		call[i].ago_us = ago_us - i * CALL_US;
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
 * If the host was late, the interrupt that it has timed was that of an earlier report. The card's
 * own clock then tells better when this one was made.
 */
static u64 time_of(const struct asi_card_line *line, const struct asi_card_report *report,
		   u64 interrupt_ns)
{
	u64 by_card_ns;

	if (!interrupt_ns)
		return ktime_get_ns();
	if (!line->trace.on || !line->link.running || follows_last(line, report))
		return interrupt_ns;
	by_card_ns = line->trace.reported_ns + (u64)since_last_us(line, report) * NSEC_PER_USEC;
	return clamp(by_card_ns, interrupt_ns, ktime_get_ns());
}

/* This is not inlined, so that its record is not on the stack together with the cycle's. */
static noinline void trace_loss(const struct asi_card_line *line, enum asi_loss_cause cause,
				u32 cycles, u64 time_ns)
{
	struct asi_trace_record record;

	memset(&record, 0, sizeof(record));
	record.time_ns = time_ns;
	record.cycle = line->engine.line->cycle;
	record.type = ASI_TRACE_LOSS;
	record.body.loss.cause = cause;
	record.body.loss.cycles = cycles;
	asi_master_trace(line->master, &record);
}

static void feed_tracepoint(const struct asi_card_line *line, const struct asi_card_report *report,
			    const struct asi_trace_record *record)
{
	for (unsigned int i = 0; i < record->count; i++) {
		const struct asi_trace_call *call = &record->body.call[i];

		trace_asi_telegram(asi_master_number(line->master), le32_to_cpu(report->cycle),
				   call->call, call->address, call->value,
				   call->outcome * ASI_RESULT_GOOD | call->reply |
				   (call->flags & ASI_TRACE_DUPLICATE ? ASI_RESULT_DUPLICATE : 0));
	}
}

static void trace_calls(struct asi_card_line *line, const struct asi_card_report *report,
			u64 time_ns)
{
	u32 cycles = le32_to_cpu(report->cycle) - le32_to_cpu(line->link.report.cycle);
	/* If the card has stopped cycling, this report says nothing about its last cycles. */
	bool has_cycle = cycles && (report->result[0] & ASI_STATUS_MODE) != ASI_TABLE_IDLE;
	struct asi_trace_record record;
	unsigned int single;
	u32 missed = cycles;

	memset(&record, 0, sizeof(record));
	record.time_ns = time_ns;
	record.cycle = line->engine.line->cycle + cycles;
	record.type = ASI_TRACE_CYCLE;
	add_slots(line, report, &record);
	single = record.count;
	if (has_cycle && add_table(line, report, &record))
		missed--;
	time_calls(&record, single, follows_last(line, report) ? since_last_us(line, report) : 0);
	if (missed)
		trace_loss(line, ASI_LOSS_MISSED, missed, line->trace.reported_ns);
	if (record.count || missed < cycles)
		asi_master_trace(line->master, &record);
	if (tracepoint_enabled(asi_telegram))
		feed_tracepoint(line, report, &record);
}

void asi_card_trace_report(struct asi_card_line *line, const struct asi_card_report *report,
			   u64 time_ns)
{
	struct asi_card_trace *trace = &line->trace;

	time_ns = time_of(line, report, time_ns);
	if (!trace->on)
		trace->reported_ns = time_ns;
	if (!trace->on || !line->link.running)
		begin_tracing(line);
	if (trace->unsure[0] || trace->unsure[1])
		confirm_setup(line, report);

	if (line->link.running)
		trace_calls(line, report, time_ns);
	else if (line->link.report.session)
		trace_loss(line, ASI_LOSS_NO_CONTACT, 0, trace->reported_ns);
	trace->reported_ns = time_ns;
}
