/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Access to the simulated line that the user has chosen. If one of these functions fails, it prints
 * why and exits.
 */
#ifndef ASISIM_LINE_H
#define ASISIM_LINE_H

#include "simfs.h"

const struct sim *chosen_line(void);
/* Returns the configfs directory of the slave at @address, as a short-lived result of text(). */
const char *slave_at(unsigned int address);
/* These read and write the attribute @name in a configfs directory. */
const char *get(const char *directory, const char *name);
void put(const char *directory, const char *name, const char *value);
/* Exits with the message @wrong, unless that is NULL. */
void must(const char *wrong);

#endif /* ASISIM_LINE_H */
