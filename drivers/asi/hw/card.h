/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver of the open AS-i card, which all its transports share. */
#ifndef ASI_HW_CARD_H
#define ASI_HW_CARD_H

#include <linux/asi/card.h>
#include <linux/asi/master.h>
#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include "card-codec.h"

/* Longer than any cycle. */
#define ASI_CARD_TICK_MS	16

struct asi_card;

/* All of it is guarded by the master's lock. */
struct asi_card_line {
	struct asi_card *card;
	struct asi_master *master;
	unsigned int base;
	unsigned int quiet_ticks;	/* since an interrupt last brought a report */
	__le16 sequence;		/* of the last report read, whatever became of it */
	bool asleep;
	struct asi_card_link link;
	struct asi_card_table traced[ASI_TAG_HISTORY];
	struct asi_engine engine;
};

struct asi_card {
	struct device *dev;
	const struct asi_card_bus *bus;
	void *context;
	struct asi_card_header header;
	int irq;
	atomic64_t interrupt_ns;	/* 0 once the thread has taken it */
	unsigned int idle_interrupts;	/* belongs to the interrupt thread */
	unsigned long served;		/* a bit for each line, since the last tick */
	unsigned long stuck;		/* bit 0: the interrupt is disabled for that */
	unsigned int stuck_ticks;
	bool supervised;
	struct hrtimer tick;
	struct work_struct supervision;
	struct asi_card_line *line[ASI_CARD_LINES];
};

/* card-line.c */
extern const struct asi_master_ops asi_card_master_ops;
enum asi_card_news { ASI_CARD_NOTHING, ASI_CARD_UNUSABLE, ASI_CARD_SERVED };
enum asi_card_news asi_card_line_interrupt(struct asi_card_line *line, u64 time_ns);
void asi_card_line_tick(struct asi_card_line *line);
void asi_card_line_start(struct asi_card_line *line);
void asi_card_line_sleep(struct asi_card_line *line);
void asi_card_line_stuck(struct asi_card_line *line);

/* card-trace.c */
void asi_card_trace(const struct asi_card_line *line, const struct asi_card_report *report);

#endif /* ASI_HW_CARD_H */
