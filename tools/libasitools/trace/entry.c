// SPDX-License-Identifier: GPL-2.0-only
/* What the entries of a trace mean. */
#include "trace/entry.h"

void split_record(const struct asi_trace_record *record,
		  void (*take)(struct entry *entry, void *context), void *context)
{
	const struct asi_trace_event *event = &record->body.event;
	struct entry entry = { .time_ns = (s64)record->time_ns, .cycle = record->cycle,
			       .type = record->type, .address = ASI_ADDRESS_NONE };
	unsigned int address;

	if (record->type == ASI_TRACE_LOSS) {
		entry.loss = record->body.loss;
		take(&entry, context);
	}
	if (record->type != ASI_TRACE_EVENT)
		return;
	entry.event = *event;
	if (event->type == ASI_NOTICE_PARAMETER || event->type == ASI_NOTICE_ADDRESS)
		entry.address = event->address;
	if (event->type != ASI_NOTICE_FAULT || !event->slaves) {
		take(&entry, context);
		return;
	}
	asi_for_each(address, event->slaves) {
		entry.address = address;
		entry.event.slaves = ASI_BIT(address);
		take(&entry, context);
	}
}

bool is_failed_call(const struct asi_trace_call *call)
{
	if (call->outcome == ASI_OUTCOME_NO_REPLY)
		return !(call->flags & ASI_TRACE_SEARCH) && call->call != ASI_CALL_BROADCAST_RESET;
	return call->outcome != ASI_OUTCOME_GOOD || call->flags & ASI_TRACE_DUPLICATE;
}

bool is_error(const struct entry *entry)
{
	if (entry->type == ASI_TRACE_CYCLE)
		return is_failed_call(&entry->call);
	return entry->type == ASI_TRACE_EVENT && entry->event.type == ASI_NOTICE_FAULT;
}

u64 slaves_of(const struct entry *entry)
{
	const struct asi_trace_event *event = &entry->event;
	u64 own = entry->address < ASI_ADDRESSES ? ASI_BIT(entry->address) : 0;

	if (entry->type != ASI_TRACE_EVENT)
		return own;
	if (event->type == ASI_NOTICE_ADDRESS)
		return own | ASI_BIT(event->new_address % ASI_ADDRESSES);
	return own | (event->type == ASI_NOTICE_LIST ? event->changed : event->slaves);
}

struct asi_notice notice_of(const struct entry *entry)
{
	static const u32 fields[] = {
		[ASI_NOTICE_STATE]	= ASI_HAS_STATE,
		[ASI_NOTICE_LIST]	= ASI_HAS_LIST | ASI_HAS_SLAVES,
		[ASI_NOTICE_FAULT]	= ASI_HAS_FAULT,
		[ASI_NOTICE_PARAMETER]	= ASI_HAS_PARAMETER,
		[ASI_NOTICE_ADDRESS]	= ASI_HAS_NEW_ADDRESS,
		[ASI_NOTICE_COUNTERS]	= ASI_HAS_SLAVES,
		[ASI_NOTICE_CLAIM]	= ASI_HAS_SLAVES | ASI_HAS_CLAIM_STATE,
	};
	const struct asi_trace_event *event = &entry->event;

	return (struct asi_notice){
		.op.fields = (event->type < ARRAY_SIZE(fields) ? fields[event->type] : 0) |
			     (entry->address < ASI_ADDRESSES ? ASI_HAS_ADDRESS : 0),
		.time_ns = entry->time_ns,
		.slaves = event->slaves,
		.changed = event->changed,
		.flags = event->flags,
		.auto_address = event->auto_address,
		.type = event->type,
		.phase = event->phase,
		.mode = event->mode,
		.list = event->list,
		.fault = event->fault,
		.address = entry->address,
		.new_address = event->new_address,
		.parameter_sent = event->parameter_sent,
		.parameter_echo = event->parameter_echo,
		.claim_state = event->claim_state,
		.master = entry->master,
	};
}
