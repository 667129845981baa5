/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulator's root directory in configfs, in which each subdirectory is a card. */
#ifndef ASI_SIM_CONFIGFS_CARD_H
#define ASI_SIM_CONFIGFS_CARD_H

#include <linux/configfs.h>

extern struct configfs_subsystem sim_subsystem;

#endif /* ASI_SIM_CONFIGFS_CARD_H */
