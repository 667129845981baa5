/* SPDX-License-Identifier: GPL-2.0-only */
/* The transport "pci", and the driver of the QEMU devices through which it works. */
#ifndef ASI_SIM_CARD_PCI_H
#define ASI_SIM_CARD_PCI_H

#include <linux/pci.h>

#include "card.h"

extern const struct sim_transport sim_pci;
extern struct pci_driver sim_pci_driver;
extern const struct dev_pm_ops sim_pci_stay_on;

#endif /* ASI_SIM_CARD_PCI_H */
