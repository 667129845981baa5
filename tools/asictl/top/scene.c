// SPDX-License-Identifier: GPL-2.0-only
/* Gathering what top shows. It only reads from the master, and needs no privilege. */
#include <asi/netlink.h>
#include <libasi.h>
#include <stdio.h>
#include <time.h>

#include "advice/advice.h"
#include "clock.h"
#include "json/notice.h"
#include "line/listing.h"
#include "text/text.h"

#include "../master/events.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "scene.h"
#include "screen.h"

#define SAMPLE_MS	1000

static void keep_counters(int number, void *argument, void *context)
{
	const struct asi_counters *counters = argument;
	struct tally *tally = context;

	tally[asi_is_address(counters->address) ? counters->address : WHOLE_LINE] =
		tally_of(counters);
}

static void read_counters(struct tally *total)
{
	struct asi_counters counters = { .address = ASI_ADDRESS_NONE };

	/* If the master has no counters, top still shows everything else. */
	if (try_request(ASI_CMD_GET_COUNTERS, &counters))
		return;
	counters.address = ASI_ADDRESS_NONE;
	keep_counters(0, &counters, total);
	dump_addresses(ASI_CMD_GET_COUNTERS, keep_counters, total);
}

/*
 * Error rates cover only the last RATE_SECONDS. Over a longer time, the many good calls would hide
 * a cable that has just gone bad.
 */
static void sample_counters(struct scene *scene)
{
	static struct tally history[RATE_SECONDS][ASI_ADDRESSES];
	static unsigned int samples;
	const struct tally *oldest = history[samples < RATE_SECONDS ? 0 : samples % RATE_SECONDS];

	read_counters(scene->total);
	for (unsigned int i = 0; i < ASI_ADDRESSES; i++)
		scene->recent[i] = tally_since(&oldest[i], &scene->total[i]);
	memcpy(history[samples++ % RATE_SECONDS], scene->total, sizeof(scene->total));
}

static void keep_advice(const char *sentence, void *context)
{
	struct scene *scene = context;

	if (scene->advice_count < MAX_ADVICE)
		snprintf(scene->advice[scene->advice_count++], MESSAGE_BYTES, "%s", sentence);
}

static void take_advice(struct scene *scene)
{
	const struct listing *listing = &scene->listing;

	scene->advice_count = 0;
	advise(listing, keep_advice, scene);
	if (!listing->has_channels && listing->status.list[ASI_LIST_ANALOG])
		keep_advice(text("To see input channels, be root or in the group that owns "
				 "/dev/asi%u.", master()), scene);
}

void update_scene(struct scene *scene, const struct asi *asi)
{
	static long long next_sample;
	u32 sequence = scene->listing.status.event_sequence;
	bool due = now_ms() >= next_sample;

	read_listing(&scene->listing, asi);
	if (due || sequence != scene->listing.status.event_sequence)
		take_advice(scene);
	if (!due)
		return;
	next_sample = now_ms() + SAMPLE_MS;
	sample_counters(scene);
	scene->supply = (struct asi_supply){};
	try_request(ASI_CMD_GET_SUPPLY, &scene->supply);
}

static void log_event(struct scene *scene, long long age_ms, enum style style, bool notable,
		      const char *words)
{
	struct logged_event *event = &scene->events[scene->event_count++ % MAX_EVENTS];
	time_t then = time(NULL) - age_ms / 1000;
	char clock[32];

	strftime(clock, sizeof(clock), age_ms < 12 * 3600000LL ? "%T" : "%F %T", localtime(&then));
	snprintf(event->words, MESSAGE_BYTES, "%s %s", clock, words);
	event->style = style;
	event->notable = notable;
}

void log_notice(struct scene *scene, const struct asi_notice *notice)
{
	log_event(scene, now_ms() - (long long)(notice->time_ns / 1000000),
		  notice->type == ASI_NOTICE_FAULT ? STYLE_BAD : STYLE_PLAIN,
		  is_notable(&scene->logged, notice), notice_text(line_config(), notice));
}

void start_log(struct scene *scene)
{
	const struct asi_status *status = &scene->listing.status;
	struct asi_notice notice = last_fault(status);

	scene->logged = (struct told_state){ status->phase, status->mode };
	if (notice.fault)
		log_notice(scene, &notice);
}

void log_overrun(struct scene *scene)
{
	log_event(scene, 0, STYLE_WARNING, true, OVERRUN);
}
