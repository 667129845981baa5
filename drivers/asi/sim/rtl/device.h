/* SPDX-License-Identifier: GPL-2.0-only */
/* The PCI device behind which the gateware is simulated. One card at a time can own it. */
#ifndef ASI_SIM_RTL_DEVICE_H
#define ASI_SIM_RTL_DEVICE_H

#include <linux/pci.h>

#include "../card/card.h"

extern struct pci_driver sim_rtl_driver;

int sim_rtl_acquire(struct sim_card *card);
void sim_rtl_release(struct sim_card *card);

#endif /* ASI_SIM_RTL_DEVICE_H */
