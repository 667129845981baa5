// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers over netlink run in a worker, which answers when they are done. A handler
 * that slept for seconds would hold generic netlink's lock, and the next module to
 * register a family would then block every netlink user on the machine behind it.
 */
#include <linux/notifier.h>
#include <linux/slab.h>
#include <net/sock.h>

#include "core.h"

struct deferred {
	struct list_head node;
	struct work_struct work;
	struct asi_caller caller;
	struct sk_buff *request;
	struct nlmsghdr *head;
	u64 argument[];
};

static struct workqueue_struct *workers;
static LIST_HEAD(running);
static DEFINE_SPINLOCK(running_lock);

static void run_transfer(struct work_struct *work)
{
	struct deferred *transfer = container_of(work, struct deferred, work);

	asi_netlink_answer(&transfer->caller, transfer->request, transfer->head,
			   (struct asi_op *)transfer->argument);
	spin_lock(&running_lock);
	list_del(&transfer->node);
	spin_unlock(&running_lock);

	sock_put(NETLINK_CB(transfer->request).sk);
	consume_skb(transfer->request);
	put_device(&transfer->caller.master->dev);
	kfree(transfer);
}

/* Returns -EINTR, as asi_netlink_answer() does. */
int asi_netlink_defer(struct asi_master *master, struct sk_buff *request, struct nlmsghdr *head,
		      const struct asi_op *op, size_t size)
{
	struct deferred *transfer = kzalloc(sizeof(*transfer) + size, GFP_KERNEL_ACCOUNT);

	if (!transfer)
		return -ENOMEM;
	memcpy(transfer->argument, op, size);
	get_device(&master->dev);
	sock_hold(NETLINK_CB(request).sk);
	transfer->caller.master = master;
	transfer->request = skb_get(request);
	transfer->head = head;

	spin_lock(&running_lock);
	list_add(&transfer->node, &running);
	spin_unlock(&running_lock);
	INIT_WORK(&transfer->work, run_transfer);
	queue_work(workers, &transfer->work);
	return -EINTR;
}

/* Closing the socket ends its transfers. */
static int socket_event(struct notifier_block *block, unsigned long event, void *data)
{
	const struct netlink_notify *closed = data;
	struct deferred *transfer;

	if (event != NETLINK_URELEASE || closed->protocol != NETLINK_GENERIC ||
	    !net_eq(closed->net, &init_net))
		return NOTIFY_DONE;

	spin_lock(&running_lock);
	list_for_each_entry(transfer, &running, node) {
		if (NETLINK_CB(transfer->request).portid != closed->portid)
			continue;
		WRITE_ONCE(transfer->caller.hung_up, true);
		wake_up_all(&transfer->caller.master->change_wait);
	}
	spin_unlock(&running_lock);
	return NOTIFY_DONE;
}

static struct notifier_block socket_notifier = {
	.notifier_call = socket_event,
};

int __init asi_netlink_transfers_init(void)
{
	workers = alloc_workqueue("asi-transfer", WQ_UNBOUND, 0);
	if (!workers)
		return -ENOMEM;
	return netlink_register_notifier(&socket_notifier);
}

void asi_netlink_transfers_exit(void)
{
	destroy_workqueue(workers);
	netlink_unregister_notifier(&socket_notifier);
}
