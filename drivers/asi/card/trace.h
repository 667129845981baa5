/* SPDX-License-Identifier: GPL-2.0-only */
/* Rebuilding the calls on the wire from the card's reports, for traces and for the tracepoint. */
#ifndef ASI_CARD_TRACE_H
#define ASI_CARD_TRACE_H

#include <linux/tracepoint-defs.h>

#include "card.h"

DECLARE_TRACEPOINT(asi_telegram);

void asi_card_trace_table(struct asi_card_line *line);
void asi_card_trace_setup(struct asi_card_line *line);
void asi_card_trace_report(struct asi_card_line *line, const struct asi_card_report *report,
			   u64 time_ns);

/*
 * This compares @report with the one before, so it must be called before asi_card_take(). @time_ns
 * is the time of its interrupt, or 0 if that is not known.
 */
static inline void asi_card_trace(struct asi_card_line *line, const struct asi_card_report *report,
				  u64 time_ns)
{
	if (line->engine.line->demand->traced || tracepoint_enabled(asi_telegram))
		asi_card_trace_report(line, report, time_ns);
	else
		line->tracing = false;
}

#endif /* ASI_CARD_TRACE_H */
