/* SPDX-License-Identifier: GPL-2.0-only */
/* The end of commissioning. */
#ifndef ASICTL_COMMISSION_FINISH_H
#define ASICTL_COMMISSION_FINISH_H

#include "job.h"

/* Prints which slaves were connected and which are still wrong. The latter set @job->failed. */
void sum_up(struct job *job);
/* Offers to load the plan's file or, without a file, to project, protect and save the line. */
void offer_to_finish(struct job *job);

#endif /* ASICTL_COMMISSION_FINISH_H */
