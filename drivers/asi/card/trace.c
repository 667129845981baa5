// SPDX-License-Identifier: GPL-2.0-only
/* Reconstructing the calls on the wire from the card's reports, for the tracepoint. */
#include "engine/calls.h"
#include "trace.h"

#define CREATE_TRACE_POINTS
#include "tracepoint.h"

/* A data or parameter call with bit 3 at 0 is for the B slave, if one is detected at the number. */
static u8 address_of(const struct asi_line *line, u8 number, u8 wire)
{
	bool b = !(wire & ASI_SELECT_BIT) && asi_in(line->lds, asi_twin(number));

	return b ? asi_twin(number) : number;
}

static void trace_one(const struct asi_card_line *line, const struct asi_card_report *report,
		      enum asi_call_type call, u8 address, u8 wire, u8 result)
{
	trace_asi_telegram(asi_master_number(line->master), le32_to_cpu(report->cycle), call,
			   address, wire, result);
}

static void trace_cycle(const struct asi_card_line *line, const struct asi_card_report *report)
{
	const union asi_card_traced *table =
		&line->traced[le16_to_cpu(report->table_tag) % ASI_BATCHES];
	bool identify = (report->result[0] & ASI_STATUS_MODE) == ASI_TABLE_IDENTIFY;
	bool odd = le32_to_cpu(report->cycle) & 1;

	if (report->cycle == line->link.report.cycle ||
	    table->low_tag != (u8)le16_to_cpu(report->table_tag))
		return;
	for (unsigned int number = 1; number < ASI_CARD_NUMBERS; number++) {
		u8 wire = table->data[number] >> 4 * odd & 0xf;

		if (report->result[number])
			trace_one(line, report, identify ? ASI_CALL_READ_ID : ASI_CALL_DATA,
				  address_of(line->engine.line, number, wire), identify ? 0 : wire,
				  report->result[number]);
	}
}

static void trace_slot(const struct asi_card_line *line, const struct asi_card_report *report,
		       unsigned int slot)
{
	u16 bits = le16_to_cpu(line->link.requests.slot[slot]) & ASI_SLOT_CALL;
	u8 address, wire;
	enum asi_call_type call = asi_call_decode(bits, &address, &wire);

	if (call == ASI_CALL_DATA || call == ASI_CALL_WRITE_PARAMETER)
		address = address_of(line->engine.line, address, wire);
	trace_one(line, report, call, address, wire, le16_to_cpu(report->reply[slot]));
}

/* Remember each table, since the next report may name any that was written after the last one. */
void asi_card_trace_table(struct asi_card_line *line)
{
	const struct asi_card_table *table = &line->link.table;
	union asi_card_traced *traced = &line->traced[le16_to_cpu(table->tag) % ASI_BATCHES];

	memcpy(traced->data, table->data, sizeof(traced->data));
	traced->low_tag = le16_to_cpu(table->tag);
}

void asi_card_trace_report(const struct asi_card_line *line, const struct asi_card_report *report)
{
	for (unsigned int slot = 0; slot < ASI_CARD_SLOTS; slot++) {
		if (report->reply[slot] != line->link.report.reply[slot])
			trace_slot(line, report, slot);
	}
	trace_cycle(line, report);
}
