// SPDX-License-Identifier: GPL-2.0-only
/* Telling of changes. The cycle only queues them, as it must not allocate. */
#include <linux/ratelimit.h>

#include "core.h"
#include "netlink/events.h"

/* For all masters. */
static DEFINE_KFIFO(notices, struct asi_notice, 512);
static DEFINE_SPINLOCK(notices_lock);
static atomic_t overrun;

static void send_notices(struct work_struct *work)
{
	struct asi_notice notice;

	while (kfifo_out_spinlocked_noirqsave(&notices, &notice, 1, &notices_lock))
		asi_netlink_send(&notice);
	if (atomic_xchg(&overrun, 0))
		asi_netlink_overrun();
}

static DECLARE_WORK(notice_work, send_notices);

void asi_notices_flush(void)
{
	flush_work(&notice_work);
}

void asi_notice(struct asi_master *master, struct asi_notice notice)
{
	lockdep_assert_held(&master->lock);

	/* Claims outlive their master, but nothing may follow its last notice. */
	if (master->records->told.removal)
		return;
	master->records->told.removal = notice.type == ASI_NOTICE_REMOVED;
	notice.sequence = ++master->notice_sequence;
	if (!asi_netlink_has_listeners())
		return;
	notice.time_ns = ktime_get_ns();
	notice.master = master->number;
	if (!kfifo_in_spinlocked_noirqsave(&notices, &notice, 1, &notices_lock))
		atomic_set(&overrun, 1);
	queue_work(asi_workqueue, &notice_work);
}

/* Only what stops the whole line is logged, so that a flapping slave cannot fill the log. */
static void log_stop(struct asi_master *master, const char *cause)
{
	if (cause && __ratelimit(&master->log_limit))
		dev_notice(&master->dev, "line stopped: %s\n", cause);
}

static void tell_fault(struct asi_master *master, enum asi_fault fault, unsigned int address,
		       u64 now)
{
	static const char * const causes[ASI_FAULT_KINDS] = {
		[ASI_FAULT_POWER] = "power fail",
		[ASI_FAULT_HOST_WATCHDOG] = "the host did not serve the card in time",
		[ASI_FAULT_MASTER] = "the hardware is silent or talks nonsense",
	};

	master->fault = fault;
	master->fault_address = asi_is_address(address) ? address : ASI_ADDRESS_NONE;
	master->fault_time_ns = now;
	log_stop(master, causes[fault]);
	asi_notice(master, (struct asi_notice){
		.op.fields = ASI_HAS_FAULT | (asi_is_address(address) ? ASI_HAS_ADDRESS : 0),
		.type = ASI_NOTICE_FAULT,
		.fault = fault,
		.address = address,
	});
}

static void tell_news(struct asi_master *master, u64 now)
{
	const struct asi_line *line = &master->line;
	unsigned int address;

	for (unsigned int fault = 0; fault < ASI_FAULT_KINDS; fault++) {
		asi_for_each(address, line->news.fault[fault])
			tell_fault(master, fault, address, now);
	}
	asi_for_each(address, line->news.parameters) {
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_ADDRESS | ASI_HAS_PARAMETER,
			.type = ASI_NOTICE_PARAMETER,
			.address = address,
			.parameter_sent = line->slave[address].parameter_sent,
			.parameter_echo = line->slave[address].parameter_echo,
		});
	}
	if (line->news.moved_from != line->news.moved_to) {
		WRITE_ONCE(master->moves, master->moves + 1);
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_ADDRESS | ASI_HAS_NEW_ADDRESS,
			.type = ASI_NOTICE_ADDRESS,
			.address = line->news.moved_from,
			.new_address = line->news.moved_to,
		});
	}
}

static void tell_lists(struct asi_master *master)
{
	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++) {
		u64 slaves = master->line.list[i];

		if (slaves == master->records->told.list[i])
			continue;
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_LIST | ASI_HAS_SLAVES,
			.type = ASI_NOTICE_LIST,
			.list = i,
			.slaves = slaves,
			.changed = slaves ^ master->records->told.list[i],
		});
		master->records->told.list[i] = slaves;
	}
}

static void tell_state(struct asi_master *master)
{
	const struct asi_line *line = &master->line;
	struct asi_told *told = &master->records->told;

	if (told->flags == line->inputs.flags && told->phase == line->inputs.phase &&
	    told->auto_address == line->auto_address)
		return;
	if (line->inputs.flags & ~told->flags & ASI_FLAG_LOS_TRIPPED)
		log_stop(master, "configuration error at an LOS address");
	told->flags = line->inputs.flags;
	told->phase = line->inputs.phase;
	told->auto_address = line->auto_address;
	asi_notice(master, (struct asi_notice){
		.op.fields = ASI_HAS_STATE,
		.type = ASI_NOTICE_STATE,
		.phase = told->phase,
		.mode = line->inputs.mode,
		.flags = told->flags,
		.auto_address = told->auto_address,
	});
}

void asi_notices_update(struct asi_master *master, u64 now)
{
	tell_news(master, now);
	tell_lists(master);
	tell_state(master);
}
