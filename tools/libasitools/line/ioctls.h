/* SPDX-License-Identifier: GPL-2.0-only */
/* For each ASI_CMD_* of netlink, the ioctl that runs the same operation. */
#ifndef ASITOOLS_LINE_IOCTLS_H
#define ASITOOLS_LINE_IOCTLS_H

#include <asi/netlink.h>

extern const unsigned long ioctl_of[ASI_CMD_MONITOR + 1];

#endif /* ASITOOLS_LINE_IOCTLS_H */
