/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The argument of ASI_CMD_ATTACH. That command has no ioctl, so its structure is not part of the
 * ABI. This is plain C, because asictl encodes its request from the same structure.
 */
#ifndef ASI_CORE_OPS_ATTACHMENT_H
#define ASI_CORE_OPS_ATTACHMENT_H

#include <linux/asi/plain.h>

/**
 * struct asi_attachment - a request to create the master for a gateway
 * @op: the common head of all arguments; attaching accepts no flags
 * @driver: the name of the gateway's driver
 * @interface: the name of the network interface that the gateway is connected to
 * @node: the gateway's node number on that network
 * @master: returns the number of the new master, the N of /dev/asiN
 */
struct asi_attachment {
	struct asi_op op;
	char driver[32];
	char interface[16];
	u32 node;
	u32 master;
};

#endif /* ASI_CORE_OPS_ATTACHMENT_H */
