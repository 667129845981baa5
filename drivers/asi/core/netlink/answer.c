// SPDX-License-Identifier: GPL-2.0-only
/* Runs the operation of a decoded request, and sends its reply and acknowledgment. */
#include <linux/slab.h>

#include "../line/reasons.h"
#include "../ops/attach.h"
#include "../ops/head.h"
#include "../ops/operation.h"
#include "answer.h"
#include "argument.h"
#include "attributes.h"
#include "family.h"

static enum asi_reason fetch_point_names(struct asi_caller *caller, const struct nlmsghdr *request,
					 struct asi_op *op)
{
	if (asi_netlink_command(request) != ASI_CMD_SET_CONFIG)
		return ASI_REASON_NONE;
	op->culprit = ASI_ADDRESS_NONE;
	if (op->flags & ASI_OP_POINT_NAMES) {
		caller->point_names = kvzalloc(sizeof(*caller->point_names), GFP_KERNEL);
		if (!caller->point_names)
			return ASI_REASON_NO_MEMORY;
	}
	return asi_attrs_get_point_names(request, caller->point_names);
}

static enum asi_reason run_command(struct asi_caller *caller, unsigned int command,
				   struct asi_op *op)
{
	if (command == ASI_CMD_ATTACH)
		return asi_op_check(op, sizeof(*op), 0, 0, 0) ?:
		       asi_attach(container_of(op, struct asi_attachment, op));
	if (command == ASI_CMD_DETACH)
		return asi_op_check(op, sizeof(*op), 0, ASI_OP_FORCE, 0) ?:
		       asi_detach(caller->master, op);
	return asi_operation_run(caller, asi_operation(command), op);
}

/*
 * Sends the reply in @skb, or frees @skb if no reply is due. A refused request always gets a reply,
 * because the acknowledgment can carry the reason only as text, and programs need its number.
 */
static void send_reply(struct sk_buff *skb, const struct asi_caller *caller, u32 port,
		       const struct nlmsghdr *request, const struct asi_op *op)
{
	unsigned int command = asi_netlink_command(request);
	const struct asi_field *fields = asi_messages[command].reply;
	void *head;

	/* Only a refused CTT2 request has results: the slave's reply code and error object. */
	if (op->reason && command != ASI_CMD_CTT2)
		fields = NULL;
	if ((!op->reason && !fields) || READ_ONCE(caller->hung_up)) {
		nlmsg_free(skb);
		return;
	}

	head = genlmsg_put(skb, port, request->nlmsg_seq, &asi_netlink_family, 0, command);
	if (asi_netlink_fill_message(skb, head, caller->master, fields, op))
		nlmsg_free(skb);
	else
		genlmsg_unicast(&init_net, skb, port);
}

/* Returns 0 or the negative errno for the acknowledgment. */
static int run_and_reply(struct asi_caller *caller, u32 port, const struct nlmsghdr *request,
			 struct asi_op *op)
{
	unsigned int command = asi_netlink_command(request);
	size_t size = asi_messages[command].reply ? asi_netlink_argument_size(command) : 0;
	struct sk_buff *skb;

	/* Allocate first, so that a lack of memory cannot lose the result of a change. */
	skb = asi_netlink_new_message(size);
	if (!skb)
		return -ENOMEM;

	op->reason = fetch_point_names(caller, request, op) ?: run_command(caller, command, op);
	kvfree(caller->point_names);
	send_reply(skb, caller, port, request, op);
	return -asi_reason_errno(op->reason);
}

/**
 * asi_netlink_answer() - run an operation, then send its reply and acknowledgment
 * @caller: who has sent the request. Nothing is sent if its socket has been closed.
 * @request: the buffer that contains the request
 * @head: the request's header within that buffer
 * @op: the argument that was decoded from the request
 *
 * This blocks for as long as the operation does.
 */
void asi_netlink_answer(struct asi_caller *caller, struct sk_buff *request, struct nlmsghdr *head,
			struct asi_op *op)
{
	int error = run_and_reply(caller, NETLINK_CB(request).portid, head, op);
	struct netlink_ext_ack extack = { ._msg = op->reason ? asi_reason_message(op->reason) :
					  NULL };

	if ((error || head->nlmsg_flags & NLM_F_ACK) && !READ_ONCE(caller->hung_up))
		netlink_ack(request, head, error, &extack);
}
