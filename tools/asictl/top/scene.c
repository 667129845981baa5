// SPDX-License-Identifier: GPL-2.0-only
/* Gathering what top shows. It only reads from the master, and needs no privilege. */
#include <asi/netlink.h>
#include <libasi.h>
#include <stdio.h>
#include <time.h>

#include "advice/advice.h"
#include "clock.h"
#include "line/listing.h"
#include "text/text.h"

#include "../master/events.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "../output/notice.h"
#include "../output/result.h"
#include "scene.h"
#include "screen.h"

#define SAMPLE_MS	1000

/* Changes of the other lists follow from these, or from a fault that has an event of its own. */
#define NOTABLE_LISTS	(BIT(ASI_LIST_LDS) | BIT(ASI_LIST_LAS) | BIT(ASI_LIST_SAFETY_TRIPPED) | \
			 BIT(ASI_LIST_WARNING) | BIT(ASI_LIST_UNAVAILABLE))

static void keep_counters(int number, void *argument, void *context)
{
	const struct asi_counters *counters = argument;
	struct tally *tally = context;

	tally += asi_is_address(counters->address) ? counters->address : WHOLE_LINE;
	*tally = (struct tally){ .good = counters->value[ASI_COUNTER_GOOD],
				 .dropouts = counters->value[ASI_COUNTER_DROPOUTS] };
	for (unsigned int i = ASI_COUNTER_RETRIED; i <= ASI_COUNTER_PARITY; i++)
		tally->bad += counters->value[i];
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
	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		struct tally *recent = &scene->recent[i];

		*recent = scene->total[i];
		/* If a counter has gone down, it was reset, and its total is the recent count. */
		if (recent->good >= oldest[i].good && recent->bad >= oldest[i].bad) {
			recent->good -= oldest[i].good;
			recent->bad -= oldest[i].bad;
		}
	}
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

static bool is_notable(const struct scene *scene, const struct asi_notice *notice)
{
	if (notice->type == ASI_NOTICE_LIST)
		return asi_in(NOTABLE_LISTS, notice->list % ASI_LIST_SLOTS);
	if (notice->type == ASI_NOTICE_STATE)
		return notice->phase != scene->logged_phase || notice->mode != scene->logged_mode;
	return notice->type != ASI_NOTICE_PARAMETER;
}

void log_notice(struct scene *scene, const struct asi_notice *notice)
{
	json_object *unused = json_object_new_object();

	log_event(scene, now_ms() - (long long)(notice->time_ns / 1000000),
		  notice->type == ASI_NOTICE_FAULT ? STYLE_BAD : STYLE_PLAIN,
		  is_notable(scene, notice), put_notice(unused, line_config(), notice));
	json_object_put(unused);
	if (notice->type == ASI_NOTICE_STATE) {
		scene->logged_phase = notice->phase;
		scene->logged_mode = notice->mode;
	}
}

/* The log begins with the last fault, which is the only earlier event that the kernel remembers. */
void start_log(struct scene *scene)
{
	const struct asi_status *status = &scene->listing.status;
	struct asi_notice notice = {
		.op.fields = ASI_HAS_FAULT,
		.type = ASI_NOTICE_FAULT,
		.time_ns = status->fault_time_ns,
		.fault = status->fault,
		.address = status->fault_address,
	};

	scene->logged_phase = status->phase;
	scene->logged_mode = status->mode;
	if (asi_is_address(notice.address))
		notice.op.fields |= ASI_HAS_ADDRESS;
	if (notice.fault)
		log_notice(scene, &notice);
}

void log_overrun(struct scene *scene)
{
	log_event(scene, 0, STYLE_WARNING, true, OVERRUN);
}
