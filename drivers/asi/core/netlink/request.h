/* SPDX-License-Identifier: GPL-2.0-only */
/* The handlers of requests that are not dumps, for the table in commands.c. */
#ifndef ASI_CORE_NETLINK_REQUEST_H
#define ASI_CORE_NETLINK_REQUEST_H

#include <net/genetlink.h>

int asi_netlink_do_on_master(struct sk_buff *skb, struct genl_info *info);
int asi_netlink_do_without_master(struct sk_buff *skb, struct genl_info *info);

#endif /* ASI_CORE_NETLINK_REQUEST_H */
