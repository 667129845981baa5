// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <signal.h>

#include "asictl.h"

#define DEFAULT_WATCHDOG	"500ms"

static volatile sig_atomic_t interrupted;

static void on_signal(int number)
{
	interrupted = 1;
}

static void check_output(const struct point *point, long long value)
{
	struct asi_slave_info info = active_slave(point->address);
	unsigned int bits = point->kind == POINT_BIT ? BIT(point->index) : value;

	if (point->kind == POINT_CHANNEL && point->index >= info.output_channels)
		fail("wrong-profile", "%s, an %s, has no output channel %u",
		     slave_text(point->address), profile_text(&info.codes), point->index);
	if (point->kind != POINT_CHANNEL && bits & ~info.output_bits)
		fail("wrong-profile", "%s, an %s, has no output bit %u", slave_text(point->address),
		     profile_text(&info.codes), __ffs64(bits & ~info.output_bits));
	if (point->kind == POINT_CHANNEL && value > INT16_MAX &&
	    !(info.flags & ASI_SLAVE_TRANSPARENT_OUT))
		fail("bad-value", "the channels of %s are signed: %lld would come out as %d",
		     slave_text(point->address), value, (s16)value);
}

/* Returns the slaves. Nothing is claimed until every word has been found good. */
static u64 collect(char **words, struct asi_outputs *outputs, bool check)
{
	u64 slaves = 0;

	for (; *words; words++) {
		struct point point = {};
		long long value = 0;
		u8 *bits;

		need(parse_assignment(*words, parse_slave, &point, &value));
		if (check)
			check_output(&point, value);
		slaves |= ASI_BIT(point.address);
		bits = &outputs->digital[point.address];
		if (point.kind == POINT_CHANNEL)
			outputs->channel[point.address][point.index] = (s16)value;
		else if (point.kind == POINT_BIT)
			*bits = (*bits & ~BIT(point.index)) | value << point.index;
		else
			*bits = value;
	}
	return slaves;
}

static struct asi_claim *claim_slaves(u64 slaves, unsigned int watchdog_ms)
{
	struct asi *asi = open_device(0);
	struct asi_claim *claim = asi_claim(asi, slaves, watchdog_ms, 0);

	if (!claim && asi_reason() == ASI_REASON_CLAIMED)
		fail("claimed", "process %u has claimed %s", slave_info(asi_culprit()).owner,
		     slave_text(asi_culprit()));
	if (!claim)
		fail_as_libasi();
	asi_close(asi);
	return claim;
}

/* Returns the slaves that were lost on the way. The others are held to the end. */
static u64 hold(struct asi_claim *claim, u64 slaves, long long time_ms, int period_ms)
{
	struct asi_claim_status status = {};
	long long end = now_ms() + time_ms;
	struct asi_inputs inputs = {};
	unsigned int address;
	u64 told = 0;

	while (!interrupted && (now_ms() < end || (!status.sent_commit && inputs.las & slaves) ||
				!inputs.sequence)) {
		if (asi_exchange(claim, &inputs, period_ms) && asi_reason() != ASI_REASON_TIMEOUT &&
		    asi_reason() != ASI_REASON_INTERRUPTED)
			fail_as_libasi();
		asi_claim_read(claim, &status);
		asi_for_each(address, json_wanted ? 0 : status.held & ~told)
			fprintf(stderr, "asictl: %s has left the line; its outputs stay off\n",
				address_text(address));
		told = status.held;
		if (inputs.flags & ASI_FLAG_PAUSED && now_ms() >= end)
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
		need(parse_time_ms(option("for"), &time_ms));
	need(parse_time_ms(option("watchdog") ?: DEFAULT_WATCHDOG, &watchdog_ms));
	if (watchdog_ms < ASI_WATCHDOG_MIN_MS || watchdog_ms > ASI_WATCHDOG_MAX_MS)
		usage("the watchdog is from %d ms to one hour", ASI_WATCHDOG_MIN_MS);
	collect(words, &outputs, false);
	slaves = collect(words, &outputs, true);

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	claim = claim_slaves(slaves, watchdog_ms);
	*asi_outputs(claim) = outputs;
	lost = hold(claim, slaves, time_ms, (int)min(watchdog_ms / 4, 50LL));
	asi_release(claim);
	if (lost)
		fail("slave-lost", "%s did not keep its outputs all the time", list_text(lost));
	print_result(NULL, NULL);
}

const struct command set_command = {
	"set", set, 1, ANY_NUMBER, "for= watchdog=",
	"[--for TIME] [--watchdog TIME] POINT=VALUE...",
	"drive outputs until interrupted, or for a time",
	"It claims whole slaves; their other outputs are off. When it ends, or stalls for longer\n"
	"than the watchdog (500ms), they get their fail-safe values. TIME is 500ms, 2s or 1m.",
};
