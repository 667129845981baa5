/* SPDX-License-Identifier: GPL-2.0-only */
/* A claim's file descriptor. */
#ifndef ASI_CORE_CHARDEV_CLAIM_FILE_H
#define ASI_CORE_CHARDEV_CLAIM_FILE_H

#include <linux/fs.h>

long asi_claim_ioctl(struct file *device_file, void __user *user);

#endif /* ASI_CORE_CHARDEV_CLAIM_FILE_H */
