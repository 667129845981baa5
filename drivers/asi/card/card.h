/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an open AS-i card and of its lines, which all files of asi-card.ko share. */
#ifndef ASI_CARD_CARD_H
#define ASI_CARD_CARD_H

#include <linux/asi/card.h>
#include <linux/asi/master.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/rtmutex.h>
#include <linux/workqueue.h>

#include "codec.h"

/* The period of a card's supervision, which is longer than any cycle. */
#define ASI_CARD_TICK_MS	16

/* How often a read or write of the card is tried. */
#define ASI_CARD_TRIES		3

struct asi_card;

/* A table as the trace keeps it. Number 0 is never called, so its place has part of the tag. */
union asi_card_traced {
	u8 low_tag;
	u8 data[ASI_CARD_NUMBERS];
};

/* The state of trace.c. All but @tables is kept up to date only while the line is traced. */
struct asi_card_trace {
	union asi_card_traced *tables;	/* the last ASI_BATCHES of them, indexed by their tags */
	u8 last_slot;			/* the inclusion slot whose call was the last one */
	u8 expiry[2][ASI_CARD_NUMBERS];	/* each number's newest expiry action that makes a call */
	u32 unsure[2];			/* the numbers for which the card may have an older one */
	u32 unsure_since_us;		/* when the last of them changed, by the card's clock */
	u64 reported_ns;		/* the time of the last report */
};

/* The state of reaction.c. */
struct asi_card_reaction {
	struct hrtimer timer;	/* ends the wait for the programs */
	u32 reactions;		/* &asi_demand.reactions at the last plan */
	u16 tag;		/* of the newest table that reacts to the last report */
	bool pending;		/* the card has yet to be told that the report is served */
};

/*
 * The master's lock protects all of this. @asleep, @sequence, @incoming and the blocks in @link
 * change only with the bus locked, so a thread that has the bus can use them with the master
 * unlocked.
 */
struct asi_card_line {
	struct asi_card *card;
	struct asi_master *master;
	unsigned int base;		/* the offset of the line's registers */
	unsigned int quiet_ticks;	/* since an interrupt last brought a report */
	ktime_t safe_at;		/* by then the card's watchdog has made outputs safe */
	u16 tag_at_report;		/* the tag of the plan that followed the last report */
	__le16 sequence;		/* of the last report that was read, even if it was bad */
	bool asleep;			/* the card must not be accessed */
	bool unplanned;			/* the demands have changed since the last plan */
	bool send_wanted;		/* the core waits for a thread to send a new plan */
	bool supply_wanted;		/* the core waits for a thread to read the voltages */
	bool tracing;			/* the last report has been traced */
	/* These two are allocated separately, to keep a line within 8 KiB. */
	struct asi_card_trace *trace;
	struct asi_card_checked_report *incoming;	/* the report that was read last */
	struct asi_card_reaction reaction;
	struct asi_card_link link;
	struct asi_engine engine;
};

struct asi_card {
	struct device *dev;
	const struct asi_card_bus *bus;
	void *context;			/* the first argument of the functions of @bus */
	struct asi_card_header header;
	/* Taken for every use of @bus, which may last any time, and before a master's lock. */
	struct rt_mutex bus_lock;
	struct asi_card_line *line[ASI_CARD_LINES];

	int irq;
	bool nested;			/* @irq has no thread of its own that could be woken */
	struct work_struct wanted;	/* takes the place of that thread */
	atomic64_t interrupt_ns;	/* the interrupt's time, until the thread takes it */
	unsigned int idle_interrupts;	/* rises with each interrupt that brings no report */
	unsigned long stuck;		/* bit 0: @irq is disabled, after too many of those */
	unsigned int stuck_ticks;	/* since it was disabled */

	struct hrtimer tick;
	struct work_struct supervision;
	unsigned long served;		/* a bit for each line that has reported since the tick */
	bool supervised;		/* @tick is to go on running */
	bool disconnected;		/* only asi_card_disconnect() has stopped it */
};

#define asi_for_each_line(i, card) for (unsigned int i = 0; i < (card)->header.lines; i++)

/* It is unbound, so that a real-time task which never leaves its CPU cannot delay its work. */
extern struct workqueue_struct *asi_card_workqueue;

/* Have asi_card_line_run_wanted() called soon, by a thread that may wait for the bus. */
static inline void asi_card_wake(struct asi_card *card)
{
	if (card->nested)
		queue_work(asi_card_workqueue, &card->wanted);
	else
		irq_wake_thread(card->irq, card);
}

/* Lock the master. If it is gone or the card is asleep, unlock it again and return false. */
static inline bool asi_card_lock_line(struct asi_card_line *line)
{
	asi_master_lock(line->master);
	if (asi_master_line(line->master) && !line->asleep)
		return true;
	asi_master_unlock(line->master);
	return false;
}

/* The master must be locked. */
static inline void asi_card_count_link_errors(struct asi_card_line *line, unsigned int errors)
{
	line->engine.line->counter[ASI_COUNTER_LINK_ERRORS] += errors;
}

#endif /* ASI_CARD_CARD_H */
