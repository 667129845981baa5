/* SPDX-License-Identifier: GPL-2.0-only */
/* The functions on a line's state that are for the core and not for drivers. Plain C. */
#ifndef ASI_CORE_LINE_STATE_H
#define ASI_CORE_LINE_STATE_H

#include <linux/asi/line.h>

void asi_line_init(struct asi_line *line, struct asi_demand *demand, struct asi_derived *derived,
		   u32 capabilities);
void asi_line_forget(struct asi_line *line, u32 condition);
void asi_line_lists(const struct asi_line *line, u64 list[ASI_LIST_COUNT]);

#endif /* ASI_CORE_LINE_STATE_H */
