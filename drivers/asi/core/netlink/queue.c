// SPDX-License-Identifier: GPL-2.0-only
/*
 * Netlink requests that may have to wait run in a worker, which answers when they are done. A
 * handler that slept would hold generic netlink's lock, and the next module to register a family
 * would then block every netlink user on the machine behind it.
 *
 * The requests of one socket run in the order in which they came, each after the one before has
 * ended. Only a transfer, which can take many seconds, lets those behind it begin.
 */
#include <linux/hashtable.h>
#include <linux/notifier.h>
#include <linux/pid_namespace.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <net/genetlink.h>
#include <net/sock.h>

#include "../core.h"

/* For a socket without privilege, whose requests could pile up while a bus is stalled. */
#define MOST_WAITING	256

struct deferred {
	struct hlist_node node;		/* in @unanswered */
	struct list_head turn;		/* a ring of the one that is running and those behind it */
	struct work_struct work;
	struct asi_caller caller;
	struct sk_buff *request;
	struct nlmsghdr *head;
	bool holds_up_others;
	u64 argument[];
};

static struct workqueue_struct *workers;
/* By the port of the sender, the newest first. */
static DEFINE_HASHTABLE(unanswered, 6);
static DEFINE_SPINLOCK(unanswered_lock);

/* The oldest request of the same socket that others have to wait for; it counts all of them. */
static struct deferred *first_in_line(const struct sk_buff *request, unsigned int *count)
{
	struct deferred *other, *first = NULL;

	lockdep_assert_held(&unanswered_lock);

	*count = 0;
	hash_for_each_possible(unanswered, other, node, NETLINK_CB(request).portid) {
		if (NETLINK_CB(other->request).sk != NETLINK_CB(request).sk)
			continue;
		++*count;
		if (other->holds_up_others)
			first = other;
	}
	return first;
}

/* Whether a request has to wait for an earlier one from its socket. */
bool asi_netlink_must_queue(const struct sk_buff *request)
{
	unsigned int count;
	bool waits;

	spin_lock(&unanswered_lock);
	waits = first_in_line(request, &count);
	spin_unlock(&unanswered_lock);
	return waits;
}

/* Start those that have waited for @ended, up to the next that the rest have to wait for. */
static void start_next(struct deferred *ended)
{
	struct deferred *next, *later;

	list_for_each_entry_safe(next, later, &ended->turn, turn) {
		queue_work(workers, &next->work);
		if (next->holds_up_others)
			break;
		list_del_init(&next->turn);
	}
	list_del(&ended->turn);
}

static void free_deferred(struct deferred *deferred)
{
	sock_put(NETLINK_CB(deferred->request).sk);
	consume_skb(deferred->request);
	if (deferred->caller.master)
		put_device(&deferred->caller.master->dev);
	put_pid_ns(deferred->caller.pid_ns);
	kfree(deferred);
}

static void run_deferred(struct work_struct *work)
{
	struct deferred *deferred = container_of(work, struct deferred, work);

	if (!READ_ONCE(deferred->caller.killed))
		asi_netlink_answer(&deferred->caller, deferred->request, deferred->head,
				   (struct asi_op *)deferred->argument);
	spin_lock(&unanswered_lock);
	hash_del(&deferred->node);
	start_next(deferred);
	spin_unlock(&unanswered_lock);
	free_deferred(deferred);
}

static bool line_up(struct deferred *deferred, bool privileged)
{
	struct deferred *first;
	unsigned int count;

	first = first_in_line(deferred->request, &count);
	if (count >= MOST_WAITING && !privileged)
		return false;
	hash_add(unanswered, &deferred->node, NETLINK_CB(deferred->request).portid);
	if (first)
		list_add_tail(&deferred->turn, &first->turn);
	else
		queue_work(workers, &deferred->work);
	return true;
}

/* Returns -EINTR, as asi_netlink_answer() does. There is no @master for attaching one. */
int asi_netlink_defer(struct asi_master *master, struct sk_buff *request, struct nlmsghdr *head,
		      const struct asi_op *op, size_t size, bool holds_up_others)
{
	struct deferred *deferred = kzalloc(sizeof(*deferred) + size, GFP_KERNEL_ACCOUNT);
	bool privileged = ns_capable_noaudit(&init_user_ns, CAP_NET_ADMIN), accepted;

	if (!deferred)
		return -ENOMEM;
	memcpy(deferred->argument, op, size);
	INIT_LIST_HEAD(&deferred->turn);
	INIT_WORK(&deferred->work, run_deferred);
	if (master)
		get_device(&master->dev);
	sock_hold(NETLINK_CB(request).sk);
	deferred->caller.master = master;
	deferred->caller.pid_ns = get_pid_ns(task_active_pid_ns(current));
	deferred->request = skb_get(request);
	deferred->head = head;
	deferred->holds_up_others = holds_up_others;

	spin_lock(&unanswered_lock);
	accepted = line_up(deferred, privileged);
	spin_unlock(&unanswered_lock);
	if (accepted)
		return -EINTR;
	free_deferred(deferred);
	return -ENOBUFS;
}

/* PF_SIGNALED will not do, since exit() also sets it in a program's other threads. */
static bool is_being_killed(void)
{
	return current->flags & PF_EXITING && current->signal->group_exit_code & 0x7f;
}

static bool stops_the_line(const struct deferred *deferred)
{
	const struct genlmsghdr *head = nlmsg_data(deferred->head);

	return head->cmd == ASI_CMD_OFFLINE || head->cmd == ASI_CMD_PAUSE;
}

/*
 * Closing the socket ends its transfers. Its other requests still run, since a program need not
 * wait for an answer. But if a signal has ended that program, as with Ctrl-C, only a stop does.
 */
static int socket_event(struct notifier_block *block, unsigned long event, void *data)
{
	const struct netlink_notify *closed = data;
	struct deferred *deferred;

	if (event != NETLINK_URELEASE || closed->protocol != NETLINK_GENERIC ||
	    !net_eq(closed->net, &init_net))
		return NOTIFY_DONE;

	spin_lock(&unanswered_lock);
	hash_for_each_possible(unanswered, deferred, node, closed->portid) {
		/* A new socket may have the same port by now. */
		if (NETLINK_CB(deferred->request).portid != closed->portid ||
		    !sock_flag(NETLINK_CB(deferred->request).sk, SOCK_DEAD) ||
		    deferred->caller.hung_up)
			continue;
		WRITE_ONCE(deferred->caller.killed, is_being_killed() && !stops_the_line(deferred));
		WRITE_ONCE(deferred->caller.hung_up, true);
		if (deferred->caller.master)
			wake_up_all(&deferred->caller.master->change_wait);
	}
	spin_unlock(&unanswered_lock);
	return NOTIFY_DONE;
}

static struct notifier_block socket_notifier = {
	.notifier_call = socket_event,
};

int __init asi_netlink_workers_init(void)
{
	workers = alloc_workqueue("asi-netlink", WQ_UNBOUND, 0);
	if (!workers)
		return -ENOMEM;
	return netlink_register_notifier(&socket_notifier);
}

void asi_netlink_workers_exit(void)
{
	destroy_workqueue(workers);
	netlink_unregister_notifier(&socket_notifier);
}
