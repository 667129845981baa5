// SPDX-License-Identifier: GPL-2.0-only
/*
 * The queue of netlink requests that may block. A worker runs and answers them, because a handler
 * is called with generic netlink's lock taken for reading. If a handler slept, the next module to
 * register a family would wait for that lock, and every other user of generic netlink on the
 * machine would wait behind that module.
 *
 * The requests of one socket run in the order in which they arrived, and each starts when the one
 * before it has ended. Transfers are the exception: they can take many seconds, so later requests
 * do not wait for them to end.
 */
#include <linux/hashtable.h>
#include <linux/notifier.h>
#include <linux/pid_namespace.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <net/sock.h>

#include "../ops/caller.h"
#include "answer.h"
#include "family.h"
#include "queue.h"

/*
 * The most unanswered requests that a socket without CAP_NET_ADMIN can have. Without a limit, any
 * user could fill the kernel's memory with requests while the link to a card is stalled.
 */
#define MAX_UNPRIVILEGED_REQUESTS	256

/**
 * struct queued_request - a request that has not been answered yet
 * @node: its entry in the table of unanswered requests
 * @turn: its entry in a circular list without a head, which consists of the socket's running
 *	request and those that wait for it, in order. A running transfer is in no such list.
 * @work: runs the request, and is queued when its turn has come
 * @caller: the master, and the state of the socket that sent the request
 * @request: the buffer that contains the request
 * @head: the request's header within that buffer
 * @blocks_later: later requests of the socket wait until this one has ended
 * @argument: a copy of the operation's argument
 */
struct queued_request {
	struct hlist_node node;
	struct list_head turn;
	struct work_struct work;
	struct asi_caller caller;
	struct sk_buff *request;
	struct nlmsghdr *head;
	bool blocks_later;
	u64 argument[];
};

static struct workqueue_struct *workers;
/* All queued requests, hashed by the sender's port. Each bucket has the newest request first. */
static DEFINE_HASHTABLE(unanswered, 6);
static DEFINE_SPINLOCK(unanswered_lock);

/*
 * Returns the running request that a new @request from the same socket would have to wait for, or
 * NULL. Sets @count to the number of unanswered requests of that socket, transfers included.
 */
static struct queued_request *find_blocker(const struct sk_buff *request, unsigned int *count)
{
	struct queued_request *other, *first = NULL;

	lockdep_assert_held(&unanswered_lock);

	*count = 0;
	hash_for_each_possible(unanswered, other, node, NETLINK_CB(request).portid) {
		if (NETLINK_CB(other->request).sk != NETLINK_CB(request).sk)
			continue;
		++*count;
		if (other->blocks_later)
			first = other;
	}
	return first;
}

/* Returns whether a request has to wait for an earlier one from its socket. */
bool asi_netlink_must_queue(const struct sk_buff *request)
{
	unsigned int count;
	bool waits;

	spin_lock(&unanswered_lock);
	waits = find_blocker(request, &count);
	spin_unlock(&unanswered_lock);
	return waits;
}

/* Starts the requests that wait for @ended, up to and including the first that blocks the rest. */
static void start_next(struct queued_request *ended)
{
	struct queued_request *next, *later;

	list_for_each_entry_safe(next, later, &ended->turn, turn) {
		queue_work(workers, &next->work);
		if (next->blocks_later)
			break;
		list_del_init(&next->turn);
	}
	list_del(&ended->turn);
}

static void free_request(struct queued_request *queued)
{
	sock_put(NETLINK_CB(queued->request).sk);
	consume_skb(queued->request);
	if (queued->caller.master)
		put_device(&queued->caller.master->dev);
	put_pid_ns(queued->caller.pid_ns);
	kfree(queued);
}

static void run_request(struct work_struct *work)
{
	struct queued_request *queued = container_of(work, struct queued_request, work);

	if (!READ_ONCE(queued->caller.killed))
		asi_netlink_answer(&queued->caller, queued->request, queued->head,
				   (struct asi_op *)queued->argument);
	spin_lock(&unanswered_lock);
	hash_del(&queued->node);
	start_next(queued);
	spin_unlock(&unanswered_lock);
	free_request(queued);
}

