/* SPDX-License-Identifier: GPL-2.0-only */
/* Asking for the next slave, and giving it its address. */
#ifndef ASICTL_COMMISSION_SLAVE_H
#define ASICTL_COMMISSION_SLAVE_H

#include "job.h"

/*
 * Returns the question or request to show to the user, or "" if there is nothing to say yet.
 * Returns NULL if it has instead tried to address the slave at address 0.
 */
const char *next_step(struct job *job);
/* Carries out what the last question of next_step() proposed, after the user has said yes. */
void accept_offer(struct job *job);
/* Notes that the user wants the waiting or next slave at @word, an address or a planned name. */
void choose_address(struct job *job, const char *word);

#endif /* ASICTL_COMMISSION_SLAVE_H */
