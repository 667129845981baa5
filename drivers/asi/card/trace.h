/* SPDX-License-Identifier: GPL-2.0-only */
/* Reconstructing the calls on the wire from the card's reports, for the tracepoint. */
#ifndef ASI_CARD_TRACE_H
#define ASI_CARD_TRACE_H

#include <linux/tracepoint-defs.h>

#include "card.h"

DECLARE_TRACEPOINT(asi_telegram);

void asi_card_trace_table(struct asi_card_line *line);
void asi_card_trace_report(const struct asi_card_line *line, const struct asi_card_report *report);

/* This compares @report with the one before, so it must be called before asi_card_take(). */
static inline void asi_card_trace(const struct asi_card_line *line,
				  const struct asi_card_report *report)
{
	if (tracepoint_enabled(asi_telegram) && line->link.running)
		asi_card_trace_report(line, report);
}

#endif /* ASI_CARD_TRACE_H */
