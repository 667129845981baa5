// SPDX-License-Identifier: GPL-2.0-only
/* Summing up the entries around a fault in one line: what has happened, and where to look. */
#include <stdio.h>

#include "clock.h"
#include "names/meaning.h"
#include "text/format.h"
#include "text/text.h"

#include "finding.h"

/* Slaves that are cut off at once are lost within a few cycles of each other. */
#define TOGETHER_NS	(100 * NS_PER_MS)
#define MOST_NAMED	6

static const struct {
	const char *name;
	u8 fault;
	const char *words;	/* the slaves follow, if there are any */
} causes[] = {
	[CAUSE_MASTER]		= { "master", ASI_FAULT_MASTER, "the card stopped responding" },
	[CAUSE_HOST_WATCHDOG]	= { "host-watchdog", ASI_FAULT_HOST_WATCHDOG,
				    "the card's watchdog expired, as this computer was too late" },
	[CAUSE_POWER]		= { "power", ASI_FAULT_POWER, "the line's power failed" },
	[CAUSE_EARTH]		= { "earth", ASI_FAULT_EARTH, "a wire touched earth" },
	[CAUSE_DUPLICATE]	= { "duplicate", ASI_FAULT_DUPLICATE, "two slaves answered at " },
	[CAUSE_SLAVE_LOST]	= { "slave-lost", ASI_FAULT_SLAVE_LOST, NULL },
	[CAUSE_LOS_TRIPPED]	= { "los-tripped", ASI_FAULT_NONE,
				    "a configuration error took the line offline" },
	[CAUSE_CLAIM_WATCHDOG]	= { "claim-watchdog", ASI_FAULT_CLAIM_WATCHDOG,
				    "a program was too late, which tripped its claim on " },
	[CAUSE_ERRORS]		= { "errors", ASI_FAULT_NONE, NULL },
};

enum cause cause_of(const struct entry *entry)
{
	enum cause cause = 0;

	if (entry->type != ASI_TRACE_EVENT || entry->event.type != ASI_NOTICE_FAULT)
		return CAUSE_NONE;
	while (cause < CAUSE_NONE && causes[cause].fault != entry->event.fault)
		cause++;
	return cause;
}

static unsigned int errors_at(const struct finding *finding, u64 slaves)
{
	unsigned int address, count = 0;

	asi_for_each(address, slaves)
		count += finding->errors[address];
	return count;
}

static void add_event(struct finding *finding, const struct entry *entry)
{
	const struct asi_trace_event *event = &entry->event;
	enum cause cause = cause_of(entry);

	if (cause != CAUSE_NONE) {
		finding->causes |= BIT(cause);
		finding->slaves[cause] |= event->slaves;
	}
	if (cause == CAUSE_SLAVE_LOST) {
		if (!finding->losses++) {
			finding->first_loss_ns = entry->time_ns;
			finding->errors_before_loss = errors_at(finding, event->slaves);
		}
		finding->last_loss_ns = entry->time_ns;
		finding->away |= event->slaves;
	}
	if (event->type == ASI_NOTICE_CLAIM && event->claim_state == ASI_CLAIM_TRIPPED)
		finding->slaves[CAUSE_CLAIM_WATCHDOG] |= event->slaves;
	if (event->type == ASI_NOTICE_LIST && event->list == ASI_LIST_LAS &&
	    event->slaves & finding->away) {
		finding->away &= ~event->slaves;
		finding->back_ns = entry->time_ns;
	}
}

void add_to_finding(struct finding *finding, const struct entry *entry)
{
	if (entry->type == ASI_TRACE_EVENT) {
		add_event(finding, entry);
	} else if (entry->type == ASI_TRACE_LOSS) {
		finding->has_gap = true;
	} else if (is_failed_call(&entry->call)) {
		finding->errors[entry->address]++;
		finding->slaves[CAUSE_ERRORS] |= ASI_BIT(entry->address);
	}
}

const char *main_cause(const struct finding *finding)
{
	return causes[__ffs64(finding->causes)].name;
}

