// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family. */
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <net/genetlink.h>

#include "../core.h"

/* Attributes take less than twice the room of the structure that they come from. */
#define MESSAGE_SIZE(bytes)	(2 * (bytes) + 512)

/* Netlink checks a listener only when it joins, so this is fixed when the module is loaded. */
static bool restrict_netlink __ro_after_init;
module_param(restrict_netlink, bool, 0444);
MODULE_PARM_DESC(restrict_netlink, "Looking and listening by netlink need CAP_NET_ADMIN too (N)");

static struct genl_family family;

/* Attaching and detaching exist only here, and so are not among the operations. */
static size_t argument_size(unsigned int command)
{
	const struct asi_operation *operation = asi_operation(command);

	return operation ? _IOC_SIZE(operation->ioctl) : sizeof(struct asi_attachment);
}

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
	void *argument = kzalloc(argument_size(command), GFP_KERNEL);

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

static enum asi_reason perform(struct asi_caller *caller, unsigned int command, struct asi_op *op)
{
	if (command == ASI_CMD_ATTACH)
		return asi_op_check(op, sizeof(*op), 0, 0, 0) ?:
		       asi_attach(container_of(op, struct asi_attachment, op));
	if (command == ASI_CMD_DETACH)
		return asi_op_check(op, sizeof(*op), 0, ASI_OP_FORCE, 0) ?:
		       asi_detach(caller->master, op);
	return asi_operation_run(caller, asi_operation(command), op);
}

static int run_and_reply(struct asi_caller *caller, u32 port, const struct nlmsghdr *head,
			 struct asi_op *op)
{
	unsigned int command = command_in(head);
	const struct asi_field *fields = asi_messages[command].reply;
	struct sk_buff *skb;

	/* Before the operation, which must not be done and then go unreported. */
	skb = genlmsg_new(MESSAGE_SIZE(fields ? argument_size(command) : 0), GFP_KERNEL);
	if (!skb)
		return -ENOMEM;

	op->reason = perform(caller, command, op);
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

/* Only what never waits, for the line or for anything else, is answered on the spot. */
static int run(struct asi_master *master, struct sk_buff *skb, struct nlmsghdr *head,
	       struct asi_op *op)
{
	unsigned int command = command_in(head);
	const struct asi_operation *operation = asi_operation(command);
	enum asi_access access = operation ? operation->access : ASI_CHANGES;
	struct asi_caller caller = { .master = master };

	if (access != ASI_LOOKS || command == ASI_CMD_GET_SUPPLY || asi_netlink_must_queue(skb))
		return asi_netlink_defer(master, skb, head, op, argument_size(command),
					 access != ASI_TRANSFERS);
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

static int decode_and_run(struct asi_master *master, struct sk_buff *skb, struct genl_info *info)
{
	struct asi_op *op = new_argument(master, info->genlhdr->cmd);
	int error;

	if (!op)
		return -ENOMEM;
	error = get_request(info, op) ?: run(master, skb, (struct nlmsghdr *)info->nlhdr, op);
	kfree(op);
	return error;
}

static int do_attach(struct sk_buff *skb, struct genl_info *info)
{
	return decode_and_run(NULL, skb, info);
}

static int do_operation(struct sk_buff *skb, struct genl_info *info)
{
	struct asi_master *master = named_master(info->attrs, info->extack);
	int error;

	if (IS_ERR(master))
		return PTR_ERR(master);
	error = decode_and_run(master, skb, info);
	put_device(&master->dev);
	return error;
}

/* A dump is flagged as interrupted when @serial changes. To netlink, 0 would mean none. */
static void note_serial(struct netlink_callback *cb, unsigned int serial)
{
	cb->seq = 2 * serial + 1;
}

static int dump_one(struct sk_buff *skb, struct netlink_callback *cb, struct asi_master *master,
		    struct asi_op *op)
{
	struct asi_caller caller = { .master = master };
	unsigned int command = command_in(cb->nlh);
	enum asi_reason reason = asi_operation_run(&caller, asi_operation(command), op);
	void *head;
	int error;

	if (reason)
		return -asi_reason_errno(reason);
	head = genlmsg_put(skb, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq, &family,
			   NLM_F_MULTI, command);
	error = put_message(skb, head, master, asi_messages[command].reply, op);
	if (!error)
		genl_dump_check_consistent(cb, head);
	return error;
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

	note_serial(cb, asi_masters_serial());
	while (!error && (master = asi_master_get_next(&number))) {
		void *argument = new_argument(master, command_in(cb->nlh));

		error = argument ? dump_one(skb, cb, master, argument) : -ENOMEM;
		kfree(argument);
		put_device(&master->dev);
		if (error == -ENODEV)
			error = 0;
		if (!error)
			cb->args[0] = ++number;
		note_serial(cb, asi_masters_serial());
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

/* Values change in every cycle, and are no interruption. What an address stands for is. */
static unsigned int addresses_serial(const struct asi_master *master)
{
	return READ_ONCE(master->line.config_serial) + READ_ONCE(master->moves);
}

static int dump_addresses(struct sk_buff *skb, struct netlink_callback *cb)
{
	const struct asi_field *address = asi_messages[command_in(cb->nlh)].request;
	struct asi_master *master = (void *)cb->args[1];
	u8 *argument = new_argument(master, command_in(cb->nlh));
	int error = argument ? 0 : -ENOMEM;

	note_serial(cb, addresses_serial(master));
	while (!error && cb->args[0] < ASI_ADDRESSES) {
		argument[address->offset] = cb->args[0];
		if (asi_is_address(cb->args[0]))
			error = dump_one(skb, cb, master, (struct asi_op *)argument);
		cb->args[0] += !error;
		note_serial(cb, addresses_serial(master));
	}
	kfree(argument);
	return dump_result(skb, error);
}

#define LOOKS(name)	.cmd = ASI_CMD_##name, .doit = do_operation
#define CHANGES(name)	LOOKS(name), .flags = GENL_ADMIN_PERM
#define BY_ADDRESS	.start = start_addresses, .dumpit = dump_addresses, .done = end_addresses

static struct genl_ops commands[] __ro_after_init = {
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
	{ CHANGES(DETACH) },
};

static struct genl_multicast_group groups[] __ro_after_init = {
	{ .name = ASI_MCGRP_MONITOR },
};

static struct genl_family family __ro_after_init = {
	.name		= ASI_FAMILY_NAME,
	.version	= ASI_FAMILY_VERSION,
	.maxattr	= ASI_A_MAX,
	.policy		= asi_policy,
	.module		= THIS_MODULE,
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

static void __init restrict_family(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
		commands[i].flags |= GENL_ADMIN_PERM;
	groups[0].flags = GENL_MCAST_CAP_NET_ADMIN;
}

int __init asi_netlink_init(void)
{
	int error = asi_netlink_workers_init();

	if (error)
		return error;
	if (restrict_netlink)
		restrict_family();
	error = genl_register_family(&family);
	if (error)
		asi_netlink_workers_exit();
	return error;
}

void asi_netlink_exit(void)
{
	asi_notices_flush();
	genl_unregister_family(&family);
	asi_netlink_workers_exit();
}

MODULE_ALIAS_GENL_FAMILY(ASI_FAMILY_NAME);
