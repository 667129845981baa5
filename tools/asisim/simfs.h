/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulator's configfs tree. Paths are results of text(). Functions that return a
 * string of their own return NULL, or what is wrong.
 */
#ifndef ASISIM_SIMFS_H
#define ASISIM_SIMFS_H

#include <linux/asi/plain.h>

#define SIM_ROOT	"/sys/kernel/config/asi-sim"

/* A simulated line, by its directories. */
struct sim {
	char card[96];
	char line[112];
	unsigned int index;
};

/* An attribute's value without its newline, or NULL; and 0 or an errno. */
const char *sim_read(const char *directory, const char *name);
int sim_write(const char *directory, const char *name, const char *value);
const char *sim_explain(int error);

const char *sim_make_card(struct sim *sim, const char *serial, const char *transport);
const char *sim_start_card(const struct sim *sim);
const char *sim_remove_card(const struct sim *sim);
void sim_choose_line(struct sim *sim, unsigned int index);
/* The N of the line's /dev/asiN, or -1. */
int sim_master_of(const struct sim *sim);
const char *sim_of_master(struct sim *sim, unsigned int number);

/* The directory of a new slave, which is not yet plugged in; NULL with errno. */
const char *sim_make_slave(const struct sim *sim, unsigned int address,
			   const struct asi_codes *codes);
/* The directory of the slave at an address, the last added if there are several; or NULL. */
const char *sim_find_slave(const struct sim *sim, unsigned int address);
void sim_visit_slaves(const char *line, void (*visit)(const char *slave, void *context),
		      void *context);

#endif /* ASISIM_SIMFS_H */
