/* SPDX-License-Identifier: GPL-2.0-only */
/* The configfs directory of a line. Its group must be that of a struct sim_port. */
#ifndef ASI_SIM_CONFIGFS_LINE_H
#define ASI_SIM_CONFIGFS_LINE_H

#include <linux/configfs.h>

extern const struct config_item_type sim_line_type;

#endif /* ASI_SIM_CONFIGFS_LINE_H */
