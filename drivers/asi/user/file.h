/* SPDX-License-Identifier: GPL-2.0-only */
/* An open /dev/asi-user. */
#ifndef ASI_USER_FILE_H
#define ASI_USER_FILE_H

#include <linux/fs.h>

extern const struct file_operations proxy_fops;

#endif /* ASI_USER_FILE_H */
