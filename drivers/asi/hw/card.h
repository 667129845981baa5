/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver of the open AS-i card, which all its transports share. */
#ifndef ASI_HW_CARD_H
#define ASI_HW_CARD_H

#include <linux/asi/card.h>
#include <linux/asi/master.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/rtmutex.h>
#include <linux/workqueue.h>

#include "card-codec.h"

/* Longer than any cycle. */
#define ASI_CARD_TICK_MS	16

#define ASI_CARD_TRIES		3

struct asi_card;

/* What the trace needs of a table. Number 0 is never called, so its place has the tag. */
union asi_card_traced {
	u8 low_tag;
	u8 data[ASI_CARD_NUMBERS];
};

/*
 * The master's lock guards all of it. The blocks in @link and @asleep change only with the bus
 * locked as well, so whoever has the bus can use them while the master is unlocked.
 */
struct asi_card_line {
	struct asi_card *card;
	struct asi_master *master;
	unsigned int base;
	unsigned int quiet_ticks;	/* since an interrupt last brought a report */
	ktime_t safe_at;		/* by then the card's watchdog has done what we could not */
	u16 tag_at_report;		/* the plan's, after the last report */
	__le16 sequence;		/* of the last report read, whatever became of it */
	bool asleep;
	bool unplanned;			/* the engine has advanced since its last plan */
	bool send_wanted;		/* these two are errands for the interrupt thread */
	bool supply_wanted;
	union asi_card_traced *traced;	/* the last ASI_BATCHES tables, by their tags */
	struct asi_card_link link;
	struct asi_engine engine;
};

struct asi_card {
	struct device *dev;
	const struct asi_card_bus *bus;
	void *context;
	struct asi_card_header header;
	/* Held for every use of @bus, which may take any time. Nests outside a master's lock. */
	struct rt_mutex bus_lock;
	int irq;
	bool nested;			/* @irq has no thread of its own, so @errands is used */
	struct work_struct errands;
	atomic64_t interrupt_ns;	/* 0 once the thread has taken it */
	unsigned int idle_interrupts;	/* belongs to the interrupt thread */
	unsigned long served;		/* a bit for each line, since the last tick */
	unsigned long stuck;		/* bit 0: the interrupt is disabled for that */
	unsigned int stuck_ticks;
	bool supervised;
	bool disconnected;		/* stopped by asi_card_disconnect(), and by nothing else */
	struct hrtimer tick;
	struct work_struct supervision;
	struct asi_card_line *line[ASI_CARD_LINES];
};

#define asi_for_each_line(i, card) for (unsigned int i = 0; i < (card)->header.lines; i++)

/* Have asi_card_line_errands() called soon, by a thread that may wait for the bus. */
static inline void asi_card_wake(struct asi_card *card)
{
	if (card->nested)
		queue_work(asi_workqueue, &card->errands);
	else
		irq_wake_thread(card->irq, card);
}

/* card-threads.c */
int devm_asi_card_request_interrupt(struct asi_card *card);
void asi_card_start(struct asi_card *card);
void asi_card_stop(struct asi_card *card);
void asi_card_with_bus(struct asi_card *card, void (*action)(struct asi_card_line *line));

/* card-line.c; all need the bus locked, and the master unlocked */
extern const struct asi_master_ops asi_card_master_ops;
enum asi_card_news { ASI_CARD_NOTHING, ASI_CARD_UNUSABLE, ASI_CARD_SERVED };
enum asi_card_news asi_card_line_interrupt(struct asi_card_line *line, u64 time_ns);
void asi_card_line_errands(struct asi_card_line *line);
void asi_card_line_tick(struct asi_card_line *line);
void asi_card_line_start(struct asi_card_line *line);
void asi_card_line_sleep(struct asi_card_line *line);
void asi_card_line_fail(struct asi_card_line *line);

/* card-send.c; they need both locked, and unlock the master while they write */
int asi_card_send_plan(struct asi_card_line *line);
void asi_card_send_setup(struct asi_card_line *line);

/* card-trace.c */
void asi_card_trace_table(struct asi_card_line *line);
void asi_card_trace(const struct asi_card_line *line, const struct asi_card_report *report);

#endif /* ASI_HW_CARD_H */
