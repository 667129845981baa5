// SPDX-License-Identifier: GPL-2.0-only
/* Decodes a request into the argument of its operation, and either answers or queues it. */
#include <linux/slab.h>

#include "../ops/operation.h"
#include "answer.h"
#include "argument.h"
#include "attributes.h"
#include "family.h"
#include "queue.h"
#include "request.h"

/* Attaching and detaching are not in the table of operations, and count as changes. */
static enum asi_access access_of(unsigned int command)
{
	const struct asi_operation *operation = asi_operation(command);

	return operation ? operation->access : ASI_CHANGES;
}

/* Reading the supply is the only query that has to wait for the hardware. */
static bool may_block(unsigned int command)
{
	return access_of(command) != ASI_LOOKS || command == ASI_CMD_GET_SUPPLY;
}

/* A request is answered at once if it cannot block and would not overtake an earlier one. */
static int answer_or_queue(struct asi_master *master, struct sk_buff *skb, struct nlmsghdr *head,
			   struct asi_op *op)
{
	unsigned int command = asi_netlink_command(head);
	struct asi_caller caller = { .master = master };

	if (may_block(command) || asi_netlink_must_queue(skb))
		return asi_netlink_queue(master, skb, head, op, asi_netlink_argument_size(command),
					 access_of(command) != ASI_TRANSFERS) ?: ASI_NETLINK_NO_ACK;
	asi_netlink_answer(&caller, skb, head, op);
	return ASI_NETLINK_NO_ACK;
}

static int decode(struct genl_info *info, struct asi_op *op)
{
	if (info->attrs[ASI_A_OP_FLAGS])
		op->flags = nla_get_u32(info->attrs[ASI_A_OP_FLAGS]);
	return asi_attrs_get(asi_messages[info->genlhdr->cmd].request, genlmsg_data(info->genlhdr),
			     genlmsg_len(info->genlhdr), op, info->extack);
}

static int handle(struct asi_master *master, struct sk_buff *skb, struct genl_info *info)
{
	struct asi_op *op = asi_netlink_new_argument(master, info->genlhdr->cmd);
	int error;

	if (!op)
		return -ENOMEM;
	error = decode(info, op) ?:
		answer_or_queue(master, skb, (struct nlmsghdr *)info->nlhdr, op);
	kfree(op);
	return error;
}

/* Handles ASI_CMD_ATTACH, whose master does not exist yet. */
int asi_netlink_do_without_master(struct sk_buff *skb, struct genl_info *info)
{
	return handle(NULL, skb, info);
}

/* Handles every command whose request names a master in ASI_A_MASTER. */
int asi_netlink_do_on_master(struct sk_buff *skb, struct genl_info *info)
{
	struct asi_master *master = asi_netlink_get_master(info->attrs[ASI_A_MASTER], info->extack);
	int error;

	if (IS_ERR(master))
		return PTR_ERR(master);
	error = handle(master, skb, info);
	put_device(&master->dev);
	return error;
}
