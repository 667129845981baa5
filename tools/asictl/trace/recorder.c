// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flight recorder. It keeps the newest entries in a ring. A fault opens an incident, which is
 * saved a second after its last fault, together with the seconds before its first.
 */
#include <stdlib.h>

#include "cli/command.h"
#include "clock.h"
#include "text/format.h"
#include "text/number.h"

#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "capture.h"
#include "finding.h"
#include "folder.h"
#include "print.h"
#include "recorder.h"

#define AFTER_NS	NS_PER_S
/* A fault that comes this long after an incident's first one begins the next incident. */
#define LONGEST_NS	(4 * NS_PER_S)
/* A call takes 156 us, so a second has at most 6411. The rest is for events. */
#define ENTRIES_PER_S	8000
#define LARGEST_BURST	1000

static struct {
	s64 before_ns;
	struct folder folder;
	struct entry *ring;
	size_t size;
	u64 count;		/* of all the entries so far */
	bool los_tripped;
} recorder;

static struct {
	u32 causes;		/* a bit for each enum cause, or 0 if there is no incident */
	s64 first_ns, last_ns;
	s64 unix_ns;
	u64 first_entry;
	const struct asi_config *names;
	const char *finding;
} incident;

static struct {
	unsigned int errors;		/* so many in a second are a burst */
	s64 time_ns[LARGEST_BURST];	/* a ring of the last errors */
	u64 count;
	s64 seen_ns;			/* when there was last a burst */
} burst;

static unsigned int number_option(const char *name, long long value, long long most)
{
	if (option(name))
		need(parse_number(option(name), 1, most, &value));
	return value;
}

void read_recorder_options(void)
{
	long long before_ms = 5000;

	if (option("before"))
		need(parse_time_ms(option("before"), &before_ms));
	if (before_ms < 1000 || before_ms > 60000)
		usage("--before must be from 1s to 1m");
	recorder.before_ns = before_ms * NS_PER_MS;
	recorder.folder.keep = number_option("keep", 50, 10000);
	burst.errors = number_option("burst", 10, LARGEST_BURST);
}

static const struct entry *entry_at(u64 number)
{
	return &recorder.ring[number % recorder.size];
}

/* Returns the number of the oldest entry from @time_ns on that is still in the ring. */
static u64 first_since(s64 time_ns)
{
	u64 number = recorder.count;

	while (number && recorder.count - number < recorder.size &&
	       entry_at(number - 1)->time_ns >= time_ns)
		number--;
	return number;
}

static void write_incident(FILE *file)
{
	write_capture_head(file, master(), incident.finding);
	for (u64 i = first_since(incident.first_ns - recorder.before_ns); i < recorder.count; i++)
		write_capture_entry(file, entry_at(i), incident.names);
}

/* Of what came before the first fault, only the bad calls and gaps belong to this incident. */
static struct finding examine_incident(void)
{
	struct finding finding = { .causes = incident.causes };

	for (u64 i = first_since(incident.first_ns - NS_PER_S); i < recorder.count; i++) {
		if (entry_at(i)->type != ASI_TRACE_EVENT ||
		    entry_at(i)->time_ns >= incident.first_ns - NS_PER_MS)
			add_to_finding(&finding, entry_at(i));
	}
	return finding;
}

static void print_finding(const struct finding *finding)
{
	json_object *result = json_object_new_object();

	put_text(result, "file", as_utf8(recorder.folder.saved));
	put_number(result, "unix_time_us", incident.unix_ns / 1000);
	put_text(result, "cause", main_cause(finding));
	put_list(result, "slaves", main_slaves(finding));
	put_text(result, "finding", incident.finding);
	print_result(result, text("%s: %s", recorder.folder.saved, incident.finding));
	flush_output();
}

/* A full disk must not end the recorder, and the finding is worth having even without its file. */
static void save_incident(const struct asi_config *names)
{
	struct finding finding = examine_incident();
	u64 slaves = main_slaves(&finding);
	const char *wrong;

	incident.names = names;
	incident.finding = finding_text(&finding, names);
	wrong = save_in_folder(&recorder.folder, incident.unix_ns,
			       hweight64(slaves) != 1 ? main_cause(&finding) :
			       text("%s-%s", main_cause(&finding), address_text(__ffs64(slaves))),
			       write_incident);
	if (wrong)
		note("%s; it was for this: %s", wrong, incident.finding);
	else
		print_finding(&finding);
	incident.causes = 0;
}

/* A line that stays noisy gets one file. The next burst needs a calm second before it. */
static bool begins_burst(s64 time_ns)
{
	s64 seen_ns = burst.seen_ns;

	burst.time_ns[burst.count++ % burst.errors] = time_ns;
	if (burst.count < burst.errors ||
	    time_ns - burst.time_ns[burst.count % burst.errors] > NS_PER_S)
		return false;
	burst.seen_ns = time_ns;
	return !seen_ns || time_ns - seen_ns > NS_PER_S;
}

static enum cause trigger_in(const struct entry *entry)
{
	bool was_tripped = recorder.los_tripped;

	if (entry->type == ASI_TRACE_CYCLE)
		return is_failed_call(&entry->call) && begins_burst(entry->time_ns) ? CAUSE_ERRORS :
										      CAUSE_NONE;
	if (entry->type != ASI_TRACE_EVENT || entry->event.type != ASI_NOTICE_STATE)
		return cause_of(entry);
	recorder.los_tripped = entry->event.flags & ASI_FLAG_LOS_TRIPPED;
	return recorder.los_tripped && !was_tripped ? CAUSE_LOS_TRIPPED : CAUSE_NONE;
}

/* A simulated line can be faster than any real one, and must not overwrite its own fault. */
static void save_if_due(s64 until_ns, const struct asi_config *names)
{
	bool full = recorder.count - incident.first_entry >= recorder.size - ENTRIES_PER_S;

	if (incident.causes && (until_ns > incident.last_ns + AFTER_NS || full))
		save_incident(names);
}

static void record(const struct entry *entry, const struct asi_config *names)
{
	enum cause cause = trigger_in(entry);

	save_if_due(entry->time_ns, names);
	if (cause != CAUSE_NONE && incident.causes &&
	    entry->time_ns > incident.first_ns + LONGEST_NS)
		save_incident(names);
	recorder.ring[recorder.count++ % recorder.size] = *entry;
	if (entry->type == ASI_TRACE_LOSS && entry->loss.cause == ASI_LOSS_OVERRUN)
		note("%s", loss_text(&entry->loss));
	if (cause == CAUSE_NONE)
		return;
	if (!incident.causes) {
		incident.first_ns = entry->time_ns;
		incident.unix_ns = entry->unix_ns;
		incident.first_entry = recorder.count - 1;
	}
	incident.causes |= BIT(cause);
	incident.last_ns = entry->time_ns;
}

const struct follower *start_recorder(const char *directory)
{
	static const struct follower follower = { record, save_if_due, -1 };
	const char *wrong;

	recorder.los_tripped = line_status().flags & ASI_FLAG_LOS_TRIPPED;
	recorder.size = (recorder.before_ns + LONGEST_NS + AFTER_NS) * ENTRIES_PER_S / NS_PER_S;
	recorder.ring = calloc(recorder.size, sizeof(*recorder.ring));
	if (!recorder.ring)
		fail("no-memory", "out of memory");
	recorder.folder.path = directory;
	recorder.folder.master = master();
	wrong = prepare_folder(&recorder.folder);
	if (wrong)
		fail("file", "%s", wrong);
	note("recording the faults of asi%u in %s", master(), directory);
	return &follower;
}
