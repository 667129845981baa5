// SPDX-License-Identifier: GPL-2.0-only
/*
 * Creating, finding and removing proxies.
 *
 * A proxy that users have seen outlives its process, so that controllers can keep their master open
 * while the process is restarted. The list has one reference to each proxy, and so has its file.
 */
#include <linux/slab.h>

#include "life.h"
#include "publish.h"

static LIST_HEAD(proxies);
/* Protects the list, and is taken whenever a master comes or goes. */
static DEFINE_MUTEX(proxies_lock);

static void free_proxy(struct device *dev)
{
	struct proxy *proxy = container_of(dev, struct proxy, dev);

	mutex_destroy(&proxy->lock);
	kfree(proxy);
}

static struct proxy *find(const struct asi_user_master *wanted)
{
	struct proxy *proxy;

	list_for_each_entry(proxy, &proxies, node) {
		if (proxy->about.line == wanted->line &&
		    !strcmp(proxy->about.serial, wanted->serial))
			return proxy;
	}
	return NULL;
}

/* The line shows a master fault until the process has made its first report. */
static int add_master(struct proxy *proxy)
{
	const struct asi_master_desc desc = {
		.ops = &proxy_master_ops,
		.priv = proxy,
		.driver = proxy->about.driver,
		.serial = proxy->about.serial,
		.line = proxy->about.line,
		.capabilities = proxy->about.capabilities,
		.timeout_ms = &proxy->about.timeout_ms,
	};
	struct asi_master *master = devm_asi_master_alloc(&proxy->dev, &desc);

	if (IS_ERR(master))
		return PTR_ERR(master);
	proxy->master = master;
	proxy->line = asi_master_line(master);
	proxy->line->conditions = ASI_FLAG_MASTER_FAULT;
	asi_halter_init(&proxy->halter, master);
	return devm_asi_halter_register(&proxy->dev, &proxy->halter);
}

static struct proxy *create(struct device *parent, const struct asi_user_master *wanted)
{
	struct proxy *proxy = kzalloc(sizeof(*proxy), GFP_KERNEL);
	int error;

	if (!proxy)
		return ERR_PTR(-ENOMEM);
	proxy->about = *wanted;
	mutex_init(&proxy->lock);
	init_waitqueue_head(&proxy->wait);
	proxy->dev.parent = parent;
	proxy->dev.release = free_proxy;
	device_initialize(&proxy->dev);
	error = dev_set_name(&proxy->dev, "%s.%u", wanted->serial, wanted->line) ?:
		device_add(&proxy->dev);
	if (error) {
		put_device(&proxy->dev);
		return ERR_PTR(error);
	}
	error = add_master(proxy);
	if (error) {
		device_unregister(&proxy->dev);
		return ERR_PTR(error);
	}
	list_add_tail(&proxy->node, &proxies);
	return proxy;
}

static enum asi_reason check_successor(const struct proxy *proxy,
				       const struct asi_user_master *wanted)
{
	if (proxy->has_process)
		return ASI_REASON_ATTACHED;
	if (strcmp(proxy->about.driver, wanted->driver) ||
	    (proxy->about.capabilities ^ wanted->capabilities) & ~ASI_CAP_HOST_WATCHDOG)
		return ASI_REASON_WRONG_PROFILE;
	return ASI_REASON_NONE;
}

/* Takes over those settings of a new process that may differ from its predecessor's. */
static void hand_over(struct proxy *proxy, const struct asi_user_master *wanted)
{
	struct asi_line *line = proxy->line;

	asi_master_lock(proxy->master);
	proxy->about.traits = wanted->traits;
	WRITE_ONCE(proxy->about.timeout_ms, wanted->timeout_ms);
	asi_master_set_host_watchdog(proxy->master, wanted->capabilities & ASI_CAP_HOST_WATCHDOG);
	WRITE_ONCE(line->conditions, ASI_FLAG_MASTER_FAULT |
		   (wanted->traits & ASI_USER_NO_OUTPUTS ? ASI_FLAG_NO_OUTPUTS : 0));
	line->restarts_for_mode = wanted->traits & ASI_USER_MODE_RESTARTS;
	proxy->cycle.open = false;
	asi_line_changed(line);
	if (proxy->shown)
		proxy_publish(proxy);
	asi_master_unlock(proxy->master);
}

