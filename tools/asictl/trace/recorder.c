// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flight recorder. It keeps the newest entries in a ring. A fault opens an incident, which is
 * saved a second after its last fault, together with the seconds before its first.
 */
#include <signal.h>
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
/* The same fault gets this many files in a row, and then one in each REPEAT_NS. */
#define REPEATS		10
#define REPEAT_NS	(360 * NS_PER_S)

static struct {
	s64 before_ns;
	struct folder folder;
	struct entry *ring;
	size_t size;
	u64 count;		/* of all the entries so far */
	bool los_tripped;
} recorder;

struct incident {
	u32 causes;		/* a bit for each enum cause, or 0 if there is no incident */
	s64 first_ns, last_ns;	/* the times of its first and its last cause */
	s64 unix_ns;
	u64 first_entry;
};

/* The one that takes new causes, and an earlier one that only waits for its last second. */
static struct incident open_incident, closed_incident;

/* What write_incident() is to write. */
static struct {
	const struct incident *incident;
	const struct asi_config *names;
	const char *finding;
} saving;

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
	u64 first = first_since(saving.incident->first_ns - recorder.before_ns);

	write_capture_head(file, master(), saving.finding);
	for (u64 i = first; i < recorder.count; i++)
		write_capture_entry(file, entry_at(i), saving.names);
}

/* The faults before and after an incident belong to other incidents. */
static struct finding examine(const struct incident *incident)
{
	struct finding finding = { .causes = incident->causes };

	finding.end_ns = min(incident->last_ns + AFTER_NS, clock_ns(CLOCK_MONOTONIC));
	for (u64 i = first_since(incident->first_ns - NS_PER_S); i < recorder.count; i++) {
		const struct entry *entry = entry_at(i);
		bool is_early = entry->time_ns < incident->first_ns - NS_PER_MS;
		bool is_late = entry->time_ns > incident->last_ns && cause_of(entry) != CAUSE_NONE;

		if (entry->type != ASI_TRACE_EVENT || (!is_early && !is_late))
			add_to_finding(&finding, entry);
	}
	return finding;
}

/* A slave that fails every few seconds would otherwise wear out a flash card within months. */
static bool deserves_file(const struct finding *finding, s64 time_ns)
{
	static s64 paid_until_ns[CAUSE_NONE][ASI_ADDRESSES];
	u64 slaves = main_slaves(finding);
	s64 *paid_ns = &paid_until_ns[__ffs64(finding->causes)]
				     [hweight64(slaves) == 1 ? __ffs64(slaves) : ASI_ADDRESS_B];

	if (*paid_ns - time_ns > (REPEATS - 1) * REPEAT_NS)
		return false;
	*paid_ns = max(*paid_ns, time_ns) + REPEAT_NS;
	return true;
}

/* The recorder goes on even if its output cannot be written. */
static void print_finding(const struct finding *finding, const char *path)
{
	json_object *result = json_object_new_object();

	put_text(result, "file", path ? as_utf8(path) : NULL);
	put_number(result, "unix_time_us", saving.incident->unix_ns / 1000);
	put_text(result, "cause", main_cause(finding));
	put_list(result, "slaves", main_slaves(finding));
	put_text(result, "finding", saving.finding);
	print_result(result, text("%s: %s", path ?: "again, not saved", saving.finding));
	if (fflush(stdout) || ferror(stdout))
		note("cannot print this finding: %s", saving.finding);
	clearerr(stdout);
}

/* A full disk must not end the recorder, and the finding is worth having even without its file. */
static void save(struct incident *incident, const struct asi_config *names)
{
	struct finding finding = examine(incident);
	bool wanted = deserves_file(&finding, incident->first_ns);
	u64 slaves = main_slaves(&finding);
	const char *wrong = NULL;

	saving = (typeof(saving)){ incident, names, finding_text(&finding, names) };
	if (wanted)
		wrong = save_in_folder(&recorder.folder, incident->unix_ns,
				       hweight64(slaves) != 1 ? main_cause(&finding) :
				       text("%s-%s", main_cause(&finding), list_text(slaves)),
				       write_incident);
	if (wrong)
		note("%s; it was for this: %s", wrong, saving.finding);
	else
		print_finding(&finding, wanted ? recorder.folder.saved : NULL);
	incident->causes = 0;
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
static bool is_due(const struct incident *incident, s64 until_ns)
{
	return incident->causes &&
	       (until_ns > incident->last_ns + AFTER_NS ||
		recorder.count - incident->first_entry >= recorder.size - ENTRIES_PER_S);
}

static void save_if_due(s64 until_ns, const struct asi_config *names)
{
	if (is_due(&closed_incident, until_ns))
		save(&closed_incident, names);
	if (is_due(&open_incident, until_ns))
		save(&open_incident, names);
}

static void add_cause(enum cause cause, const struct entry *entry)
{
	if (open_incident.causes && entry->time_ns > open_incident.first_ns + LONGEST_NS) {
		closed_incident = open_incident;
		open_incident.causes = 0;
	}
	if (!open_incident.causes)
		open_incident = (struct incident){ .first_ns = entry->time_ns,
						   .unix_ns = entry->unix_ns,
						   .first_entry = recorder.count };
	open_incident.causes |= BIT(cause);
	open_incident.last_ns = entry->time_ns;
}

static void record(const struct entry *entry, const struct asi_config *names)
{
	enum cause cause = trigger_in(entry);

	save_if_due(entry->time_ns, names);
	if (cause != CAUSE_NONE)
		add_cause(cause, entry);
	recorder.ring[recorder.count++ % recorder.size] = *entry;
	if (entry->type == ASI_TRACE_LOSS && entry->loss.cause == ASI_LOSS_OVERRUN)
		note("%s", loss_text(&entry->loss));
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
	signal(SIGPIPE, SIG_IGN);
	note("recording the faults of asi%u in %s", master(), directory);
	return &follower;
}
