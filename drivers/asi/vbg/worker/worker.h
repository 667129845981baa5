/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker thread. */
#ifndef ASI_VBG_WORKER_WORKER_H
#define ASI_VBG_WORKER_WORKER_H

int vbg_run_worker(void *data);

#endif /* ASI_VBG_WORKER_WORKER_H */