static enum asi_reason acquire(struct device *parent, struct asi_user_master *wanted,
			       struct proxy **result)
{
	struct proxy *proxy = find(wanted);
	enum asi_reason reason = proxy ? check_successor(proxy, wanted) : ASI_REASON_NONE;

	if (reason)
		return reason;
	wanted->is_new = !proxy;
	proxy = proxy ?: create(parent, wanted);
	if (IS_ERR(proxy))
		return PTR_ERR(proxy) == -EBUSY ? ASI_REASON_TOO_MANY : ASI_REASON_NO_MEMORY;
	hand_over(proxy, wanted);
	wanted->number = asi_master_number(proxy->master);
	proxy->has_process = true;
	get_device(&proxy->dev);
	*result = proxy;
	return ASI_REASON_NONE;
}

/* Finds or creates the proxy for a process, which must later call proxy_release(). */
enum asi_reason proxy_acquire(struct device *parent, struct asi_user_master *wanted,
			      struct proxy **proxy)
{
	enum asi_reason reason;

	if (mutex_lock_killable(&proxies_lock))
		return ASI_REASON_INTERRUPTED;
	reason = acquire(parent, wanted, proxy);
	mutex_unlock(&proxies_lock);
	return reason;
}

/* The proxy's lock is free during the halt, so that the process can send the fail-safe values. */
static void remove_proxy(struct proxy *proxy)
{
	lockdep_assert_held(&proxies_lock);

	if (proxy->removed)
		return;
	list_del(&proxy->node);
	if (proxy->shown)
		asi_master_unregister(proxy->master);
	mutex_lock(&proxy->lock);
	WRITE_ONCE(proxy->removed, true);
	mutex_unlock(&proxy->lock);
	wake_up_interruptible(&proxy->wait);
	device_unregister(&proxy->dev);
}

/*
 * Registers the master, unless that has been done. If that fails, the master is gone. The list is
 * locked so that a user who detaches the master at once finds it completely registered.
 */
enum asi_reason proxy_show(struct proxy *proxy)
{
	enum asi_reason reason = ASI_REASON_NONE;

	if (READ_ONCE(proxy->shown))
		return ASI_REASON_NONE;
	mutex_lock(&proxies_lock);
	if (!proxy->shown && !proxy->removed)
		WRITE_ONCE(proxy->shown, !asi_master_register(proxy->master));
	if (!proxy->shown) {
		remove_proxy(proxy);
		reason = ASI_REASON_NO_MEMORY;
	}
	mutex_unlock(&proxies_lock);
	return reason;
}

/* The process has closed its file, or has died. */
void proxy_release(struct proxy *proxy)
{
	/* This comes first, because a removal may wait for the process with the list locked. */
	if (proxy_lock(proxy)) {
		proxy_fail(proxy);
		proxy_unlock(proxy);
	}
	mutex_lock(&proxies_lock);
	proxy->has_process = false;
	if (!proxy->shown)
		remove_proxy(proxy);
	mutex_unlock(&proxies_lock);
	put_device(&proxy->dev);
}

static bool owns(const struct device *parent)
{
	return parent->release == free_proxy;
}

static void detach(struct device *parent)
{
	mutex_lock(&proxies_lock);
	remove_proxy(container_of(parent, struct proxy, dev));
	mutex_unlock(&proxies_lock);
}

static struct asi_attacher attacher = {
	.name	= "asi-user",
	.owns	= owns,
	.detach	= detach,
};

void proxies_init(void)
{
	asi_attacher_register(&attacher);
}

/* No file is open by now, so every line has a master fault, and none of them has to be halted. */
void proxies_exit(void)
{
	struct proxy *proxy, *next;

	asi_attacher_unregister(&attacher);
	mutex_lock(&proxies_lock);
	list_for_each_entry_safe(proxy, next, &proxies, node)
		remove_proxy(proxy);
	mutex_unlock(&proxies_lock);
}
