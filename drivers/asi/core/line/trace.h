/* SPDX-License-Identifier: GPL-2.0-only */
/* Traces: for each reader, a queue of the line's calls and events. */
#ifndef ASI_CORE_LINE_TRACE_H
#define ASI_CORE_LINE_TRACE_H

#include <linux/asi/trace.h>
#include <linux/kfifo.h>

#include "../master.h"
#include "notice-message.h"

struct asi_trace {
	struct asi_master *master;
	struct list_head node;		/* on the master's list */
	wait_queue_head_t readers;
	struct mutex read_lock;		/* a kfifo allows only one reader at a time */
	DECLARE_KFIFO_PTR(records, struct asi_traced);
	struct asi_traced *buffer;	/* the memory of @records */
	unsigned int watermark;
	bool events_only;
	/* Counts what has been dropped. The master's lock protects these two. */
	struct asi_traced overrun;
	bool has_overrun;
};

struct asi_trace *asi_trace_alloc(struct asi_master *master, unsigned int depth);
void asi_trace_free(struct asi_trace *trace);

/* These need the master locked. */
enum asi_reason asi_trace_add(struct asi_trace *trace);
void asi_trace_remove(struct asi_trace *trace);
void asi_trace_tell_overrun(struct asi_trace *trace);
void asi_traces_notice(struct asi_master *master, const struct asi_notice *notice);

/* Whether the readers are to be woken. After an overrun, the queue has been full. */
static inline bool asi_trace_is_ready(struct asi_trace *trace)
{
	return kfifo_len(&trace->records) >= trace->watermark || READ_ONCE(trace->has_overrun);
}

#endif /* ASI_CORE_LINE_TRACE_H */
