// SPDX-License-Identifier: GPL-2.0-only
/* Queueing the line's calls and events for the readers of traces, and counting what they lose. */
#include <linux/log2.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "trace.h"

/*
 * Each trace costs time in the cycle, so their number is limited. Those with calls and those with
 * only events have a limit each, so that neither kind can lock the other out.
 */
#define MAX_TRACES	8

/* Queue the record of what has been dropped, if there is one and it fits. */
void asi_trace_tell_overrun(struct asi_trace *trace)
{
	if (trace->has_overrun && kfifo_in(&trace->records, &trace->overrun, 1))
		WRITE_ONCE(trace->has_overrun, false);
}

static void count_overrun(struct asi_trace *trace, const struct asi_traced *record)
{
	struct asi_trace_loss *loss = &trace->overrun.loss;

	if (!trace->has_overrun) {
		trace->overrun.time_ns = record->time_ns;
		trace->overrun.cycle = record->cycle;
		trace->overrun.type = ASI_TRACE_LOSS;
		*loss = (struct asi_trace_loss){ .cause = ASI_LOSS_OVERRUN };
		WRITE_ONCE(trace->has_overrun, true);
	}
	if (record->type == ASI_TRACE_EVENT)
		loss->events++;
	else
		loss->cycles += record->type == ASI_TRACE_LOSS ? record->loss.cycles : 1;
}

/*
 * After an overrun, the trace goes on only when the queue is half empty. A reader that is always
 * too slow then gets runs of cycles, and not single ones between losses.
 */
static void queue_record(struct asi_trace *trace, const struct asi_traced *record)
{
	if (trace->has_overrun && kfifo_len(&trace->records) <= kfifo_size(&trace->records) / 2)
		asi_trace_tell_overrun(trace);
	if (trace->has_overrun || !kfifo_in(&trace->records, record, 1))
		count_overrun(trace, record);
	if (asi_trace_is_ready(trace))
		wake_up_interruptible_poll(&trace->readers, EPOLLIN | EPOLLRDNORM);
}

/**
 * asi_master_trace() - pass a cycle's calls, or a gap in them, to the readers of traces
 * @master: the master, locked
 * @record: the calls or the gap
 *
 * A driver with ASI_CAP_TRACE calls this while &asi_demand.traced is set. It does so before the
 * asi_master_update() for that cycle, so that the events follow the calls that have caused them.
 */
void asi_master_trace(struct asi_master *master, const struct asi_traced *record)
{
	struct asi_trace *trace;

	lockdep_assert_held(&master->lock);

	list_for_each_entry(trace, &master->traces, node) {
		if (!trace->events_only || record->type == ASI_TRACE_EVENT)
			queue_record(trace, record);
	}
}
EXPORT_SYMBOL_ASI(asi_master_trace);

void asi_traces_notice(struct asi_master *master, const struct asi_notice *notice)
{
	struct asi_traced record = {
		.time_ns = ktime_get_ns(),
		.cycle = master->line->cycle,
		.type = ASI_TRACE_EVENT,
	};
	struct asi_trace *trace;

	record.event = (struct asi_trace_event){
		.slaves = notice->slaves & ~ASI_BIT(ASI_WHOLE_LINE),
		.changed = notice->changed,
		.flags = notice->flags,
		.auto_address = notice->auto_address,
		.type = notice->type,
		.phase = notice->phase,
		.mode = notice->mode,
		.list = notice->list,
		.fault = notice->fault,
		.claim_state = notice->claim_state,
		.address = notice->address,
		.new_address = notice->new_address,
		.parameter_sent = notice->parameter_sent,
		.parameter_echo = notice->parameter_echo,
	};
	asi_master_trace(master, &record);
	if (notice->type != ASI_NOTICE_REMOVED)
		return;
	list_for_each_entry(trace, &master->traces, node)
		wake_up_interruptible_all(&trace->readers);
}

/* The queue has room for at least @depth records. The trace has a reference to the master. */
struct asi_trace *asi_trace_alloc(struct asi_master *master, unsigned int depth)
{
	size_t size = roundup_pow_of_two(max(depth, 2U)) * sizeof(struct asi_traced);
	struct asi_trace *trace = kzalloc(sizeof(*trace), GFP_KERNEL_ACCOUNT);

	if (!trace)
		return NULL;
	/* kfifo_alloc() would need megabytes of contiguous memory, rounded up to a power of two. */
	trace->buffer = __vmalloc(size, GFP_KERNEL_ACCOUNT | __GFP_NOWARN);
	if (!trace->buffer || kfifo_init(&trace->records, trace->buffer, size)) {
		vfree(trace->buffer);
		kfree(trace);
		return NULL;
	}
	INIT_LIST_HEAD(&trace->node);
	init_waitqueue_head(&trace->readers);
	mutex_init(&trace->read_lock);
	get_device(&master->dev);
	trace->master = master;
	return trace;
}

void asi_trace_free(struct asi_trace *trace)
{
	put_device(&trace->master->dev);
	mutex_destroy(&trace->read_lock);
	vfree(trace->buffer);
	kfree(trace);
}

static unsigned int count_traces(const struct asi_master *master, bool events_only)
{
	struct asi_trace *trace;
	unsigned int count = 0;

	list_for_each_entry(trace, &master->traces, node)
		count += trace->events_only == events_only;
	return count;
}

enum asi_reason asi_trace_add(struct asi_trace *trace)
{
	struct asi_master *master = trace->master;

	if (asi_master_is_removing(master))
		return ASI_REASON_GONE;
	if (count_traces(master, trace->events_only) == MAX_TRACES)
		return ASI_REASON_TOO_MANY;
	list_add_tail(&trace->node, &master->traces);
	master->demand.traced = count_traces(master, false);
	return ASI_REASON_NONE;
}

/* This may also be called for a trace that has not been added. */
void asi_trace_remove(struct asi_trace *trace)
{
	list_del(&trace->node);
	trace->master->demand.traced = count_traces(trace->master, false);
}
