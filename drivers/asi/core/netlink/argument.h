/* SPDX-License-Identifier: GPL-2.0-only */
/* What requests and dumps need before they can run an operation: its master and its argument. */
#ifndef ASI_CORE_NETLINK_ARGUMENT_H
#define ASI_CORE_NETLINK_ARGUMENT_H

#include <net/netlink.h>

struct asi_master;

struct asi_master *asi_netlink_get_master(const struct nlattr *attr,
					  struct netlink_ext_ack *extack);
size_t asi_netlink_argument_size(unsigned int command);
void *asi_netlink_new_argument(const struct asi_master *master, unsigned int command);

#endif /* ASI_CORE_NETLINK_ARGUMENT_H */
