/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of asictl top. */
#ifndef ASICTL_TOP_H
#define ASICTL_TOP_H

#include "columns.h"
#include "listing.h"
#include "screen.h"

#define MAX_ADVICE	80
#define MAX_EVENTS	512
#define MESSAGE_BYTES	400
#define RATE_SECONDS	5
/* Where the line's own counters are kept among those of the slaves; there is no 0B. */
#define WHOLE_LINE	ASI_ADDRESS_B

struct tally {
	u64 good;
	u64 bad;
	u64 dropouts;
};

struct logged_event {
	char words[MESSAGE_BYTES];
	enum style style;
	bool notable;		/* it says something that those around it do not */
};

/* What is known of the line. */
struct scene {
	struct listing listing;
	struct asi_supply supply;
	struct tally total[ASI_ADDRESSES];
	struct tally recent[ASI_ADDRESSES];
	char advice[MAX_ADVICE][MESSAGE_BYTES];
	unsigned int advice_count;
	struct logged_event events[MAX_EVENTS];
	unsigned int event_count;	/* ever; the array is a ring */
	u8 logged_phase;
	u8 logged_mode;
};

/* How the user is looking at it. */
struct viewer {
	bool live;
	bool messages;		/* in place of the slaves */
	bool grid;		/* in place of the list */
	bool chosen;		/* if not, @grid is set when that shows more */
	unsigned int selected;	/* an address, or ASI_ADDRESS_NONE */
	int first_slave;
	int first_message;
};

/* Some rows of the page, which are filled from the top. */
struct area {
	int row;
	int end;
	int width;
};

enum condition {
	IS_ABSENT, IS_OK, IS_NEW, IS_MISSING, IS_MISMATCHED, IS_DUPLICATE, IS_FAULTY,
	IS_TRIPPED, IS_HELD, IS_SURPLUS, IS_INACTIVE, IS_OFFLINE, CONDITIONS
};

struct look {
	char mark;
	enum style style;
	const char *word;
};

/* top-scene.c */
void update_scene(struct scene *scene, const struct asi *asi);
/* After the first update. */
void start_log(struct scene *scene);
void log_notice(struct scene *scene, const struct asi_notice *notice);
void log_overrun(struct scene *scene);

/* top-slave.c */
extern const struct look looks[CONDITIONS];
const struct look *look_of(const struct scene *scene, unsigned int address);
/* At most four characters, or none if there have been no errors of late. */
const char *errors_text(const struct scene *scene, unsigned int address);
/* The address with its mark; returns the column after it. */
int draw_address(const struct scene *scene, const struct viewer *viewer, int row, int column,
		 unsigned int address);
const char *details_text(const struct scene *scene, unsigned int address);

/* top-list.c */
#define MAP_ROWS	3
#define MAP_WIDTH	76
void draw_map(const struct scene *scene, struct area *area);
void draw_list(const struct scene *scene, struct viewer *viewer, struct area *area);

/* top-grid.c */
#define GRID_ROWS	17
#define GRID_WIDTH	80
void draw_grid(const struct scene *scene, const struct viewer *viewer, struct area *area);

/* top-messages.c */
void draw_latest(const struct scene *scene, const struct viewer *viewer, struct area *area);
void draw_messages(const struct scene *scene, struct viewer *viewer, struct area *area);

/* top-page.c */
void draw_page(const struct scene *scene, struct viewer *viewer);

#endif /* ASICTL_TOP_H */
