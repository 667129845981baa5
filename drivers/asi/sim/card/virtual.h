/* SPDX-License-Identifier: GPL-2.0-only */
/* The transport "virtual", and the platform driver that binds the card driver to it. */
#ifndef ASI_SIM_CARD_VIRTUAL_H
#define ASI_SIM_CARD_VIRTUAL_H

#include <linux/platform_device.h>

#include "card.h"

extern const struct sim_transport sim_virtual;
extern struct platform_driver sim_virtual_driver;

#endif /* ASI_SIM_CARD_VIRTUAL_H */
