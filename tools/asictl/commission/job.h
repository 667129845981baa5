/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of one run of 'asictl commission'. Its plan says which slaves are to be connected, and
 * is either a configuration file or the line's projection.
 */
#ifndef ASICTL_COMMISSION_JOB_H
#define ASICTL_COMMISSION_JOB_H

#include <linux/asi/plain.h>

#include "files/config-file.h"

struct job {
	const char *path;	/* the file with the plan, or NULL if the projection is the plan */
	struct config_file file;
	struct asi_status status;
	bool open_ended;	/* no planned slave was missing, so the user says when to stop */
	bool reconfigured;	/* the configuration has changed, and so is worth saving */
	bool failed;		/* the command is to exit with status 1 */
	u64 present;		/* the slaves that were connected when the line last ran */
	u64 added;		/* the slaves that have appeared during this run */
	u64 skipped;		/* the addresses that the user has skipped */
	u64 forgetful;		/* the slaves that stored their address only temporarily */
	unsigned int chosen;	/* the address that the user chose for the next slave, or 0 */
	unsigned int latest;	/* the address of the slave that appeared last, or 0 */
};

#endif /* ASICTL_COMMISSION_JOB_H */
