// SPDX-License-Identifier: GPL-2.0-only
/* Publishing snapshots of a line in the page that programs map. */
#include <linux/poll.h>

#include "sample.h"
#include "snapshot.h"
#include "watch.h"

static_assert(sizeof(struct asi_input_map) <= ASI_MAP_SIZE && ASI_MAP_SIZE <= PAGE_SIZE);

/* A new value of a channel is no reason by itself. It appears with the next cycle. */
static bool is_outdated(const struct asi_inputs *shown, const struct asi_line *line)
{
	const struct asi_summary *summary = &line->derived->summary;
	const struct asi_line_inputs *inputs = &line->inputs;

	return shown->cycle != line->cycle || shown->missed_cycles != line->missed_cycles ||
	       shown->cycle_time_us != line->cycle_time_us || shown->phase != line->phase ||
	       shown->flags != summary->flags || shown->mode != summary->mode ||
	       shown->lds != summary->lds || shown->las != summary->las ||
	       shown->lpf != summary->lpf || shown->lps != line->derived->lps ||
	       shown->lce != line->derived->lce || shown->valid != inputs->valid ||
	       memcmp(shown->digital, inputs->digital, sizeof(inputs->digital)) ||
	       memcmp(shown->channel_status, inputs->channel_status,
		      sizeof(inputs->channel_status));
}

static void fill_snapshot(struct asi_inputs *snapshot, const struct asi_line *line)
{
	const struct asi_summary *summary = &line->derived->summary;
	const struct asi_line_inputs *inputs = &line->inputs;

	snapshot->cycle = line->cycle;
	snapshot->missed_cycles = line->missed_cycles;
	snapshot->cycle_time_us = line->cycle_time_us;
	snapshot->phase = line->phase;
	snapshot->flags = summary->flags;
	snapshot->mode = summary->mode;
	snapshot->lds = summary->lds;
	snapshot->las = summary->las;
	snapshot->lpf = summary->lpf;
	snapshot->lps = line->derived->lps;
	snapshot->lce = line->derived->lce;
	snapshot->valid = inputs->valid;
	memcpy(snapshot->digital, inputs->digital, sizeof(inputs->digital));
	memcpy(snapshot->channel_status, inputs->channel_status, sizeof(inputs->channel_status));
}

/* The channels are most of a snapshot. On a line without analog slaves they just stay zero. */
static void fill_channels(struct asi_inputs *snapshot, const struct asi_line *line,
			  bool *has_channels)
{
	if (line->derived->analog || *has_channels)
		memcpy(snapshot->channel, line->inputs.channel, sizeof(snapshot->channel));
	*has_channels = line->derived->analog;
}

/* If the line has changed, write the copy that programs are not reading, and switch them to it. */
void asi_snapshot_publish(struct asi_master *master, u64 now)
{
	const struct asi_inputs *before = asi_newest_snapshot(master);
	struct asi_inputs *next;

	if (!is_outdated(before, master->line))
		return;
	next = &master->map->copy[++master->snapshots & 1];

	/* A slow reader that sees this copy change must also see the last advance of the latch. */
	smp_wmb();
	next->sequence = master->snapshots;
	next->time_ns = now;
	fill_snapshot(next, master->line);
	fill_channels(next, master->line, &master->has_channels[master->snapshots & 1]);
	/* This pairs with the reader's acquire; see struct asi_input_map. */
	smp_store_release(&master->map->latch, master->snapshots);

	if (!list_empty(&master->watches))
		asi_watches_update(master, before, next);
	if (!list_empty(&master->listeners))
		asi_listeners_update(master);
	/* The barrier in this call pairs with the one before a sleeper reads the latch. */
	if (wq_has_sleeper(&master->snapshot_wait))
		wake_up_interruptible_poll(&master->snapshot_wait, EPOLLPRI);
}
