/* SPDX-License-Identifier: GPL-2.0-only */
/* Attaching a function to one of the kernel's tracepoints, by its name. These may sleep. */
#ifndef ASI_SIM_CARD_PROBES_H
#define ASI_SIM_CARD_PROBES_H

int sim_probe_add(const char *name, void *probe, void *data);
void sim_probe_remove(const char *name, void *probe, void *data);

#endif /* ASI_SIM_CARD_PROBES_H */
