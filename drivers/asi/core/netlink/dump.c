// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dumps, which run one query for every master, or for every address of one master. Netlink calls a
 * dump's handler once for each buffer, until the handler adds nothing more.
 */
#include <linux/slab.h>

#include "../line/reasons.h"
#include "../line/registry.h"
#include "../ops/operation.h"
#include "argument.h"
#include "dump.h"
#include "family.h"

/* What a dump keeps in netlink_callback.args between the calls of its handler. */
enum {
	ARG_NEXT,	/* the master number or the address to continue with */
	ARG_MASTER,	/* in a dump of addresses, the master */
};

/*
 * Netlink sets NLM_F_DUMP_INTR if cb->seq changes during a dump. It does not compare with a value
 * of 0, so @serial is mapped to an odd number.
 */
static void note_serial(struct netlink_callback *cb, unsigned int serial)
{
	cb->seq = 2 * serial + 1;
}

/* Runs the dump's query once, and appends the result to @skb. */
static int dump_one(struct sk_buff *skb, struct netlink_callback *cb, struct asi_master *master,
		    struct asi_op *op)
{
	struct asi_caller caller = { .master = master };
	unsigned int command = asi_netlink_command(cb->nlh);
	enum asi_reason reason = asi_operation_run(&caller, asi_operation(command), op);
	void *head;
	int error;

	if (reason)
		return -asi_reason_errno(reason);
	head = genlmsg_put(skb, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq, &asi_netlink_family,
			   NLM_F_MULTI, command);
	error = asi_netlink_fill_message(skb, head, master, asi_messages[command].reply, op);
	if (!error)
		genl_dump_check_consistent(cb, head);
	return error;
}

/* A full buffer is not an error: a positive result makes netlink call the handler again. */
static int dump_result(const struct sk_buff *skb, int error)
{
	return error == -EMSGSIZE && skb->len ? skb->len : error;
}

int asi_netlink_dump_masters(struct sk_buff *skb, struct netlink_callback *cb)
{
	unsigned long number = cb->args[ARG_NEXT];
	struct asi_master *master;
	int error = 0;

	note_serial(cb, asi_masters_serial());
	while (!error && (master = asi_master_get_next(&number))) {
		void *argument = asi_netlink_new_argument(master, asi_netlink_command(cb->nlh));

		error = argument ? dump_one(skb, cb, master, argument) : -ENOMEM;
		kfree(argument);
		put_device(&master->dev);
		/* A master that is being removed is left out. */
		if (error == -ENODEV)
			error = 0;
		if (!error)
			cb->args[ARG_NEXT] = ++number;
		note_serial(cb, asi_masters_serial());
	}
	return dump_result(skb, error);
}

/*
 * The dump keeps a reference to its master. If it looked the number up for each buffer, it could
 * continue with a different master that has been given the same number in the meantime.
 */
int asi_netlink_dump_addresses_start(struct netlink_callback *cb)
{
	const struct nlattr *attr = nlmsg_find_attr(cb->nlh, GENL_HDRLEN, ASI_A_MASTER);
	struct asi_master *master = asi_netlink_get_master(attr, cb->extack);

	cb->args[ARG_MASTER] = (long)master;
	return PTR_ERR_OR_ZERO(master);
}

int asi_netlink_dump_addresses_done(struct netlink_callback *cb)
{
	put_device(&((struct asi_master *)cb->args[ARG_MASTER])->dev);
	return 0;
}

/*
 * A dump of addresses counts as interrupted if the configuration changes or a slave moves. Inputs
 * and counters change in every cycle, so they must not count.
 */
static unsigned int addresses_serial(const struct asi_master *master)
{
	return READ_ONCE(master->demand.config_serial) + READ_ONCE(master->notices.moves);
}

int asi_netlink_dump_addresses(struct sk_buff *skb, struct netlink_callback *cb)
{
	unsigned int command = asi_netlink_command(cb->nlh);
	/* The generator checks that the address is the only field of such a command's request. */
	const struct asi_field *address = asi_messages[command].request;
	struct asi_master *master = (void *)cb->args[ARG_MASTER];
	u8 *argument = asi_netlink_new_argument(master, command);
	int error = argument ? 0 : -ENOMEM;

	note_serial(cb, addresses_serial(master));
	while (!error && cb->args[ARG_NEXT] < ASI_ADDRESSES) {
		argument[address->offset] = cb->args[ARG_NEXT];
		if (asi_is_address(cb->args[ARG_NEXT]))
			error = dump_one(skb, cb, master, (struct asi_op *)argument);
		if (!error)
			cb->args[ARG_NEXT]++;
		note_serial(cb, addresses_serial(master));
	}
	kfree(argument);
	return dump_result(skb, error);
}
