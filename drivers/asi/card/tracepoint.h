/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM asi

#if !defined(ASI_CARD_TRACEPOINT_H) || defined(TRACE_HEADER_MULTI_READ)
#define ASI_CARD_TRACEPOINT_H

#include <linux/tracepoint.h>

/* The numbers are those of enum asi_call_type, and of ASI_RESULT_OUTCOME. */
#define asi_show_call(call) __print_symbolic(call, \
	{ 0, "data" }, { 1, "write-parameter" }, { 2, "assign-address" }, { 3, "write-id1" }, \
	{ 4, "delete-address" }, { 5, "reset" }, { 6, "read-io" }, { 7, "read-id" }, \
	{ 8, "read-id1" }, { 9, "read-id2" }, { 10, "read-status" }, { 11, "broadcast-reset" })

#define asi_show_outcome(result) __print_symbolic((result) & 0x70, \
	{ 0x10, "good" }, { 0x20, "retried" }, { 0x30, "no-reply" }, { 0x40, "framing" }, \
	{ 0x50, "parity" })

TRACE_EVENT(asi_telegram,
	    TP_PROTO(unsigned int master, u32 cycle, u8 call, u8 address, u8 value, u8 result),
	    TP_ARGS(master, cycle, call, address, value, result),

	    TP_STRUCT__entry(__field(u32, cycle)
			     __field(u8, master)
			     __field(u8, call)
			     __field(u8, address)
			     __field(u8, value)
			     __field(u8, result)),

	    TP_fast_assign(__entry->cycle = cycle;
			   __entry->master = master;
			   __entry->call = call;
			   __entry->address = address;
			   __entry->value = value;
			   __entry->result = result;),

	    TP_printk("asi%u cycle=%u %s address=%u%s wire=%x %s reply=%x%s",
		      __entry->master, __entry->cycle, asi_show_call(__entry->call),
		      __entry->address & 0x1f, __entry->address & 0x20 ? "B" : "", __entry->value,
		      asi_show_outcome(__entry->result), __entry->result & 0xf,
		      __entry->result & 0x80 ? " duplicate" : "")
);

#endif /* ASI_CARD_TRACEPOINT_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE tracepoint
#include <trace/define_trace.h>
