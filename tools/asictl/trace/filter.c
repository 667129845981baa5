// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the entries of a trace that the user wants to see. An entry must pass every filter. */
#include <stdlib.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "names/names.h"
#include "text/keywords.h"
#include "text/parse.h"
#include "text/typed.h"

#include "filter.h"

#define CALL_KINDS	(ASI_CALL_BROADCAST_RESET + 1)

/* The first three have a bit for each address, enum asi_call_type and enum asi_notice_type. */
static struct {
	u64 slaves;
	u64 calls;
	u64 events;
	bool errors;
	bool changes;
} wanted = { .slaves = ~0ULL, .calls = ~0ULL, .events = ~0ULL };

static const char *add_kind(char *word, void *context)
{
	int call = name_index(call_names, trim(word)), event = name_index(notice_names, trim(word));

	if (call >= 0)
		wanted.calls |= BIT(call);
	else if (event >= 0)
		wanted.events |= BIT(event);
	else
		return text("'%.80s' is no kind of call (%s) or of event (%s)", word,
			    names_of(call_names, ~0ULL, ", "), names_of(notice_names, ~0ULL, ", "));
	return NULL;
}

void filter_by_options(void)
{
	wanted.errors = option("errors");
	wanted.changes = option("changes");
	if (!option("kind"))
		return;
	wanted.calls = 0;
	wanted.events = 0;
	need(parse_items(option("kind"), ",", add_kind, NULL));
	if (!wanted.calls && !wanted.events)
		usage("--kind needs at least one kind");
}

/* A list cannot have address 0, but the calls to a new slave there are worth seeing. */
static const char *parse_slaves(const char *word, const struct asi_config *names, u64 *slaves)
{
	unsigned int address;

	if (parse_address(word, &address))
		return parse_list(word, names, slaves);
	*slaves = ASI_BIT(address);
	return NULL;
}

void filter_by_slaves(char **words, const struct asi_config *names)
{
	if (*words)
		wanted.slaves = 0;
	for (; *words; words++) {
		u64 slaves = 0;

		need(parse_slaves(*words, names, &slaves));
		wanted.slaves |= slaves;
	}
}

/* The slaves that were asked for in a file, where a name may come, go or move to another slave. */
static struct {
	struct {
		char *word;
		bool is_known;	/* it has had a meaning at some time */
	} item[ANY_NUMBER];
	unsigned int count;
} asked;

static const char *add_item(char *word, void *context)
{
	if (asked.count == ARRAY_SIZE(asked.item))
		return "that is too many slaves";
	asked.item[asked.count].word = strdup(word);
	return asked.item[asked.count++].word ? NULL : "out of memory";
}

void filter_file_by_slaves(char **words)
{
	for (; *words; words++)
		need(parse_items(*words, ",", add_item, NULL));
	follow_names_in_file(NULL);
}

void follow_names_in_file(const struct asi_config *names)
{
	wanted.slaves = asked.count ? 0 : ~0ULL;
	for (unsigned int i = 0; i < asked.count; i++) {
		u64 slaves = 0, unused;
		const char *wrong = parse_slaves(asked.item[i].word, names, &slaves);

		/* If it is right without the names, then a name has given it a second meaning. */
		if (wrong && !parse_slaves(asked.item[i].word, NULL, &unused))
			usage("%s", wrong);
		asked.item[i].is_known |= !wrong;
		wanted.slaves |= slaves;
	}
}

void check_names_in_file(void)
{
	for (unsigned int i = 0; i < asked.count; i++) {
		if (!asked.item[i].is_known)
			usage("'%.80s' is neither an address nor the name of a slave in this file",
			      asked.item[i].word);
	}
}

/* Returns whether a call differs from the last one of its kind to its address. */
static bool is_change(const struct asi_trace_call *call)
{
	static u32 last[ASI_ADDRESSES][CALL_KINDS];
	u32 *before = &last[call->address % ASI_ADDRESSES][call->call % CALL_KINDS];
	u32 remarks = call->flags & ~(ASI_TRACE_CYCLIC | ASI_TRACE_SEARCH);
	u32 now = remarks << 24 | call->outcome << 16 | call->value << 8 | call->reply;
	/* The first search at an empty address is no news. */
	bool changed = *before ? now != *before : call->outcome != ASI_OUTCOME_NO_REPLY ||
						  is_failed_call(call);

	*before = now;
	return changed;
}

/* A loss always passes, since what is missing might have passed. */
bool passes_filter(const struct entry *entry)
{
	bool is_call = entry->type == ASI_TRACE_CYCLE;
	unsigned int kind = is_call ? entry->call.call : entry->event.type;

	if (entry->type == ASI_TRACE_LOSS)
		return true;
	if (wanted.changes && is_call && !is_change(&entry->call))
		return false;
	return asi_in(is_call ? wanted.calls : wanted.events, min(kind, 63U)) &&
	       (!slaves_of(entry) || slaves_of(entry) & wanted.slaves) &&
	       (!wanted.errors || is_error(entry));
}