u64 main_slaves(const struct finding *finding)
{
	return finding->slaves[__ffs64(finding->causes)];
}

/* Returns words such as "2, 3 (Lamps) and 3B (Gate)", or for many slaves "1-12". */
static const char *slaves_text(u64 slaves, const struct asi_config *names)
{
	char *joined = text("%s", "");
	unsigned int address;

	if (hweight64(slaves) > MOST_NAMED)
		return list_text(slaves);
	while (asi_list_pop(&slaves, &address))
		append(joined, "%s%s", !*joined ? "" : slaves ? ", " : " and ",
		       named_text(names, address));
	return joined;
}

static const char *return_text(const struct finding *finding, const struct asi_config *names)
{
	bool all = finding->away == finding->slaves[CAUSE_SLAVE_LOST];

	if (!finding->away)
		return text("back after %lld ms",
			    (finding->back_ns - finding->last_loss_ns) / NS_PER_MS);
	return text("%s%snot back after %lld ms", all ? "" : slaves_text(finding->away, names),
		    all ? "" : " ", (finding->end_ns - finding->last_loss_ns) / NS_PER_MS);
}

static const char *losses_text(const struct finding *finding, const struct asi_config *names)
{
	u64 lost = finding->slaves[CAUSE_SLAVE_LOST];
	u64 others = finding->slaves[CAUSE_ERRORS] & ~lost;
	bool together = finding->last_loss_ns - finding->first_loss_ns <= TOGETHER_NS;
	bool is_explained = __ffs64(finding->causes) != CAUSE_SLAVE_LOST;
	bool alone = hweight64(lost) == 1;
	char *words = text("%s ", slaves_text(lost, names));

	if (!alone)
		append(words, "were lost %s", together ? "together" : "at different times");
	else if (finding->losses > 1)
		append(words, "was lost %u times", finding->losses);
	else
		append(words, "was lost after %u bad calls", finding->errors_before_loss);
	append(words, " (%s)", return_text(finding, names));
	if (others)
		append(words, ", and %s had errors too", slaves_text(others, names));
	else if (is_explained)
		return words;
	else if (alone)
		append(words, ", and no other slave had errors, so check its own connection");
	else if (together)
		append(words, ", so check the cable that they share");
	return words;
}

static const char *errors_text(const struct finding *finding, const struct asi_config *names)
{
	u64 slaves = finding->slaves[CAUSE_ERRORS];
	unsigned int address, worst = __ffs64(slaves);

	if (hweight64(slaves) == 1)
		return text("a burst of %u bad calls, all to %s", finding->errors[worst],
			    named_text(names, worst));
	asi_for_each(address, slaves) {
		if (finding->errors[address] > finding->errors[worst])
			worst = address;
	}
	return text("a burst of %u bad calls to %s, of which %s had the most, %u",
		    errors_at(finding, slaves), slaves_text(slaves, names),
		    named_text(names, worst), finding->errors[worst]);
}

static const char *cause_text(const struct finding *finding, enum cause cause,
			      const struct asi_config *names)
{
	if (cause == CAUSE_SLAVE_LOST)
		return losses_text(finding, names);
	if (cause == CAUSE_ERRORS)
		return errors_text(finding, names);
	return text("%s%s", causes[cause].words, slaves_text(finding->slaves[cause], names));
}

/* Each part calls text() often, so the line is not kept in the ring of text(). */
const char *finding_text(const struct finding *finding, const struct asi_config *names)
{
	/* A lost slave has always had bad calls, and its words count those. */
	u32 told = finding->causes & ~(finding->losses ? BIT(CAUSE_ERRORS) : 0);
	static char line[8192];
	unsigned int cause;
	size_t used = 0;

	asi_for_each(cause, told) {
		snprintf(line + used, sizeof(line) - used, "%s%s", used ? "; " : "",
			 cause_text(finding, cause, names));
		used = strlen(line);
	}
	if (finding->has_gap)
		snprintf(line + used, sizeof(line) - used, "; the trace has a gap");
	return line;
}
