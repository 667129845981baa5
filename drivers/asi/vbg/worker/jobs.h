/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the core's requests in the worker. */
#ifndef ASI_VBG_WORKER_JOBS_H
#define ASI_VBG_WORKER_JOBS_H

#include "../gateway.h"

void vbg_run_job(struct vbg *gw);

#endif /* ASI_VBG_WORKER_JOBS_H */
