/* SPDX-License-Identifier: GPL-2.0-only */
/* Summing up the entries around a fault in one line, for the flight recorder. */
#ifndef ASICTL_TRACE_FINDING_H
#define ASICTL_TRACE_FINDING_H

#include "trace/entry.h"

/* The causes for saving a file. An earlier one can explain a later one, and so names the file. */
enum cause {
	CAUSE_MASTER, CAUSE_HOST_WATCHDOG, CAUSE_POWER, CAUSE_EARTH, CAUSE_DUPLICATE,
	CAUSE_SLAVE_LOST, CAUSE_LOS_TRIPPED, CAUSE_CLAIM_WATCHDOG, CAUSE_ERRORS, CAUSE_NONE
};

/* Start with zeros. */
struct finding {
	u32 causes;			/* a bit for each enum cause */
	u64 slaves[CAUSE_NONE];		/* at which each has happened */
	unsigned int errors[ASI_ADDRESSES];	/* failed and repeated calls */
	unsigned int losses;		/* of slaves; a slave that is lost twice counts twice */
	unsigned int errors_before_loss;	/* of the slave that was lost first */
	s64 first_loss_ns, last_loss_ns;
	s64 end_ns;			/* until when the line was watched */
	u64 away;			/* the lost slaves that are not back */
	s64 back_ns;			/* when the last of the others came back */
	bool has_gap;			/* the trace itself is not complete */
};

/* Returns the cause that a fault is, or CAUSE_NONE for any other entry. */
enum cause cause_of(const struct entry *entry);
/* Adds an entry. The caller sets @end_ns, and the causes that are not faults. */
void add_to_finding(struct finding *finding, const struct entry *entry);

/* The rest needs at least one cause. The strings are short-lived. */
const char *main_cause(const struct finding *finding);
u64 main_slaves(const struct finding *finding);
const char *finding_text(const struct finding *finding, const struct asi_config *names);

#endif /* ASICTL_TRACE_FINDING_H */
