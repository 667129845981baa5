// SPDX-License-Identifier: GPL-2.0-only
/* Printing the entries of a trace, as text or as JSON. */
#include <stdio.h>

#include "cli/command.h"
#include "clock.h"
#include "json/notice.h"
#include "line/listing.h"
#include "names/meaning.h"
#include "names/names.h"
#include "text/columns.h"
#include "text/format.h"
#include "text/keywords.h"

#include "../output/result.h"
#include "print.h"

#define SLAVE_COLUMNS	16

static bool has_reply(const struct asi_trace_call *call)
{
	return call->outcome == ASI_OUTCOME_GOOD || call->outcome == ASI_OUTCOME_RETRIED;
}

static bool has_value(const struct asi_trace_call *call)
{
	return call->call <= ASI_CALL_WRITE_ID1;
}

/* An output that is on is 0 on the wire. */
static u8 outputs_of(const struct asi_trace_call *call)
{
	return ~call->value & call->output_bits;
}

static void put_name(json_object *object, const struct entry *entry, const struct asi_config *names)
{
	const char *name;

	if (entry->address >= ASI_ADDRESSES)
		return;
	name = names->slave[entry->address].name;
	put_text(object, "name", *name ? name : NULL);
}

static void put_call(json_object *object, const struct entry *entry, const struct asi_config *names)
{
	const struct asi_trace_call *call = &entry->call;

	put_text(object, "address", address_text(entry->address));
	put_name(object, entry, names);
	put_text(object, "call", name_of(call_names, call->call));
	if (has_value(call))
		put_number(object, "value", call->value);
	if (has_reply(call))
		put_number(object, "reply", call->reply);
	put_text(object, "outcome", name_of(outcome_names, call->outcome));
	put_flag(object, "failed", is_failed_call(call));
	put_names(object, "flags", trace_flag_names, call->flags);
	if (call->output_bits)
		put_number(object, "outputs", outputs_of(call));
	if (call->input_bits && has_reply(call))
		put_number(object, "inputs", call->reply & call->input_bits);
}

static void put_loss(json_object *object, const struct asi_trace_loss *loss)
{
	put_text(object, "cause", name_of(loss_names, loss->cause));
	put_number(object, "cycles", (long long)loss->cycles);
	put_number(object, "events", (long long)loss->events);
}

static void print_as_json(const struct entry *entry, const struct asi_config *names)
{
	static const char * const records[] = { "", "call", "event", "loss", NULL };
	json_object *object = json_object_new_object();

	put_text(object, "record", name_of(records, entry->type));
	put_text(object, "device", text("asi%u", entry->master));
	put_number(object, "unix_time_us", entry->unix_ns / 1000);
	put_number(object, "cycle", (long long)entry->cycle);
	if (entry->type == ASI_TRACE_CYCLE) {
		put_call(object, entry, names);
	} else if (entry->type == ASI_TRACE_EVENT) {
		struct asi_notice notice = notice_of(entry);

		put_text(object, "event", name_of(notice_names, notice.type));
		put_notice(object, names, &notice);
		put_name(object, entry, names);
	} else {
		put_loss(object, &entry->loss);
	}
	print_json(object);
}

static const char *value_text(const struct asi_trace_call *call)
{
	if (call->call == ASI_CALL_ASSIGN_ADDRESS)
		return text("%u", call->value);
	return has_value(call) ? bits_text(call->value, 0xf) : "";
}

static const char *call_text(const struct entry *entry, const struct asi_config *names)
{
	const char *slave = named_text(names, entry->address);
	const struct asi_trace_call *call = &entry->call;
	u8 remarkable = call->flags & ~ASI_TRACE_CYCLIC;
	char *line = text("%s%*s %-15s %4s -> %-4s %s", slave,
			  max(SLAVE_COLUMNS - text_width(slave), 0), "",
			  name_of(call_names, call->call), value_text(call),
			  has_reply(call) ? bits_text(call->reply, 0xf) : "-",
			  name_of(outcome_names, call->outcome));

	if (call->output_bits)
		append(line, "  out %s", bits_text(outputs_of(call), call->output_bits & 0xf));
	if (call->input_bits && has_reply(call))
		append(line, "  in %s", bits_text(call->reply, call->input_bits & 0xf));
	if (remarkable)
		append(line, "  (%s)", names_of(trace_flag_names, remarkable, ", "));
	return line;
}

const char *loss_text(const struct asi_trace_loss *loss)
{
	const char *cycles = text("%llu cycle%s", loss->cycles, loss->cycles == 1 ? "" : "s");

	if (loss->cause == ASI_LOSS_NO_CONTACT)
		return "calls are missing here, because the driver had no contact with the card";
	if (loss->cause == ASI_LOSS_MISSED)
		return text("the host has missed %s", cycles);
	return text("%s and %llu event%s were lost, because the trace was read too slowly", cycles,
		    loss->events, loss->events == 1 ? "" : "s");
}

static const char *entry_text(const struct entry *entry, const struct asi_config *names)
{
	struct asi_notice notice;

	if (entry->type == ASI_TRACE_CYCLE)
		return call_text(entry, names);
	if (entry->type == ASI_TRACE_LOSS)
		return text("loss %s: %s", name_of(loss_names, entry->loss.cause),
			    loss_text(&entry->loss));
	notice = notice_of(entry);
	return notice_text(names, &notice);
}

/* Thousands of entries have the same second, so its text is kept. */
static const char *clock_text(time_t second)
{
	static char clock[16];
	static time_t last = -1;
	struct tm parts = {};

	if (second != last) {
		localtime_r(&second, &parts);
		strftime(clock, sizeof(clock), "%T", &parts);
	}
	last = second;
	return clock;
}

void print_entry(const struct entry *entry, const struct asi_config *names)
{
	if (json_wanted)
		print_as_json(entry, names);
	else
		printf("%s.%06lld %8llu  %s\n", clock_text(entry->unix_ns / NS_PER_S),
		       entry->unix_ns % NS_PER_S / 1000, entry->cycle, entry_text(entry, names));
}
