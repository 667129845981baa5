/* SPDX-License-Identifier: GPL-2.0-only */
/* The queue of requests that a worker runs and answers. */
#ifndef ASI_CORE_NETLINK_QUEUE_H
#define ASI_CORE_NETLINK_QUEUE_H

#include <linux/netlink.h>

struct asi_master;
struct asi_op;

bool asi_netlink_must_queue(const struct sk_buff *request);
int asi_netlink_queue(struct asi_master *master, struct sk_buff *request, struct nlmsghdr *head,
		      const struct asi_op *op, size_t size, bool blocks_later);
int asi_netlink_queue_init(void);
void asi_netlink_queue_exit(void);

#endif /* ASI_CORE_NETLINK_QUEUE_H */
