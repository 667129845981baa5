// SPDX-License-Identifier: GPL-2.0-only
/* An open /dev/asi-user: copying its messages in and out, and passing them on. */
#include <linux/asi/argument.h>
#include <linux/asi/config-check.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>

#include "answer.h"
#include "check.h"
#include "demand.h"
#include "file.h"
#include "life.h"
#include "publish.h"
#include "report.h"
#include "requests.h"

union message {
	struct asi_op op;
	struct asi_user_master master;
	struct asi_config_op config;
	struct asi_user_demand demand;
	struct asi_user_report report;
	struct asi_user_request request;
};

struct proxy_file {
	struct device *parent;
	struct proxy *proxy;	/* set once, by ASI_USER_IOC_CREATE */
	struct mutex lock;	/* taken for each ioctl, and before all other locks */
	union message message;
};

static enum asi_reason create(struct proxy_file *file)
{
	struct asi_user_master *wanted = &file->message.master;
	struct proxy *proxy;
	enum asi_reason reason = proxy_check_master(wanted) ?:
				 proxy_acquire(file->parent, wanted, &proxy);

	if (reason)
		return reason;
	/* This pairs with the acquire in proxy_poll(), which takes no lock. */
	smp_store_release(&file->proxy, proxy);
	return ASI_REASON_NONE;
}

static enum asi_reason set_config(struct proxy *proxy, union message *message)
{
	enum asi_reason reason;

	if (READ_ONCE(proxy->shown))
		return ASI_REASON_WRONG_MODE;
	reason = asi_config_check(&message->config.config, proxy->about.capabilities, &message->op);
	if (!reason)
		asi_master_set_config(proxy->master, &message->config.config);
	return reason;
}

static enum asi_reason get_config(struct proxy *proxy, union message *message)
{
	message->config.config = proxy->line->demand->config;
	return ASI_REASON_NONE;
}

/* Each exchange of a program wakes us. The master is unlocked meanwhile, and may go away. */
static void await_reactions(struct proxy *proxy)
{
	s64 left;

	while ((left = proxy_reactions_due(proxy) - ktime_get_ns()) > 0) {
		int interrupted;

		WRITE_ONCE(proxy->has_news, false);
		asi_master_unlock(proxy->master);
		interrupted = wait_event_interruptible_hrtimeout(proxy->wait,
								 READ_ONCE(proxy->has_news), left);
		asi_master_lock(proxy->master);
		if (interrupted)
			return;
	}
}

static enum asi_reason get_demand(struct proxy *proxy, union message *message)
{
	if (message->demand.drain > 1)
		return ASI_REASON_BAD_VALUE;
	await_reactions(proxy);
	if (!asi_master_line(proxy->master))
		return ASI_REASON_GONE;
	proxy_get_demand(proxy, &message->demand);
	return ASI_REASON_NONE;
}

static enum asi_reason report(struct proxy *proxy, union message *message)
{
	return proxy_check_report(&message->report) ?: proxy_take_report(proxy, &message->report);
}

static enum asi_reason take_request(struct proxy *proxy, union message *message)
{
	proxy_take_request(proxy, &message->request);
	proxy_publish(proxy);
	return ASI_REASON_NONE;
}

static enum asi_reason progress(struct proxy *proxy, union message *message)
{
	return proxy_take_progress(proxy, &message->request);
}

static enum asi_reason answer(struct proxy *proxy, union message *message)
{
	return proxy_take_answer(proxy, &message->request);
}

#define COMMAND(name, type, handler) \
	{ ASI_USER_IOC_##name, sizeof_field(struct type, reserved), handler }

static const struct command {
	unsigned int ioctl;
	size_t reserved;
	/* This runs with the proxy and its master locked. It is NULL if there is no proxy yet. */
	enum asi_reason (*run)(struct proxy *proxy, union message *message);
} commands[] = {
	COMMAND(GET_DEMAND, asi_user_demand, get_demand),
	COMMAND(REPORT, asi_user_report, report),
	COMMAND(TAKE_REQUEST, asi_user_request, take_request),
	COMMAND(PROGRESS, asi_user_request, progress),
	COMMAND(ANSWER, asi_user_request, answer),
	COMMAND(GET_CONFIG, asi_config_op, get_config),
	COMMAND(SET_CONFIG, asi_config_op, set_config),
	COMMAND(CREATE, asi_user_master, NULL),
};

static enum asi_reason run(struct proxy_file *file, const struct command *command)
{
	struct proxy *proxy = file->proxy;
	enum asi_reason reason;
	bool works;

	if (!command->run)
		return proxy ? ASI_REASON_INVALID : create(file);
	if (!proxy)
		return ASI_REASON_INVALID;
	if (!proxy_lock(proxy))
		return ASI_REASON_GONE;
	reason = command->run(proxy, &file->message);
	works = !proxy_has_fault(proxy);
	proxy_unlock(proxy);
	/* udev starts a line as soon as its master appears, so it appears only once it works. */
	return reason ?: works ? proxy_show(proxy) : ASI_REASON_NONE;
}

static long run_ioctl(struct proxy_file *file, const struct command *command, void __user *user)
{
	size_t size = _IOC_SIZE(command->ioctl);
	int error;

	if (mutex_lock_killable(&file->lock))
		return -EINTR;
	error = asi_copy_in(&file->message, user, size, command->reserved, 0);
	if (!error)
		error = asi_copy_out(user, &file->message, size, run(file, command));
	mutex_unlock(&file->lock);
	return error;
}

static long proxy_ioctl(struct file *filp, unsigned int ioctl, unsigned long argument)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++) {
		if (commands[i].ioctl == ioctl)
			return run_ioctl(filp->private_data, &commands[i], (void __user *)argument);
	}
	return -ENOTTY;
}

static __poll_t proxy_poll(struct file *filp, poll_table *wait)
{
	struct proxy_file *file = filp->private_data;
	/* This pairs with the release in create(). */
	struct proxy *proxy = smp_load_acquire(&file->proxy);

	if (!proxy)
		return EPOLLERR;
	poll_wait(filp, &proxy->wait, wait);
	if (READ_ONCE(proxy->removed))
		return EPOLLHUP | EPOLLERR;
	return READ_ONCE(proxy->has_news) ? EPOLLIN | EPOLLRDNORM : 0;
}

static int proxy_open(struct inode *inode, struct file *filp)
{
	struct miscdevice *misc = filp->private_data;
	struct proxy_file *file;

	/* Even getting a demand changes what the core believes has been sent. */
	if (!(filp->f_mode & FMODE_WRITE))
		return -EPERM;
	file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	if (!file)
		return -ENOMEM;
	file->parent = misc->this_device;
	mutex_init(&file->lock);
	filp->private_data = file;
	return stream_open(inode, filp);
}

static int proxy_close(struct inode *inode, struct file *filp)
{
	struct proxy_file *file = filp->private_data;

	if (file->proxy)
		proxy_release(file->proxy);
	mutex_destroy(&file->lock);
	kfree(file);
	return 0;
}

const struct file_operations proxy_fops = {
	.owner		= THIS_MODULE,
	.open		= proxy_open,
	.release	= proxy_close,
	.poll		= proxy_poll,
	.unlocked_ioctl	= proxy_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};
