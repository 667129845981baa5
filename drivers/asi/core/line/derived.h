/* SPDX-License-Identifier: GPL-2.0-only */
/* Write access to the derived part of a line, for the files of this folder only. Plain C. */
#ifndef ASI_CORE_LINE_DERIVED_H
#define ASI_CORE_LINE_DERIVED_H

#include <linux/asi/line.h>

/* The structure itself is not const. Only the pointer is, so that nobody else writes to it. */
static inline struct asi_derived *asi_derived_of(const struct asi_line *line)
{
	return (struct asi_derived *)line->derived;
}

#endif /* ASI_CORE_LINE_DERIVED_H */
