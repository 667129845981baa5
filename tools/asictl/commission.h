/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of asictl commission. */
#ifndef ASICTL_COMMISSION_H
#define ASICTL_COMMISSION_H

#include "config-file.h"
#include "dialogue.h"

struct job {
	const char *path;	/* of the file that is the plan; NULL for the line's projection */
	struct config_file file;
	struct asi_status status;
	bool open_ended;	/* the plan had nothing to connect, so the user says when to stop */
	bool reconfigured;	/* there is something new to save */
	bool failed;
	u64 present;		/* as last seen on a running line */
	u64 added;
	u64 skipped;
	u64 forgetful;		/* they did not store their address */
	unsigned int chosen;	/* by the user, for the next slave; or 0 */
	unsigned int latest;	/* where the last slave has appeared; or 0 */
};

/* What could be done with the slave at address 0. */
struct offer {
	unsigned int address;	/* 0 if there is none for it */
	bool needs_id1;		/* it would fit there with the planned ID1 */
	bool doubtful;		/* the user must agree to it, even if it was announced */
	const char *remarks;	/* sentences, each after a space */
};

/* commission-plan.c: which slave belongs where. It changes nothing. */
const struct asi_config *plan_of(const struct job *job);
/* As slave_text(), with the names of the plan. */
const char *planned_text(const struct job *job, unsigned int address);
u64 planned(const struct job *job);
u64 absent(const struct job *job);
u64 mismatched(const struct job *job);
/* The address for which to ask the user for a slave, or 0 if any slave will do. */
unsigned int wanted(const struct job *job);
unsigned int next_free(const struct job *job, bool ab);
struct offer make_offer(const struct job *job, const struct asi_codes *codes);

/* commission-line.c: what is done to the line as a whole, each thing only if the user agrees. */
void read_line(struct job *job);
/* Says why if it is refused. */
bool attempt(struct job *job, unsigned int command, void *argument);
/* Returns whether there is a point in going on. */
bool prepare_line(struct job *job);

/* commission-end.c */
void sum_up(struct job *job);
void offer_to_finish(struct job *job);

/* commission-slave.c. It returns the question to put, or NULL if it has acted instead. */
const char *next_step(struct job *job);
/* The user has said yes to that question. */
void accept_offer(struct job *job);
/* The user wants the next slave, or the one that is waiting, at @word. */
void choose_address(struct job *job, const char *word);

#endif /* ASICTL_COMMISSION_H */
