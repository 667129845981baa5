/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM asi_sim

#if !defined(ASI_SIM_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define ASI_SIM_TRACE_H

#include <linux/tracepoint.h>

/*
 * A request and its response, as their bits on the wire, right-aligned. A response of -1 means that
 * no slave answered, and is printed as 0xff.
 */
TRACE_EVENT(asi_sim_frame,
	    TP_PROTO(u64 time_us, u16 request, int response),
	    TP_ARGS(time_us, request, response),

	    TP_STRUCT__entry(__field(u64, time_us)
			     __field(u16, request)
			     __field(s16, response)),

	    TP_fast_assign(__entry->time_us = time_us;
			   __entry->request = request;
			   __entry->response = response;),

	    TP_printk("time_us=%llu request=0x%04x response=0x%02x", __entry->time_us,
		      __entry->request, __entry->response & 0xff)
);

#endif /* ASI_SIM_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
