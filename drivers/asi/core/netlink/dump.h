/* SPDX-License-Identifier: GPL-2.0-only */
/* The handlers of dumps, for the table in commands.c. */
#ifndef ASI_CORE_NETLINK_DUMP_H
#define ASI_CORE_NETLINK_DUMP_H

#include <linux/netlink.h>

int asi_netlink_dump_masters(struct sk_buff *skb, struct netlink_callback *cb);

int asi_netlink_dump_addresses_start(struct netlink_callback *cb);
int asi_netlink_dump_addresses(struct sk_buff *skb, struct netlink_callback *cb);
int asi_netlink_dump_addresses_done(struct netlink_callback *cb);

#endif /* ASI_CORE_NETLINK_DUMP_H */
