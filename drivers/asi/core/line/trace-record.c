// SPDX-License-Identifier: GPL-2.0-only
/* Turning what is queued for a trace into the record that its reader gets. */
#include <linux/asi/trace.h>
#include <linux/limits.h>

static_assert(ASI_NUMBERS + ASI_SINGLE_CALLS <= ASI_TRACE_CALLS);

static void add_call(struct asi_trace_record *record, const struct asi_traced_calls *calls,
		     struct asi_single_call made)
{
	u8 plain_bits = made.call == ASI_CALL_DATA ? calls->plain_bits[made.address] : 0;
	u8 duplicate = made.result & ASI_TRACED_DUPLICATE ? ASI_TRACE_DUPLICATE : 0;
	u8 outcome = made.result >> 4 & 0x7;

	record->body.call[record->count++] = (struct asi_trace_call){
		.address = made.address,
		.call = made.call,
		.value = made.value,
		.reply = outcome <= ASI_OUTCOME_RETRIED ? made.result & 0xf : 0,
		.outcome = outcome,
		.flags = made.flags | duplicate,
		.output_bits = plain_bits & 0xf,
		.input_bits = plain_bits >> 4,
	};
}

/*
 * The record's time is that of the end of its last cyclic call, so those are timed backwards from
 * it. If the time of the single calls is not known, they are put just before them.
 */
static void time_calls(struct asi_trace_record *record, const struct asi_traced_calls *calls)
{
	struct asi_trace_call *call = record->body.call;
	u32 ago_us = 0;

	for (unsigned int i = record->count; i-- > calls->singles;) {
		ago_us += calls->try_us * (call[i].outcome == ASI_OUTCOME_GOOD ? 1 : 2);
		call[i].ago_us = ago_us;
	}
	ago_us = clamp_t(u32, calls->since_us, ago_us + calls->singles * calls->try_us, U16_MAX);
	for (unsigned int i = 0; i < calls->singles; i++)
		call[i].ago_us = ago_us - i * calls->try_us;
}

static void add_calls(struct asi_trace_record *record, const struct asi_traced_calls *calls)
{
	for (unsigned int i = 0; i < calls->singles; i++)
		add_call(record, calls, calls->single[i]);
	for (unsigned int number = 1; number < ASI_NUMBERS; number++) {
		if (!calls->result[number])
			continue;
		add_call(record, calls, (struct asi_single_call){
			.address = number | (calls->to_b & BIT(number) ? ASI_ADDRESS_B : 0),
			.call = calls->call[number],
			.value = calls->value[number],
			.flags = calls->flags[number],
			.result = calls->result[number],
		});
	}
	time_calls(record, calls);
}

/**
 * asi_trace_expand() - make the record that the reader of a trace gets
 * @traced: what has been passed to asi_master_trace()
 * @record: where to store the record, of which every byte is written
 */
void asi_trace_expand(const struct asi_traced *traced, struct asi_trace_record *record)
{
	memset(record, 0, sizeof(*record));
	record->time_ns = traced->time_ns;
	record->cycle = traced->cycle;
	record->type = traced->type;
	if (traced->type == ASI_TRACE_CYCLE)
		add_calls(record, &traced->calls);
	else if (traced->type == ASI_TRACE_EVENT)
		record->body.event = traced->event;
	else
		record->body.loss = traced->loss;
}
EXPORT_SYMBOL_ASI(asi_trace_expand);
