/* SPDX-License-Identifier: GPL-2.0-only */
/* Copying the argument of an ioctl from and to user space. Each begins with a struct asi_op. */
#ifndef _LINUX_ASI_ARGUMENT_H
#define _LINUX_ASI_ARGUMENT_H

#include <linux/asi/plain.h>

int asi_fetch_argument(void *argument, void __user *user, size_t size);
int asi_copy_in(void *argument, void __user *user, size_t size, size_t reserved, u32 flags);
int asi_copy_out(void __user *user, void *argument, size_t size, enum asi_reason reason);

#endif /* _LINUX_ASI_ARGUMENT_H */
