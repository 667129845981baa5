/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Access to the simulator's configfs tree. Returned strings are short-lived, as text/text.h
 * explains.
 */
#ifndef ASISIM_SIMFS_H
#define ASISIM_SIMFS_H

#include <linux/asi/plain.h>

#define SIM_ROOT	"/sys/kernel/config/asi-sim"

/* The configfs directories of a simulated line and of its card. */
struct sim {
	char card[96];
	char line[112];
	unsigned int index;
};

/* Returns an attribute's value without its newline, or NULL with errno set. */
const char *sim_read(const char *directory, const char *name);
/* Returns 0 or an errno. */
int sim_write(const char *directory, const char *name, const char *value);
/* Returns a message for an errno of configfs, with its likely cause. */
const char *sim_explain(int error);

/* These three, and sim_of_master(), return NULL on success, or else an error message. */
const char *sim_make_card(struct sim *sim, const char *serial, const char *transport);
const char *sim_start_card(const struct sim *sim);
const char *sim_remove_card(const struct sim *sim);
void sim_choose_line(struct sim *sim, unsigned int index);
/* Returns the N of the line's /dev/asiN, or -1 if it has no master. */
int sim_master_of(const struct sim *sim);
/* Fills in @sim for the line whose master is asi@number. */
const char *sim_of_master(struct sim *sim, unsigned int number);

/* Creates a slave that is not yet plugged in. Returns its directory, or NULL with errno set. */
const char *sim_make_slave(const struct sim *sim, unsigned int address,
			   const struct asi_codes *codes);
/* Returns the directory of the slave at @address, the newest if there are several, or NULL. */
const char *sim_find_slave(const struct sim *sim, unsigned int address);
void sim_visit_slaves(const char *line, void (*visit)(const char *slave, void *context),
		      void *context);

#endif /* ASISIM_SIMFS_H */
