/* SPDX-License-Identifier: GPL-2.0-only */
/* A trace's file descriptor. */
#ifndef ASI_CORE_CHARDEV_TRACE_FILE_H
#define ASI_CORE_CHARDEV_TRACE_FILE_H

#include <linux/fs.h>

long asi_trace_ioctl(struct file *device_file, void __user *user);

#endif /* ASI_CORE_CHARDEV_TRACE_FILE_H */
