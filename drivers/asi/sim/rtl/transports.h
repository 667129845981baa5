/* SPDX-License-Identifier: GPL-2.0-only */
/* The transports that have the gateware as their logic: "rtl" on SPI, and "rtl-pci". */
#ifndef ASI_SIM_RTL_TRANSPORTS_H
#define ASI_SIM_RTL_TRANSPORTS_H

#include "../card/card.h"

extern const struct sim_transport sim_rtl_spi, sim_rtl_pci;

#endif /* ASI_SIM_RTL_TRANSPORTS_H */
