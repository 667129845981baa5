/* SPDX-License-Identifier: GPL-2.0-only */
/* The scene: everything that top knows about the line. */
#ifndef ASICTL_TOP_SCENE_H
#define ASICTL_TOP_SCENE_H

#include <libasi.h>
#include <linux/asi/plain.h>

#include "json/notice.h"
#include "line/listing.h"
#include "line/tally.h"

#include "../netlink/client.h"
#include "screen.h"

#define MAX_ADVICE	80
#define MAX_EVENTS	512
#define MESSAGE_BYTES	400
#define RATE_SECONDS	5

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
	struct told_state logged;
};

/* Reads the line again. Without @asi, the scene has no input channels. */
void update_scene(struct scene *scene, const struct asi *asi);
/* Starts the log of events with the last fault. Call it once, after the first update_scene(). */
void start_log(struct scene *scene);
void log_notice(struct scene *scene, const struct asi_notice *notice);
void log_overrun(struct scene *scene);

#endif /* ASICTL_TOP_SCENE_H */
