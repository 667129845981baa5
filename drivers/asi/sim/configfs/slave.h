/* SPDX-License-Identifier: GPL-2.0-only */
/* Creating and removing the configfs directory of a slave, inside that of its line. */
#ifndef ASI_SIM_CONFIGFS_SLAVE_H
#define ASI_SIM_CONFIGFS_SLAVE_H

#include <linux/configfs.h>

struct config_item *sim_make_slave(struct config_group *group, const char *name);
void sim_drop_slave(struct config_group *group, struct config_item *item);

#endif /* ASI_SIM_CONFIGFS_SLAVE_H */