/* Starts a request, or puts it last in its socket's order. Returns false if there are too many. */
static bool enqueue(struct queued_request *queued, bool privileged)
{
	struct queued_request *first;
	unsigned int count;

	first = find_blocker(queued->request, &count);
	if (count >= MAX_UNPRIVILEGED_REQUESTS && !privileged)
		return false;
	hash_add(unanswered, &queued->node, NETLINK_CB(queued->request).portid);
	if (first)
		list_add_tail(&queued->turn, &first->turn);
	else
		queue_work(workers, &queued->work);
	return true;
}

/**
 * asi_netlink_queue() - have a worker run and answer a request
 * @master: the master that the request names, or NULL for ASI_CMD_ATTACH
 * @request: the buffer that contains the request
 * @head: the request's header within that buffer
 * @op: the argument that was decoded from the request; it is copied
 * @size: the size of that argument
 * @blocks_later: whether later requests of the socket must wait until this one has ended
 *
 * Return: 0 if the request is queued, -ENOBUFS if its socket has too many, or -ENOMEM.
 */
int asi_netlink_queue(struct asi_master *master, struct sk_buff *request, struct nlmsghdr *head,
		      const struct asi_op *op, size_t size, bool blocks_later)
{
	struct queued_request *queued = kzalloc(sizeof(*queued) + size, GFP_KERNEL_ACCOUNT);
	bool privileged = ns_capable_noaudit(&init_user_ns, CAP_NET_ADMIN), accepted;

	if (!queued)
		return -ENOMEM;
	memcpy(queued->argument, op, size);
	INIT_LIST_HEAD(&queued->turn);
	INIT_WORK(&queued->work, run_request);
	if (master)
		get_device(&master->dev);
	sock_hold(NETLINK_CB(request).sk);
	queued->caller.master = master;
	queued->caller.pid_ns = get_pid_ns(task_active_pid_ns(current));
	queued->request = skb_get(request);
	queued->head = head;
	queued->blocks_later = blocks_later;

	spin_lock(&unanswered_lock);
	accepted = enqueue(queued, privileged);
	spin_unlock(&unanswered_lock);
	if (accepted)
		return 0;
	free_request(queued);
	return -ENOBUFS;
}

/*
 * Returns whether the current process is exiting because of a signal. PF_SIGNALED cannot be used
 * for this, because a normal exit() also sets it in the other threads of the process.
 */
static bool is_being_killed(void)
{
	return current->flags & PF_EXITING && current->signal->group_exit_code & 0x7f;
}

static bool stops_the_line(const struct queued_request *queued)
{
	unsigned int command = asi_netlink_command(queued->head);

	return command == ASI_CMD_OFFLINE || command == ASI_CMD_PAUSE;
}

/*
 * Called when any netlink socket is closed, in the context of the process that closes it.
 *
 * Closing a socket ends its transfers. Its other requests still run, because a program may send a
 * request and exit without waiting for the answer. But if a signal such as Ctrl-C has killed the
 * program, the requests that have not started are dropped, except those that stop the line.
 */
static int socket_event(struct notifier_block *block, unsigned long event, void *data)
{
	const struct netlink_notify *closed = data;
	struct queued_request *queued;

	if (event != NETLINK_URELEASE || closed->protocol != NETLINK_GENERIC ||
	    !net_eq(closed->net, &init_net))
		return NOTIFY_DONE;

	spin_lock(&unanswered_lock);
	hash_for_each_possible(unanswered, queued, node, closed->portid) {
		/* A new socket may have been given the same port, so check that it is dead. */
		if (NETLINK_CB(queued->request).portid != closed->portid ||
		    !sock_flag(NETLINK_CB(queued->request).sk, SOCK_DEAD) ||
		    queued->caller.hung_up)
			continue;
		WRITE_ONCE(queued->caller.killed, is_being_killed() && !stops_the_line(queued));
		WRITE_ONCE(queued->caller.hung_up, true);
		if (queued->caller.master)
			wake_up_all(&queued->caller.master->change_wait);
	}
	spin_unlock(&unanswered_lock);
	return NOTIFY_DONE;
}

static struct notifier_block socket_notifier = {
	.notifier_call = socket_event,
};

int __init asi_netlink_queue_init(void)
{
	workers = alloc_workqueue("asi-netlink", WQ_UNBOUND, 0);
	if (!workers)
		return -ENOMEM;
	return netlink_register_notifier(&socket_notifier);
}

void asi_netlink_queue_exit(void)
{
	destroy_workqueue(workers);
	netlink_unregister_notifier(&socket_notifier);
}
