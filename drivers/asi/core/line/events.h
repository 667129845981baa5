/* SPDX-License-Identifier: GPL-2.0-only */
/* The events that only the core reports. Those for drivers are in linux/asi/line.h. Plain C. */
#ifndef ASI_CORE_LINE_EVENTS_H
#define ASI_CORE_LINE_EVENTS_H

#include <linux/asi/line.h>

void asi_line_claim_tripped(const struct asi_line *line, unsigned int address);
void asi_line_acknowledge_los(const struct asi_line *line);
void asi_line_clear_news(const struct asi_line *line);

#endif /* ASI_CORE_LINE_EVENTS_H */
