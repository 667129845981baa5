// SPDX-License-Identifier: GPL-2.0-only
/* The queue of notices. The cycle must not allocate memory, so a worker builds the messages. */
#include <linux/kfifo.h>

#include "notice.h"
#include "trace.h"

/* All masters share the queue. */
static DEFINE_KFIFO(notices, struct asi_notice, 512);
static DEFINE_SPINLOCK(notices_lock);
static atomic_t overrun;
static const struct asi_notice_sink *sink __ro_after_init;
/* It is unbound, so that a real-time task which never leaves its CPU cannot delay the notices. */
static struct workqueue_struct *sender;

/*
 * A fault that has struck many slaves at once takes only one place in the queue, and so little of
 * the cycle's time. The listeners get a notice for each of its addresses.
 */
static void send_faults(struct asi_notice *notice)
{
	unsigned int address;

	asi_for_each(address, notice->slaves) {
		notice->op.fields = ASI_HAS_FAULT | (asi_is_address(address) ? ASI_HAS_ADDRESS : 0);
		notice->address = address;
		sink->send(notice);
		notice->sequence++;
	}
}

static void send_notices(struct work_struct *work)
{
	struct asi_notice notice;

	while (kfifo_out_spinlocked_noirqsave(&notices, &notice, 1, &notices_lock)) {
		if (notice.type == ASI_NOTICE_FAULT)
			send_faults(&notice);
		else
			sink->send(&notice);
	}
	if (atomic_xchg(&overrun, 0))
		sink->overrun();
}

static DECLARE_WORK(send_work, send_notices);

/*
 * Queue a notice. This fills in its master, time and sequence number. The notice of a fault needs
 * only the members fault and slaves, where ASI_WHOLE_LINE stands for the line.
 */
void asi_notice(struct asi_master *master, struct asi_notice notice)
{
	struct asi_announced *announced = &master->records->announced;

	lockdep_assert_held(&master->lock);

	/* Claims outlive their master, but no notice may follow the one about its removal. */
	if (announced->removal)
		return;
	announced->removal = notice.type == ASI_NOTICE_REMOVED;
	notice.sequence = master->notices.sequence + 1;
	master->notices.sequence += notice.type == ASI_NOTICE_FAULT ? hweight64(notice.slaves) : 1;
	if (!list_empty(&master->traces))
		asi_traces_notice(master, &notice);
	if (!sink->has_listeners())
		return;
	notice.time_ns = ktime_get_ns();
	notice.master = master->number;
	if (!kfifo_in_spinlocked_noirqsave(&notices, &notice, 1, &notices_lock))
		atomic_set(&overrun, 1);
	queue_work(sender, &send_work);
}

int __init asi_notices_init(const struct asi_notice_sink *to)
{
	sink = to;
	sender = alloc_workqueue("asi", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return sender ? 0 : -ENOMEM;
}

void asi_notices_flush(void)
{
	flush_work(&send_work);
}

void asi_notices_exit(void)
{
	destroy_workqueue(sender);
}
