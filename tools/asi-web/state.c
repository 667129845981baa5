// SPDX-License-Identifier: GPL-2.0-only
/* The state of all lines as JSON. It has the words of asictl, so the page need not know them. */
#include <limits.h>
#include <unistd.h>

#include "advice/advice.h"
#include "advice/process.h"
#include "clock.h"
#include "line/slave.h"
#include "names/names.h"
#include "names/order.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "state.h"
#include "watch/watch.h"

/* One program usually has many slaves, and finding its name takes several system calls. */
struct last_owner {
	u32 pid;
	char words[96];
};

static void put_unless_empty(json_object *object, const char *key, const char *value)
{
	if (*value)
		put_text(object, key, value);
}

static void put_points(json_object *object, const struct watched_line *line, unsigned int address)
{
	u32 named = named_points(&line->points, address);
	json_object *array = named ? put_array(object, "points") : NULL;
	unsigned int number;

	asi_for_each(number, named) {
		json_object *four = put_array(array, NULL);
		struct point point = point_at(address, number);

		put_text(four, NULL, side_name(is_output(number)));
		put_text(four, NULL, point_text(&point));
		put_text(four, NULL, line->points.name[address][number]);
		put_text(four, NULL, point_value_text(&line->sample.listing, address, number));
	}
}

static void put_owner(json_object *object, u32 pid, struct last_owner *last)
{
	if (!*last->words || last->pid != pid)
		snprintf(last->words, sizeof(last->words), "%s", named_process_text(pid));
	last->pid = pid;
	put_text(object, "owner", last->words);
}

/* The kernel shows the inputs of a slave as zeros while they are not valid. */
static void put_values(json_object *object, const struct listing *listing,
		       const struct asi_slave_info *info)
{
	bool is_valid = !info->input_bits || asi_in(listing->inputs.valid, info->address);

	if (!(info->flags & ASI_SLAVE_ACTIVE))
		return;
	put_text(object, "inputs", is_valid ? inputs_text(listing, info) : "?");
	put_text(object, "outputs", outputs_text(info));
}

static void put_slave(json_object *object, const struct watched_line *line, unsigned int address,
		      struct last_owner *last)
{
	const struct listing *listing = &line->sample.listing;
	const struct asi_slave_info *info = &listing->info[address];
	struct tally tally = tally_of(&line->sample.counters[address]);

	put_text(object, "address", address_text(address));
	put_unless_empty(object, "name", info->config.name);
	if (codes_of(info))
		put_text(object, "profile", profile_text(codes_of(info)));
	put_text(object, "state", looks[health_of(listing, address)].word);
	put_values(object, listing, info);
	put_points(object, line, address);
	if (asi_in(listing->status.list[ASI_LIST_CLAIMED], address))
		put_owner(object, info->owner, last);
	if (tally.bad)
		put_number(object, "bad_calls", (long long)tally.bad);
	if (tally.dropouts)
		put_number(object, "dropouts", (long long)tally.dropouts);
}

static void put_slaves(json_object *array, const struct watched_line *line)
{
	u64 shown = shown_slaves(&line->sample);
	struct last_owner last = {};

	for (unsigned int place = 0; place < ASI_ADDRESSES; place++) {
		if (asi_in(shown, address_at(place)))
			put_slave(put_object(array, NULL), line, address_at(place), &last);
	}
}

static void put_sentence(const char *sentence, void *array)
{
	put_text(array, NULL, sentence);
}

static void put_sample(json_object *object, const struct watched_line *line)
{
	const struct sample *sample = &line->sample;
	const struct asi_status *status = &sample->listing.status;

	put_text(object, "serial", as_utf8(sample->info.serial));
	put_number(object, "line", sample->info.line);
	put_flag(object, "simulated", sample->info.capabilities & ASI_CAP_SIMULATED);
	put_flag(object, "counts_calls", sample->info.capabilities & ASI_CAP_CALL_RESULTS);
	put_text(object, "phase", name_of(phase_names, status->phase));
	put_text(object, "mode", name_of(mode_names, status->mode));
	if (status->phase == ASI_PHASE_NORMAL)
		put_number(object, "cycle_us", status->cycle_time_us);
	if (sample->supply.op.fields & ASI_FIELD_VOLTAGE)
		put_number(object, "voltage_mv", sample->supply.voltage_mv);
	if (sample->supply.op.fields & ASI_FIELD_SYMMETRY)
		put_number(object, "symmetry", sample->supply.symmetry);
	advise(&sample->listing, put_sentence, put_array(object, "advice"));
	put_slaves(put_array(object, "slaves"), line);
	put_log(put_array(object, "events"), &line->log);
	put_period(put_object(object, "period"), &line->history.open);
}

static void put_line(json_object *object, struct watched_line *line)
{
	pthread_mutex_lock(&line->lock);
	put_text(object, "device", text("asi%u", line->number));
	if (!is_current(line))
		put_text(object, "problem",
			 *line->problem ? as_utf8(line->problem) : "the master does not answer");
	if (line->sample.taken_ms)
		put_sample(object, line);
	pthread_mutex_unlock(&line->lock);
}

void print_state(FILE *out)
{
	json_object *state = json_object_new_object(), *lines, *marks;
	char host[HOST_NAME_MAX + 1] = "";

	gethostname(host, sizeof(host) - 1);
	put_text(state, "host", as_utf8(host));
	put_number(state, "period_s", PERIOD_MS / 1000);
	put_number(state, "periods", PERIODS);
	marks = put_object(state, "marks");
	for (unsigned int i = 0; i < HEALTH_COUNT; i++)
		put_text(marks, looks[i].word, text("%c", looks[i].mark));
	lines = put_array(state, "lines");
	for (struct watched_line *line = watched_lines; line; line = line->next)
		put_line(put_object(lines, NULL), line);
	fputs(json_text(state), out);
	json_object_put(state);
}
