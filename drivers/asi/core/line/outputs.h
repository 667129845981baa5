/* SPDX-License-Identifier: GPL-2.0-only */
/* Which outputs each slave gets: the commanded ones, or its fail-safe values. Plain C. */
#ifndef ASI_CORE_LINE_OUTPUTS_H
#define ASI_CORE_LINE_OUTPUTS_H

#include <linux/asi/line.h>

void asi_outputs_copy(struct asi_outputs *to, const struct asi_outputs *from, u64 slaves,
		      const struct asi_line *line);
void asi_line_update_failsafe(const struct asi_line *line, unsigned int address);
void asi_line_keep_outputs(const struct asi_line *line, const struct asi_outputs *sent, u64 slaves);
void asi_line_add_undriven(const struct asi_line *line, u64 slaves);

/* Returns the table from which a slave's outputs are being sent. */
static inline const struct asi_outputs *asi_line_outputs_of(const struct asi_line *line,
							    unsigned int address)
{
	bool driven = asi_in(line->demand->driven & ~line->draining, address);

	return driven ? &line->demand->commanded : &line->derived->safe;
}

/* Of @slaves, only those in @driven get the commanded outputs from now on. */
static inline void asi_line_drive(const struct asi_line *line, struct asi_demand *demand,
				  u64 slaves, u64 driven)
{
	u64 undriven = demand->driven & slaves & ~driven;

	demand->driven = (demand->driven & ~slaves) | driven;
	if (undriven)
		asi_line_add_undriven(line, undriven);
}

#endif /* ASI_CORE_LINE_OUTPUTS_H */
