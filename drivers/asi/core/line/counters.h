/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and resetting a line's counters. Plain C. */
#ifndef ASI_CORE_LINE_COUNTERS_H
#define ASI_CORE_LINE_COUNTERS_H

#include <linux/asi/line.h>

void asi_line_read_counters(const struct asi_line *line, unsigned int address,
			    u64 value[ASI_COUNTER_COUNT]);
void asi_line_reset_counters(struct asi_line *line, u64 slaves);

#endif /* ASI_CORE_LINE_COUNTERS_H */
