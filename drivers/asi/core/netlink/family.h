/* SPDX-License-Identifier: GPL-2.0-only */
/* The family's structure, and reading and building the messages of that family. */
#ifndef ASI_CORE_NETLINK_FAMILY_H
#define ASI_CORE_NETLINK_FAMILY_H

#include <net/genetlink.h>

#include "fields.h"

struct asi_master;

/* The index of ASI_MCGRP_MONITOR among the family's multicast groups. */
#define ASI_NETLINK_GROUP_MONITOR	0

extern struct genl_family asi_netlink_family;

/* Returns the enum asi_command of a message. */
static inline unsigned int asi_netlink_command(const struct nlmsghdr *head)
{
	return ((const struct genlmsghdr *)nlmsg_data(head))->cmd;
}

struct sk_buff *asi_netlink_new_message(size_t argument_size);
int asi_netlink_fill_message(struct sk_buff *skb, void *head, const struct asi_master *master,
			     const struct asi_field *fields, const struct asi_op *op);

#endif /* ASI_CORE_NETLINK_FAMILY_H */
