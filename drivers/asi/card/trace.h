/* SPDX-License-Identifier: GPL-2.0-only */
/* Reconstructing the calls on the wire from the card's reports, for the tracepoint. */
#ifndef ASI_CARD_TRACE_H
#define ASI_CARD_TRACE_H

#include "card.h"

void asi_card_trace_table(struct asi_card_line *line);
void asi_card_trace(const struct asi_card_line *line, const struct asi_card_report *report);

#endif /* ASI_CARD_TRACE_H */
