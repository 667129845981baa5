/* SPDX-License-Identifier: GPL-2.0-only */
/* The scene: everything that top knows about the line. */
#ifndef ASICTL_TOP_SCENE_H
#define ASICTL_TOP_SCENE_H

#include <libasi.h>
#include <linux/asi/plain.h>

#include "line/listing.h"

#include "../netlink/client.h"
#include "screen.h"

#define MAX_ADVICE	80
#define MAX_EVENTS	512
#define MESSAGE_BYTES	400
#define RATE_SECONDS	5
/* The index of the line's own counters among those of the slaves. It is free: 0B is no address. */
#define WHOLE_LINE	ASI_ADDRESS_B

/* Counts of good calls, of repeated or failed calls, and of losses of the slave. */
struct tally {
	u64 good;
	u64 bad;
	u64 dropouts;
};

struct logged_event {
	char words[MESSAGE_BYTES];
	enum style style;
	bool notable;		/* shown on the main page too, as no other event implies it */
};

struct scene {
	struct listing listing;
	struct asi_supply supply;
	struct tally total[ASI_ADDRESSES];
	struct tally recent[ASI_ADDRESSES];	/* over the last RATE_SECONDS */
	char advice[MAX_ADVICE][MESSAGE_BYTES];
	unsigned int advice_count;
	struct logged_event events[MAX_EVENTS];	/* a ring */
	unsigned int event_count;		/* includes those that have been overwritten */
	u8 logged_phase;
	u8 logged_mode;
};

/* Reads the line again. Without @asi, the scene has no input channels. */
void update_scene(struct scene *scene, const struct asi *asi);
/* Starts the log of events. Call it once, after the first update_scene(). */
void start_log(struct scene *scene);
void log_notice(struct scene *scene, const struct asi_notice *notice);
void log_overrun(struct scene *scene);

#endif /* ASICTL_TOP_SCENE_H */
