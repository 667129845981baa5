// SPDX-License-Identifier: GPL-2.0-only
/* Summing samples up in periods, and keeping those of the last hour. */
#include <stdlib.h>

#include "line/slave.h"
#include "text/format.h"
#include "text/text.h"

#include "history.h"

static void widen(struct range *range, int value)
{
	range->least = range->known ? min(range->least, value) : value;
	range->most = range->known ? max(range->most, value) : value;
	range->known = true;
}

static void put_range(json_object *object, const char *key, const struct range *range)
{
	json_object *pair;

	if (!range->known)
		return;
	pair = put_array(object, key);
	put_number(pair, NULL, range->least);
	put_number(pair, NULL, range->most);
}

static void put_channel_ranges(json_object *object, const struct range (*ranges)[ASI_CHANNELS])
{
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
			if (ranges[address][i].known)
				put_range(object, text("%s:%u", address_text(address), i),
					  &ranges[address][i]);
		}
	}
}

/* Slaves without errors are left out, since on a healthy line that is all of them. */
static void put_calls(json_object *object, const struct tally *calls)
{
	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		json_object *three;

		if (i != WHOLE_LINE && !calls[i].bad && !calls[i].dropouts)
			continue;
		three = put_array(object, i == WHOLE_LINE ? "line" : address_text(i));
		put_number(three, NULL, (long long)calls[i].good);
		put_number(three, NULL, (long long)calls[i].bad);
		put_number(three, NULL, (long long)calls[i].dropouts);
	}
}

void put_period(json_object *object, const struct period *period)
{
	put_number(object, "number", period->number);
	put_range(object, "cycle_us", &period->cycle_us);
	put_range(object, "voltage_mv", &period->voltage_mv);
	put_calls(put_object(object, "calls"), period->calls);
	put_channel_ranges(put_object(object, "input"), period->channel[false]);
	put_channel_ranges(put_object(object, "output"), period->channel[true]);
}

static void close_period(struct history *history)
{
	typeof(*history->closed) *place = &history->closed[history->open.number % PERIODS];
	json_object *object = json_object_new_object();

	put_period(object, &history->open);
	free(place->json);
	place->json = strdup(json_text(object));
	place->number = history->open.number;
	json_object_put(object);
}

static void add_channels(struct period *period, const struct listing *listing, unsigned int address)
{
	const struct asi_slave_info *info = &listing->info[address];

	for (unsigned int i = 0; i < info->input_channels; i++) {
		if (listing->inputs.channel_status[address] & ASI_CHANNEL_VALID(i))
			widen(&period->channel[false][address][i],
			      channel_value(&listing->inputs, info, i));
	}
	for (unsigned int i = 0; i < info->output_channels; i++)
		widen(&period->channel[true][address][i],
		      info->flags & ASI_SLAVE_TRANSPARENT_OUT ? (u16)info->channel_outputs[i] :
								info->channel_outputs[i]);
}

/* What had been counted before the first sample belongs to no period. */
static void add_calls(struct history *history, const struct sample *sample)
{
	for (unsigned int i = 0; i < ASI_ADDRESSES; i++) {
		struct tally total = tally_of(&sample->counters[i]);
		struct tally before = history->begun ? history->total[i] : total;
		struct tally news = tally_since(&before, &total);

		history->open.calls[i].good += news.good;
		history->open.calls[i].bad += news.bad;
		history->open.calls[i].dropouts += news.dropouts;
		history->total[i] = total;
	}
}

/* A single long cycle falls between two samples, but shows if it is the longest so far. */
static void add_cycle(struct history *history, const struct asi_status *status)
{
	if (status->phase == ASI_PHASE_NORMAL && status->cycle_time_us)
		widen(&history->open.cycle_us, (int)status->cycle_time_us);
	if (history->begun && status->cycle_time_max_us > history->longest_cycle_us)
		widen(&history->open.cycle_us, (int)status->cycle_time_max_us);
	history->longest_cycle_us = status->cycle_time_max_us;
}

void add_to_history(struct history *history, const struct sample *sample)
{
	const struct asi_status *status = &sample->listing.status;
	unsigned int address;

	if (history->begun && history->open.number != sample->taken_ms / PERIOD_MS) {
		close_period(history);
		memset(&history->open, 0, sizeof(history->open));
	}
	history->open.number = sample->taken_ms / PERIOD_MS;
	add_calls(history, sample);
	add_cycle(history, status);
	if (sample->supply.op.fields & ASI_FIELD_VOLTAGE)
		widen(&history->open.voltage_mv, (int)sample->supply.voltage_mv);
	asi_for_each(address, status->list[ASI_LIST_LAS])
		add_channels(&history->open, &sample->listing, address);
	history->begun = true;
}

void clear_history(struct history *history)
{
	for (unsigned int i = 0; i < PERIODS; i++)
		free(history->closed[i].json);
	memset(history, 0, sizeof(*history));
}

void print_history(FILE *out, const struct history *history, long long first, unsigned int most)
{
	long long number = max(first, history->open.number - PERIODS);
	unsigned int count = 0;

	fputs("{\"periods\":[", out);
	for (; number < history->open.number && count < most; number++) {
		const typeof(*history->closed) *place = &history->closed[number % PERIODS];

		if (place->json && place->number == number)
			fprintf(out, "%s%s", count++ ? "," : "", place->json);
	}
	fprintf(out, "],\"next\":%lld}", min(number, history->open.number));
}
