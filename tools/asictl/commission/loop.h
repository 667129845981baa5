/* SPDX-License-Identifier: GPL-2.0-only */
/* The main loop of commissioning. */
#ifndef ASICTL_COMMISSION_LOOP_H
#define ASICTL_COMMISSION_LOOP_H

#include "job.h"

/* What the user can type during the loop. Both --help and the answer h print it. */
#define ANSWERS \
	"ADDR       give the next slave this address, or that of a name in the plan\n" \
	"s          skip the slave that is asked for, or leave the address free\n" \
	"name TEXT  name the slave that was connected last\n" \
	"d          done: go on to project, protect and save, or to load the file\n" \
	"q          quit, and change nothing more"

enum outcome { GO_ON, DONE, QUIT };

/*
 * Asks for slaves and addresses them until the plan is complete or the user stops. Returns DONE, or
 * QUIT if nothing more is to be changed.
 */
enum outcome connect_slaves(struct job *job);

#endif /* ASICTL_COMMISSION_LOOP_H */
