// SPDX-License-Identifier: GPL-2.0-only
/* Passes every telegram to the tracepoint. This is the only file here that needs the kernel. */
#include "wire.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

void sim_observe(const struct sim_line *line, u16 request, int response)
{
	trace_asi_sim_frame(line->now_us, request, response);
}
