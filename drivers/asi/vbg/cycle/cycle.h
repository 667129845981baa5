/* SPDX-License-Identifier: GPL-2.0-only */
/* The cycle thread. */
#ifndef ASI_VBG_CYCLE_CYCLE_H
#define ASI_VBG_CYCLE_CYCLE_H

/*
 * The longest cycle on the gateway's AS-i line. A shorter cycle in the driver would gain nothing.
 */
#define VBG_CYCLE_US		5000

int vbg_run_cycles(void *data);

#endif /* ASI_VBG_CYCLE_CYCLE_H */
