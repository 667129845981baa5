// SPDX-License-Identifier: GPL-2.0-only
/* The family's structure, and building the messages that replies, dumps and events consist of. */
#include <linux/module.h>

#include "../master.h"
#include "attributes.h"
#include "family.h"
#include "policy.h"

/*
 * asi_netlink_init() adds the commands and the multicast group. The handlers of the commands need
 * this structure to build their replies, so naming them here would be a circular dependency.
 */
struct genl_family asi_netlink_family __ro_after_init = {
	.name		= ASI_FAMILY_NAME,
	.version	= ASI_FAMILY_VERSION,
	.maxattr	= ASI_A_MAX,
	.policy		= asi_netlink_policy,
	.module		= THIS_MODULE,
	.parallel_ops	= true,
};

/*
 * Allocates a message for the attributes of a structure of @argument_size bytes. They need less
 * than twice the structure's size, plus a margin that is enough by itself for an event or a
 * refusal.
 */
struct sk_buff *asi_netlink_new_message(size_t argument_size)
{
	return genlmsg_new(2 * argument_size + 512, GFP_KERNEL);
}

/**
 * asi_netlink_fill_message() - add the attributes to a message, and finish it
 * @skb: the buffer that contains the message
 * @head: the result of genlmsg_put(), which may be NULL
 * @master: the master to name in ASI_A_MASTER, or NULL
 * @fields: the field table to encode @op with, or NULL
 * @op: the argument of an operation. If it was refused, the reason and the culprit are added.
 *
 * Return: 0, or -EMSGSIZE if the message does not fit, in which case it is removed from @skb.
 */
int asi_netlink_fill_message(struct sk_buff *skb, void *head, const struct asi_master *master,
			     const struct asi_field *fields, const struct asi_op *op)
{
	if (!head)
		return -EMSGSIZE;
	if ((master && nla_put_u32(skb, ASI_A_MASTER, master->number)) ||
	    (op->reason && (nla_put_u16(skb, ASI_A_REASON, op->reason) ||
			    nla_put_u8(skb, ASI_A_CULPRIT, op->culprit))) ||
	    asi_attrs_put(skb, fields, op)) {
		genlmsg_cancel(skb, head);
		return -EMSGSIZE;
	}
	genlmsg_end(skb, head);
	return 0;
}
