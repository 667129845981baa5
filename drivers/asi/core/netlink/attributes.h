/* SPDX-License-Identifier: GPL-2.0-only */
/* Converting between netlink attributes and an operation's argument. */
#ifndef ASI_CORE_NETLINK_ATTRIBUTES_H
#define ASI_CORE_NETLINK_ATTRIBUTES_H

#include <net/netlink.h>

#include "fields.h"

int asi_attrs_get(const struct asi_field *fields, const struct nlattr *head, int length,
		  void *argument, struct netlink_ext_ack *extack);
enum asi_reason asi_attrs_get_point_names(const struct nlmsghdr *request,
					  struct asi_point_names *names);
int asi_attrs_put(struct sk_buff *skb, const struct asi_field *fields, const void *argument);

#endif /* ASI_CORE_NETLINK_ATTRIBUTES_H */
