/* SPDX-License-Identifier: GPL-2.0-only */
/* The ioctl that does the same as a netlink command. */
#ifndef ASI_TOOLS_IOCTLS_H
#define ASI_TOOLS_IOCTLS_H

#include <asi/netlink.h>

extern const unsigned long ioctl_of[ASI_CMD_MONITOR + 1];

#endif /* ASI_TOOLS_IOCTLS_H */
