/* SPDX-License-Identifier: GPL-2.0-only */
/* For each ASI_CMD_* of netlink, the ioctl that runs the same operation. */
#ifndef ASITOOLS_LINE_IOCTLS_H
#define ASITOOLS_LINE_IOCTLS_H

#include <asi/netlink.h>
#include <stdbool.h>

#define LAST_OPERATION	ASI_CMD_NAME_POINTS

extern const unsigned long ioctl_of[LAST_OPERATION + 1];

/* Returns whether an operation changes nothing, and so needs no privilege. */
static inline bool only_looks(unsigned int command)
{
	return command <= ASI_CMD_GET_CONFIG || command == ASI_CMD_GET_OPTIONS ||
	       command == ASI_CMD_GET_POINTS;
}

#endif /* ASITOOLS_LINE_IOCTLS_H */
