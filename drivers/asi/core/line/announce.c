// SPDX-License-Identifier: GPL-2.0-only
/* Turning the changes of a line into notices and log messages. */
#include <linux/ratelimit.h>

#include "announce.h"
#include "notice.h"
#include "state.h"

#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	20

void asi_forget_last_fault(struct asi_master *master)
{
	master->notices.fault = ASI_FAULT_NONE;
	master->notices.fault_address = ASI_ADDRESS_NONE;
	master->notices.fault_time_ns = 0;
}

void asi_announce_init(struct asi_master *master)
{
	ratelimit_state_init(&master->notices.log_limit, LOG_INTERVAL, LOG_BURST);
	asi_forget_last_fault(master);
}

/* Only what stops the whole line is logged, so that a slave with a loose contact cannot fill it. */
static void log_stop(struct asi_master *master, const char *cause)
{
	if (cause && __ratelimit(&master->notices.log_limit))
		dev_notice(&master->dev, "line stopped: %s\n", cause);
}

static void announce_fault(struct asi_master *master, enum asi_fault fault, u64 addresses, u64 now)
{
	static const char * const causes[ASI_FAULT_KINDS] = {
		[ASI_FAULT_POWER] = "power fail",
		[ASI_FAULT_HOST_WATCHDOG] = "the host did not serve the card in time",
		[ASI_FAULT_MASTER] = "the hardware is silent or talks nonsense",
	};
	unsigned int address = fls64(addresses) - 1;

	master->notices.fault = fault;
	master->notices.fault_address = asi_is_address(address) ? address : ASI_ADDRESS_NONE;
	master->notices.fault_time_ns = now;
	log_stop(master, causes[fault]);
	asi_notice(master, (struct asi_notice){
		.type = ASI_NOTICE_FAULT,
		.fault = fault,
		.slaves = addresses,
	});
}

static void announce_news(struct asi_master *master, u64 now)
{
	const struct asi_line *line = master->line;
	const struct asi_news *news = &line->derived->news;
	unsigned int address;

	for (unsigned int fault = 0; fault < ASI_FAULT_KINDS; fault++) {
		if (news->fault[fault])
			announce_fault(master, fault, news->fault[fault], now);
	}
	asi_for_each(address, news->parameters) {
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_ADDRESS | ASI_HAS_PARAMETER,
			.type = ASI_NOTICE_PARAMETER,
			.address = address,
			.parameter_sent = line->slave[address].parameter_sent,
			.parameter_echo = line->slave[address].parameter_echo,
		});
	}
	if (news->moved_from != news->moved_to) {
		WRITE_ONCE(master->notices.moves, master->notices.moves + 1);
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_ADDRESS | ASI_HAS_NEW_ADDRESS,
			.type = ASI_NOTICE_ADDRESS,
			.address = news->moved_from,
			.new_address = news->moved_to,
		});
	}
}

static void announce_lists(struct asi_master *master)
{
	u64 *announced = master->records->announced.list;
	u64 list[ASI_LIST_COUNT];

	asi_line_lists(master->line, list);
	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++) {
		if (list[i] == announced[i])
			continue;
		asi_notice(master, (struct asi_notice){
			.op.fields = ASI_HAS_LIST | ASI_HAS_SLAVES,
			.type = ASI_NOTICE_LIST,
			.list = i,
			.slaves = list[i],
			.changed = list[i] ^ announced[i],
		});
		announced[i] = list[i];
	}
}

static void announce_state(struct asi_master *master)
{
	struct asi_announced *announced = &master->records->announced;
	const struct asi_line *line = master->line;
	const struct asi_derived *derived = line->derived;

	if (announced->flags == derived->summary.flags && announced->phase == line->phase &&
	    announced->auto_address == derived->auto_address)
		return;
	if (derived->summary.flags & ~announced->flags & ASI_FLAG_LOS_TRIPPED)
		log_stop(master, "configuration error at an LOS address");
	announced->flags = derived->summary.flags;
	announced->phase = line->phase;
	announced->auto_address = derived->auto_address;
	asi_notice(master, (struct asi_notice){
		.op.fields = ASI_HAS_STATE,
		.type = ASI_NOTICE_STATE,
		.phase = announced->phase,
		.mode = derived->summary.mode,
		.flags = announced->flags,
		.auto_address = announced->auto_address,
	});
}

/* Causes come before their effects: first what has happened, then the lists, then the flags. */
void asi_announce_changes(struct asi_master *master, u64 now)
{
	announce_news(master, now);
	announce_lists(master);
	announce_state(master);
}
