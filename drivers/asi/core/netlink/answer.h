/* SPDX-License-Identifier: GPL-2.0-only */
/* Running a decoded request, and sending its reply and acknowledgment. */
#ifndef ASI_CORE_NETLINK_ANSWER_H
#define ASI_CORE_NETLINK_ANSWER_H

#include <net/netlink.h>

struct asi_caller;
struct asi_op;

/*
 * A handler returns this to stop netlink from acknowledging the request, because we send the
 * acknowledgment ourselves, possibly later. Netlink skips its own for -EINTR. That is also why the
 * result of an operation cannot simply be returned: an interrupted one would get no acknowledgment.
 */
#define ASI_NETLINK_NO_ACK	(-EINTR)

void asi_netlink_answer(struct asi_caller *caller, struct sk_buff *request, struct nlmsghdr *head,
			struct asi_op *op);

#endif /* ASI_CORE_NETLINK_ANSWER_H */
