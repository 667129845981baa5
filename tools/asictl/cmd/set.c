// SPDX-License-Identifier: GPL-2.0-only
/* asictl set: claim slaves and drive their outputs. */
#include <libasi.h>
#include <limits.h>
#include <signal.h>

#include "advice/process.h"
#include "cli/command.h"
#include "clock.h"
#include "names/point.h"
#include "text/format.h"
#include "text/number.h"
#include "text/typed.h"

#include "../master/arguments.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"
#include "helpers/points.h"

#define DEFAULT_WATCHDOG	"500ms"

static volatile sig_atomic_t interrupted;

static void on_signal(int number)
{
	interrupted = 1;
}

static void apply(const struct assignment *each, struct asi_outputs *outputs)
{
	const struct point *point = &each->point;
	u8 *bits = &outputs->digital[point->address];

	if (point->kind == POINT_CHANNEL)
		outputs->channel[point->address][point->index] = (s16)each->value;
	else if (point->kind == POINT_BIT)
		*bits = (*bits & ~BIT(point->index)) | each->value << point->index;
	else
		*bits = each->value;
}

/* Parses and checks every POINT=VALUE before anything is claimed. Returns the slaves to claim. */
static u64 collect(char **words, struct asi_outputs *outputs)
{
	static struct assignment given[ANY_NUMBER];
	u64 slaves = 0;

	for (int i = 0; words[i]; i++)
		need(parse_assignment(words[i], point_names_for(words[i], true), &given[i]));
	for (int i = 0; words[i]; i++) {
		struct asi_slave_info info = active_slave(given[i].point.address);

		check_point(&info, true, &given[i].point, given[i].value);
		apply(&given[i], outputs);
		slaves |= ASI_BIT(info.address);
	}
	return slaves;
}

/* A bare number is in seconds here, but libasi counts in milliseconds. Warn of a large one. */
static void read_time(const char *name, const char *word, long long *ms)
{
	need(parse_time_ms(word, ms));
	if (!word[strspn(word, DIGITS)] && *ms >= 10000)
		note("--%s %s is taken as %s seconds; write %ss for that, or %sms", name, word,
		     word, word, word);
}

static struct asi_claim *claim_slaves(u64 slaves, unsigned int watchdog_ms)
{
	struct asi *asi = open_device(0);
	struct asi_claim *claim = asi_claim(asi, slaves, watchdog_ms, 0);

	if (!claim && asi_reason() == ASI_REASON_CLAIMED)
		fail("claimed", "%s has claimed %s", process_text(slave_info(asi_culprit()).owner),
		     slave_text(asi_culprit()));
	if (!claim)
		fail_as_libasi();
	asi_close(asi);
	return claim;
}

static void tell_losses(u64 slaves)
{
	unsigned int address;

	asi_for_each(address, json_wanted ? 0 : slaves)
		note("%s has left the line; once it is back, %s", address_text(address),
		     line_config()->slave[address].failsafe == ASI_FAILSAFE_VALUE ?
		     "it outputs its stated fail-safe values" : "its outputs are off");
}

/*
 * Commits the outputs again and again, until the time is up or a signal arrives. Returns the slaves
 * that were lost meanwhile; the other slaves are still driven until the end.
 */
static u64 drive(struct asi_claim *claim, u64 slaves, long long time_ms, int period_ms)
{
	struct asi_claim_status status = {};
	long long end = now_ms() + time_ms;
	struct asi_inputs inputs = {};
	bool paused = false;
	u64 told = 0;

	while (!interrupted && (now_ms() < end || (!status.sent_commit && inputs.las & slaves) ||
				!inputs.sequence)) {
		if (asi_exchange(claim, &inputs, period_ms) && asi_reason() != ASI_REASON_TIMEOUT &&
		    asi_reason() != ASI_REASON_INTERRUPTED)
			fail_as_libasi();
		asi_claim_read(claim, &status);
		tell_losses(status.held & ~told);
		told = status.held;
		if (inputs.flags & ASI_FLAG_PAUSED && !paused && !json_wanted)
			note("the line is paused, so fail-safe values apply until 'asictl resume'");
		paused = inputs.flags & ASI_FLAG_PAUSED;
		if (paused && now_ms() >= end)
			break;
	}
	return told;
}

static void set(char **words)
{
	struct sigaction action = { .sa_handler = on_signal };
	long long time_ms = LLONG_MAX / 2, watchdog_ms = 0;
	struct asi_outputs outputs = {};
	struct asi_claim *claim;
	u64 slaves, lost;

	if (option("for"))
		read_time("for", option("for"), &time_ms);
	read_time("watchdog", option("watchdog") ?: DEFAULT_WATCHDOG, &watchdog_ms);
	if (watchdog_ms < ASI_WATCHDOG_MIN_MS || watchdog_ms > ASI_WATCHDOG_MAX_MS)
		usage("the watchdog is from %d ms to one hour", ASI_WATCHDOG_MIN_MS);
	slaves = collect(words, &outputs);

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	claim = claim_slaves(slaves, watchdog_ms);
	*asi_outputs(claim) = outputs;
	lost = drive(claim, slaves, time_ms, (int)min(watchdog_ms / 4, 50LL));
	asi_release(claim);
	if (lost)
		fail("slave-lost", "%s did not keep its outputs all the time", list_text(lost));
	print_result(NULL, NULL);
}

const struct command set_command = {
	"set", set, 1, ANY_NUMBER, "for= watchdog=",
	"[--for TIME] [--watchdog TIME] POINT=VALUE...",
	"drive outputs until interrupted, or for a time",
	"The command claims each slave that you name, and outputs of it that you do not\n"
	"set are off. When the command ends, or stalls for longer than the watchdog time\n"
	"(500ms by default), the slaves get their fail-safe values;\n"
	"with 'failsafe hold' they keep their last outputs. A TIME is written as 500ms,\n"
	"2s or 1m.",
};
