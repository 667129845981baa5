/* SPDX-License-Identifier: GPL-2.0-only */
/* An entry of a trace: one call, one event or one loss. */
#ifndef ASITOOLS_TRACE_ENTRY_H
#define ASITOOLS_TRACE_ENTRY_H

#include "../../../drivers/asi/core/line/notice-message.h"

struct entry {
	s64 time_ns;		/* on CLOCK_MONOTONIC. Only a live trace has this. */
	s64 unix_ns;		/* the time of day */
	u64 cycle;
	u8 type;		/* enum asi_trace_type, where ASI_TRACE_CYCLE stands for one call */
	u8 master;		/* the N of asiN */
	u8 address;		/* the one slave that it is about, or ASI_ADDRESS_NONE */
	union {
		struct asi_trace_call call;
		struct asi_trace_event event;
		struct asi_trace_loss loss;
	};
};

/* Takes one entry. @names has the names that the slaves had at that time. */
typedef void entry_taker(const struct entry *entry, const struct asi_config *names);

/*
 * Calls @take with the entries of a record of any type but ASI_TRACE_CYCLE. A fault gets an entry
 * for each of its addresses.
 */
void split_record(const struct asi_trace_record *record,
		  void (*take)(struct entry *entry, void *context), void *context);

/* Returns whether the call shows a problem. Getting no reply from an empty address is none. */
bool is_failed_call(const struct asi_trace_call *call);
/* Returns whether the entry is such a call, or a fault. */
bool is_error(const struct entry *entry);
/* Returns the addresses that the entry is about, or 0 if it is about the whole line. */
u64 slaves_of(const struct entry *entry);
/* Returns an event in the form in which netlink's listeners get it. */
struct asi_notice notice_of(const struct entry *entry);

#endif /* ASITOOLS_TRACE_ENTRY_H */
