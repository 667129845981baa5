// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family. */
#include <linux/slab.h>
#include <net/genetlink.h>

#include "core.h"

/* Attributes take less than twice the room of the structure that they come from. */
#define MESSAGE_SIZE(bytes)	(2 * (bytes) + 512)

static struct genl_family family;

static int put_message(struct sk_buff *skb, void *head, const struct asi_master *master,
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

/* What a request that leaves an attribute out means by that. */
static void *new_argument(const struct asi_master *master, unsigned int command)
{
	void *argument = kzalloc(_IOC_SIZE(asi_operation(command)->ioctl), GFP_KERNEL);

	if (argument && command == ASI_CMD_SET_CONFIG)
		asi_config_defaults(&((struct asi_config_op *)argument)->config,
				    master->info.capabilities);
	if (argument && command == ASI_CMD_GET_COUNTERS)
		((struct asi_counters *)argument)->address = ASI_ADDRESS_NONE;
	return argument;
}

static unsigned int command_in(const struct nlmsghdr *head)
{
	return ((const struct genlmsghdr *)nlmsg_data(head))->cmd;
}

/* A refusal comes with a reply too, since only that can carry the reason as a number. */
static int reply(struct sk_buff *skb, const struct asi_caller *caller, u32 port,
		 const struct nlmsghdr *head, const struct asi_op *op)
{
	unsigned int command = command_in(head);
	const struct asi_field *fields = asi_messages[command].reply;

	if (op->reason && command != ASI_CMD_CTT2)
		fields = NULL;
	if ((!op->reason && !fields) || READ_ONCE(caller->hung_up) ||
	    put_message(skb, genlmsg_put(skb, port, head->nlmsg_seq, &family, 0, command),
			caller->master, fields, op))
		nlmsg_free(skb);
	else
		genlmsg_unicast(&init_net, skb, port);
	return -asi_reason_errno(op->reason);
}

static int run_and_reply(struct asi_caller *caller, u32 port, const struct nlmsghdr *head,
			 struct asi_op *op)
{
	unsigned int command = command_in(head);
	const struct asi_operation *operation = asi_operation(command);
	const struct asi_field *fields = asi_messages[command].reply;
	struct sk_buff *skb;

	/* Before the operation, which must not be done and then go unreported. */
	skb = genlmsg_new(MESSAGE_SIZE(fields ? _IOC_SIZE(operation->ioctl) : 0), GFP_KERNEL);
	if (!skb)
		return -ENOMEM;

	op->reason = asi_operation_run(caller, operation, op);
	return reply(skb, caller, port, head, op);
}

/*
 * Run an operation, reply and acknowledge. Returns -EINTR, which tells netlink to send no
 * acknowledgment of its own; it would never send one for an interrupted operation.
 */
int asi_netlink_answer(struct asi_caller *caller, struct sk_buff *request, struct nlmsghdr *head,
		       struct asi_op *op)
{
	int error = run_and_reply(caller, NETLINK_CB(request).portid, head, op);
	struct netlink_ext_ack extack = { ._msg = op->reason ? asi_reason_message(op->reason) :
					  NULL };

	if ((error || head->nlmsg_flags & NLM_F_ACK) && !READ_ONCE(caller->hung_up))
		netlink_ack(request, head, error, &extack);
	return -EINTR;
}

static int run(struct asi_master *master, struct sk_buff *skb, struct nlmsghdr *head,
	       struct asi_op *op)
{
	const struct asi_operation *operation = asi_operation(command_in(head));
	struct asi_caller caller = { .master = master };

	if (operation->access == ASI_TRANSFERS)
		return asi_netlink_defer(master, skb, head, op, _IOC_SIZE(operation->ioctl));
	return asi_netlink_answer(&caller, skb, head, op);
}

static struct asi_master *named_master(struct nlattr **attrs, struct netlink_ext_ack *extack)
{
	struct asi_master *master;

	if (!attrs || !attrs[ASI_A_MASTER]) {
		NL_SET_ERR_ATTR_MISS(extack, NULL, ASI_A_MASTER);
		NL_SET_ERR_MSG(extack, "invalid: the request names no master");
		return ERR_PTR(-EINVAL);
	}
	master = asi_master_get(nla_get_u32(attrs[ASI_A_MASTER]));
	if (master)
		return master;
	NL_SET_ERR_MSG_ATTR(extack, attrs[ASI_A_MASTER], "gone: there is no such master");
	return ERR_PTR(-ENODEV);
}

static int get_request(struct genl_info *info, struct asi_op *op)
{
	if (info->attrs[ASI_A_OP_FLAGS])
		op->flags = nla_get_u32(info->attrs[ASI_A_OP_FLAGS]);
	return asi_attrs_get(asi_messages[info->genlhdr->cmd].request, genlmsg_data(info->genlhdr),
			     genlmsg_len(info->genlhdr), op, info->extack);
}

/* Attach, or with a master detach. */
static int run_attachment(struct genl_info *info, struct asi_master *master)
{
	struct asi_caller caller = { .master = master };
	struct asi_attachment attachment = {};
	struct asi_op *op = &attachment.op;
	int error = get_request(info, op);
	struct sk_buff *skb;

	if (error)
		return error;
	skb = genlmsg_new(MESSAGE_SIZE(0), GFP_KERNEL);
	if (!skb)
		return -ENOMEM;
	op->reason = asi_op_check(op, sizeof(*op), 0, master ? ASI_OP_FORCE : 0, 0) ?:
		     master ? asi_detach(master, op) : asi_attach(&attachment);
	if (op->reason)
		info->extack->_msg = asi_reason_message(op->reason);
	return reply(skb, &caller, info->snd_portid, info->nlhdr, op);
}

static int do_attach(struct sk_buff *skb, struct genl_info *info)
{
	return run_attachment(info, NULL);
}

static int do_detach(struct sk_buff *skb, struct genl_info *info)
{
	struct asi_master *master = named_master(info->attrs, info->extack);
	int error;

	if (IS_ERR(master))
		return PTR_ERR(master);
	error = run_attachment(info, master);
	put_device(&master->dev);
	return error;
}

static int do_operation(struct sk_buff *skb, struct genl_info *info)
{
	struct asi_master *master = named_master(info->attrs, info->extack);
	unsigned int command = info->genlhdr->cmd;
	int error = -ENOMEM;
	struct asi_op *op;

	if (IS_ERR(master))
		return PTR_ERR(master);

	op = new_argument(master, command);
	if (op)
		error = get_request(info, op) ?:
			run(master, skb, (struct nlmsghdr *)info->nlhdr, op);
	kfree(op);
	put_device(&master->dev);
	return error;
}

static int dump_one(struct sk_buff *skb, struct netlink_callback *cb, struct asi_master *master,
		    struct asi_op *op)
{
	struct asi_caller caller = { .master = master };
	unsigned int command = command_in(cb->nlh);
	enum asi_reason reason = asi_operation_run(&caller, asi_operation(command), op);

	if (reason)
		return -asi_reason_errno(reason);
	return put_message(skb, genlmsg_put(skb, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq,
					    &family, NLM_F_MULTI, command),
			   master, asi_messages[command].reply, op);
}

/* A full buffer is no error; the dump goes on from there. */
static int dump_result(const struct sk_buff *skb, int error)
{
	return error == -EMSGSIZE && skb->len ? skb->len : error;
}

static int dump_masters(struct sk_buff *skb, struct netlink_callback *cb)
{
	unsigned long number = cb->args[0];
	struct asi_master *master;
	int error = 0;

	while (!error && (master = asi_master_get_next(&number))) {
		void *argument = new_argument(master, command_in(cb->nlh));

		error = argument ? dump_one(skb, cb, master, argument) : -ENOMEM;
		kfree(argument);
		put_device(&master->dev);
		if (error == -ENODEV)
			error = 0;
		if (!error)
			cb->args[0] = ++number;
	}
	return dump_result(skb, error);
}

/* Holding the master keeps a successor with its number out of the dump. */
static int start_addresses(struct netlink_callback *cb)
{
	struct nlattr *attrs[ASI_A_MASTER + 1];
	struct asi_master *master;

	attrs[ASI_A_MASTER] = nlmsg_find_attr(cb->nlh, GENL_HDRLEN, ASI_A_MASTER);
	master = named_master(attrs, cb->extack);
	cb->args[1] = (long)master;
	return PTR_ERR_OR_ZERO(master);
}

static int end_addresses(struct netlink_callback *cb)
{
	put_device(&((struct asi_master *)cb->args[1])->dev);
	return 0;
}

static int dump_addresses(struct sk_buff *skb, struct netlink_callback *cb)
{
	const struct asi_field *address = asi_messages[command_in(cb->nlh)].request;
	struct asi_master *master = (void *)cb->args[1];
	u8 *argument = new_argument(master, command_in(cb->nlh));
	int error = argument ? 0 : -ENOMEM;

	while (!error && cb->args[0] < ASI_ADDRESSES) {
		argument[address->offset] = cb->args[0];
		if (asi_is_address(cb->args[0]))
			error = dump_one(skb, cb, master, (struct asi_op *)argument);
		cb->args[0] += !error;
	}
	kfree(argument);
	return dump_result(skb, error);
}

#define LOOKS(name)	.cmd = ASI_CMD_##name, .doit = do_operation
#define CHANGES(name)	LOOKS(name), .flags = GENL_ADMIN_PERM
#define BY_ADDRESS	.start = start_addresses, .dumpit = dump_addresses, .done = end_addresses

static const struct genl_ops commands[] = {
	{ LOOKS(GET_INFO), .dumpit = dump_masters },
	{ LOOKS(GET_STATUS), .dumpit = dump_masters },
	{ LOOKS(GET_SLAVE), BY_ADDRESS },
	{ LOOKS(GET_COUNTERS), BY_ADDRESS },
	{ LOOKS(GET_SUPPLY) },
	{ LOOKS(GET_CONFIG) },
	{ CHANGES(SET_CONFIG) },
	{ LOOKS(GET_OPTIONS) },
	{ CHANGES(SET_OPTIONS) },
	{ CHANGES(SET_MODE) },
	{ CHANGES(SET_SLAVE) },
	{ CHANGES(SET_LPS) },
	{ CHANGES(ADOPT) },
	{ CHANGES(STORE_PARAMETERS) },
	{ CHANGES(ONLINE) },
	{ CHANGES(OFFLINE) },
	{ CHANGES(PAUSE) },
	{ CHANGES(RESUME) },
	{ CHANGES(ACKNOWLEDGE) },
	{ CHANGES(RESET_COUNTERS) },
	{ CHANGES(WRITE_PARAMETER) },
	{ CHANGES(SET_ADDRESS) },
	{ CHANGES(WRITE_ID1) },
	{ CHANGES(CALL) },
	{ CHANGES(STRING) },
	{ CHANGES(INVERTER) },
	{ CHANGES(CTT2) },
	{ CHANGES(MONITOR) },
	{ .cmd = ASI_CMD_ATTACH, .doit = do_attach, .flags = GENL_ADMIN_PERM },
	{ .cmd = ASI_CMD_DETACH, .doit = do_detach, .flags = GENL_ADMIN_PERM },
};

static const struct genl_multicast_group groups[] = {
	{ .name = ASI_MCGRP_MONITOR },
};

static struct genl_family family __ro_after_init = {
	.name		= ASI_FAMILY_NAME,
	.version	= ASI_FAMILY_VERSION,
	.maxattr	= ASI_A_MAX,
	.policy		= asi_policy,
	.module		= THIS_MODULE,
	/* Operations sleep until the line has followed, and must hold up nobody. */
	.parallel_ops	= true,
	.ops		= commands,
	.n_ops		= ARRAY_SIZE(commands),
	.mcgrps		= groups,
	.n_mcgrps	= ARRAY_SIZE(groups),
};

bool asi_netlink_has_listeners(void)
{
	return genl_has_listeners(&family, &init_net, 0);
}

/* A gap in the sequence numbers would show only at that master's next event, if it has one. */
void asi_netlink_overrun(void)
{
	genl_set_err(&family, &init_net, 0, 0, -ENOBUFS);
}

void asi_netlink_send(const struct asi_notice *notice)
{
	struct sk_buff *skb = genlmsg_new(MESSAGE_SIZE(0), GFP_KERNEL);

	if (skb && !put_message(skb, genlmsg_put(skb, 0, 0, &family, 0, ASI_CMD_EVENT), NULL,
				asi_notice_fields, &notice->op)) {
		genlmsg_multicast(&family, skb, 0, 0, GFP_KERNEL);
		return;
	}
	nlmsg_free(skb);
	asi_netlink_overrun();
}

int __init asi_netlink_init(void)
{
	int error = asi_netlink_transfers_init();

	if (error)
		return error;
	error = genl_register_family(&family);
	if (error)
		asi_netlink_transfers_exit();
	return error;
}

void asi_netlink_exit(void)
{
	asi_notices_flush();
	genl_unregister_family(&family);
	asi_netlink_transfers_exit();
}

MODULE_ALIAS_GENL_FAMILY(ASI_FAMILY_NAME);
