/* SPDX-License-Identifier: GPL-2.0-only */
/* The attributes in /sys/class/asi/asiN. */
#ifndef ASI_CORE_CHARDEV_SYSFS_H
#define ASI_CORE_CHARDEV_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group *asi_master_groups[];

#endif /* ASI_CORE_CHARDEV_SYSFS_H */
