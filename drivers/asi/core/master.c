// SPDX-License-Identifier: GPL-2.0-only
/* The life of a master, and the module. */
#include <linux/fs.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "core.h"
#include "netlink/netlink.h"

/* Longer than the slowest profile needs for its fail-safe values. */
#define HALT_TIMEOUT	(10 * HZ)
#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	20

static DEFINE_XARRAY_ALLOC(masters);
static atomic_t masters_serial;
static dev_t first_minor;
struct workqueue_struct *asi_workqueue;

static struct class asi_class = {
	.name = "asi",
};

/* The next registered master from *@number on, with a reference to its device. */
struct asi_master *asi_master_get_next(unsigned long *number)
{
	struct asi_master *master;

	xa_lock(&masters);
	master = xa_find(&masters, number, ULONG_MAX, XA_PRESENT);
	if (master)
		get_device(&master->dev);
	xa_unlock(&masters);
	return master;
}

struct asi_master *asi_master_get(unsigned int number)
{
	struct asi_master *master;

	xa_lock(&masters);
	master = xa_load(&masters, number);
	if (master)
		get_device(&master->dev);
	xa_unlock(&masters);
	return master;
}

/* It advances whenever a master comes or goes. */
unsigned int asi_masters_serial(void)
{
	return atomic_read(&masters_serial);
}

/* Show @entry, or with NULL nothing, to those who look for @master's number. */
static void enter_master(const struct asi_master *master, struct asi_master *entry)
{
	xa_store(&masters, master->number, entry, GFP_KERNEL);
	atomic_inc(&masters_serial);
}

static void release_master(struct device *dev)
{
	struct asi_master *master = container_of(dev, struct asi_master, dev);

	/* A mapping has its own reference to the page. */
	if (master->map)
		put_page(virt_to_page(master->map));
	kfree(master->records);
	mutex_destroy(&master->operation_lock);
	kvfree(master);
}

static void put_master(void *data)
{
	struct asi_master *master = data;

	if (master->number < ASI_MAX_MASTERS)
		xa_erase(&masters, master->number);
	put_device(&master->dev);
}

static void init_master(struct asi_master *master, struct device *parent,
			const struct asi_master_desc *desc)
{
	master->dev.class = &asi_class;
	master->dev.parent = parent;
	master->dev.groups = asi_master_groups;
	master->dev.release = release_master;
	device_initialize(&master->dev);
	cdev_init(&master->cdev, &asi_fops);
	master->cdev.owner = THIS_MODULE;

	rt_mutex_init(&master->lock);
	mutex_init(&master->operation_lock);
	init_waitqueue_head(&master->snapshot_wait);
	init_waitqueue_head(&master->change_wait);
	INIT_LIST_HEAD(&master->claims);
	INIT_LIST_HEAD(&master->watches);
	INIT_LIST_HEAD(&master->requests);
	ratelimit_state_init(&master->log_limit, LOG_INTERVAL, LOG_BURST);

	master->number = ASI_MAX_MASTERS;
	master->ops = desc->ops;
	master->priv = desc->priv;
	master->timer.timeout_ms = desc->timeout_ms;
	master->fault_address = ASI_ADDRESS_NONE;
	master->supply_expires = jiffies;
	master->info.capabilities = desc->capabilities;
	master->info.line = desc->line;
	strscpy(master->info.driver, dev_driver_string(parent), sizeof(master->info.driver));
	strscpy(master->info.serial, desc->serial, sizeof(master->info.serial));
	strscpy(master->info.parent, dev_name(parent), sizeof(master->info.parent));
	asi_line_init(&master->line, desc->capabilities);
}

/**
 * devm_asi_master_alloc() - allocate a master, offline and in configuration mode
 * @parent: the device of the hardware
 * @desc: what it is
 *
 * Return: the master, valid until @parent is unbound; or an error pointer.
 */
struct asi_master *devm_asi_master_alloc(struct device *parent, const struct asi_master_desc *desc)
{
	struct asi_master *master;
	int error;

	master = kvzalloc(sizeof(*master), GFP_KERNEL);
	if (!master)
		return ERR_PTR(-ENOMEM);
	init_master(master, parent, desc);
	error = devm_add_action_or_reset(parent, put_master, master);
	if (error)
		return ERR_PTR(error);

	master->map = (void *)get_zeroed_page(GFP_KERNEL);
	master->records = kzalloc(sizeof(*master->records), GFP_KERNEL);
	if (!master->map || !master->records)
		return ERR_PTR(-ENOMEM);
	/* The entry stays empty, and so hidden from netlink, until it is registered. */
	error = xa_alloc(&masters, &master->number, NULL, XA_LIMIT(0, ASI_MAX_MASTERS - 1),
			 GFP_KERNEL);
	if (error)
		return ERR_PTR(error);

	master->dev.devt = first_minor + master->number;
	error = dev_set_name(&master->dev, "asi%u", master->number);
	return error ? ERR_PTR(error) : master;
}
EXPORT_SYMBOL_ASI(devm_asi_master_alloc);

/**
 * asi_master_register() - show a master to user space
 * @master: the master, whose operations must work from now on
 *
 * Return: 0, or a negative error number.
 */
int asi_master_register(struct asi_master *master)
{
	int error;

	asi_timer_start(master);
	/* Netlink first, so that it works for whoever the uevent starts. */
	enter_master(master, master);
	error = cdev_device_add(&master->cdev, &master->dev);
	if (error) {
		asi_master_unregister(master);
		return error;
	}

	asi_master_lock(master);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_ADDED });
	asi_master_unlock(master);
	return 0;
}
EXPORT_SYMBOL_ASI(asi_master_register);

/* The core's part of the line has changed. */
void asi_master_sync(struct asi_master *master)
{
	lockdep_assert_held(&master->lock);

	master->line.edited = true;
	master->line.changed = true;
	master->line.settled = false;
	if (master->ops)
		master->ops->sync(master->priv);
}

static void set_halted(struct asi_master *master, bool halted)
{
	asi_master_lock(master);
	master->line.halted = halted;
	asi_master_sync(master);
	asi_master_unlock(master);
}

/**
 * asi_master_halt() - give the slaves their fail-safe values, and silence the line
 * @master: the master, which its driver must keep serving meanwhile
 *
 * For suspend and shutdown. It returns when that is done or cannot be done.
 */
void asi_master_halt(struct asi_master *master)
{
	set_halted(master, true);
	if (!wait_event_timeout(master->change_wait, READ_ONCE(master->line.settled), HALT_TIMEOUT))
		dev_err(&master->dev, "the slaves have not confirmed their fail-safe values\n");
}
EXPORT_SYMBOL_ASI(asi_master_halt);

/**
 * asi_master_resume() - undo asi_master_halt()
 * @master: the master
 */
void asi_master_resume(struct asi_master *master)
{
	set_halted(master, false);
}
EXPORT_SYMBOL_ASI(asi_master_resume);

/* Nothing is known about the line any more. @condition says why. */
static void forget_line(struct asi_line *line, u32 condition)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES)
		asi_line_deactivate(line, address);
	line->list[ASI_LIST_LDS] = 0;
	line->inputs.phase = ASI_PHASE_OFFLINE;
	line->conditions = condition;
	line->searched = false;
	asi_line_assess(line);
}

/* The hardware has not been heard in time. The driver may be stuck, so the core does it all. */
void asi_master_give_up(struct asi_master *master)
{
	struct asi_line *line = &master->line;

	asi_requests_cancel(master, ASI_REASON_MASTER_FAULT);
	master->ops->abandon(master->priv);
	forget_line(line, ASI_FLAG_MASTER_FAULT);
	line->counter[ASI_COUNTER_MASTER_FAULTS]++;
	asi_line_fault(line, ASI_FAULT_MASTER, ASI_ADDRESS_B);
	line->settled = true;
}

static void say_goodbye(struct asi_master *master)
{
	asi_requests_cancel(master, ASI_REASON_GONE);
	master->ops = NULL;
	forget_line(&master->line, ASI_FLAG_GONE);
	asi_master_update(master);
	WRITE_ONCE(master->gone, true);
	wake_up_interruptible_all(&master->snapshot_wait);
	asi_watches_wake(master);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_REMOVED });
}

/**
 * asi_master_unregister() - halt a master, and take it from user space
 * @master: the master, which its driver must keep serving until this returns
 *
 * Afterwards the driver must leave the line alone; asi_master_line() tells it so.
 */
void asi_master_unregister(struct asi_master *master)
{
	WRITE_ONCE(master->removing, true);
	asi_master_halt(master);

	asi_master_lock(master);
	say_goodbye(master);
	asi_master_unlock(master);
	asi_timer_stop(master);

	if (device_is_registered(&master->dev))
		cdev_device_del(&master->cdev, &master->dev);
	enter_master(master, NULL);
}
EXPORT_SYMBOL_ASI(asi_master_unregister);

/**
 * asi_master_line() - a master's line
 * @master: the master, which must be locked once it is registered
 *
 * Return: the line; NULL once the master has been unregistered.
 */
struct asi_line *asi_master_line(struct asi_master *master)
{
	return master->ops ? &master->line : NULL;
}
EXPORT_SYMBOL_ASI(asi_master_line);

/**
 * asi_master_number() - the N of /dev/asiN
 * @master: the master
 *
 * Return: the number.
 */
unsigned int asi_master_number(const struct asi_master *master)
{
	return master->number;
}
EXPORT_SYMBOL_ASI(asi_master_number);

/**
 * asi_master_lock() - lock a master and its line; may sleep
 * @master: the master
 */
void asi_master_lock(struct asi_master *master)
{
	rt_mutex_lock(&master->lock);
}
EXPORT_SYMBOL_ASI(asi_master_lock);

/**
 * asi_master_unlock() - undo asi_master_lock()
 * @master: the master
 */
void asi_master_unlock(struct asi_master *master)
{
	rt_mutex_unlock(&master->lock);
}
EXPORT_SYMBOL_ASI(asi_master_unlock);

/**
 * asi_master_update() - publish the line, and take the claims' commits
 * @master: the master, locked
 *
 * Call it after each cycle and change, and send the line's outputs afterwards. When the
 * driver does not, the master's timer calls it.
 */
void asi_master_update(struct asi_master *master)
{
	struct asi_line *line = &master->line;
	/* A snapshot may have been taken since the interrupt, and time must not run back. */
	u64 now = line->sampled_ns ? max(line->sampled_ns, line->inputs.time_ns) : ktime_get_ns();

	lockdep_assert_held(&master->lock);

	line->sampled_ns = 0;
	WRITE_ONCE(master->timer.updated, asi_master_tick(master));
	asi_claims_update(master);
	asi_snapshot_publish(master, now);
	if (!line->changed)
		return;
	asi_claims_list(master);
	asi_notices_update(master, now);
	memset(&line->news, 0, sizeof(line->news));
	line->changed = false;
	wake_up_all(&master->change_wait);
}
EXPORT_SYMBOL_ASI(asi_master_update);

static int __init asi_init(void)
{
	int error;

	/* A program's view of a shared page and the kernel's could lie in different cache lines. */
	if (asi_dcache_is_aliasing()) {
		pr_err("asi: this processor's data cache has aliases, so process data cannot be shared\n");
		return -ENODEV;
	}
	asi_workqueue = alloc_workqueue("asi", WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!asi_workqueue)
		return -ENOMEM;
	error = asi_timers_init();
	if (error)
		goto free_workqueue;
	error = alloc_chrdev_region(&first_minor, 0, ASI_MAX_MASTERS, "asi");
	if (error)
		goto free_timers;
	error = class_register(&asi_class);
	if (error)
		goto free_minors;
	error = asi_netlink_init();
	if (error)
		goto remove_class;
	return 0;

remove_class:
	class_unregister(&asi_class);
free_minors:
	unregister_chrdev_region(first_minor, ASI_MAX_MASTERS);
free_timers:
	asi_timers_exit();
free_workqueue:
	destroy_workqueue(asi_workqueue);
	return error;
}
subsys_initcall(asi_init);

static void __exit asi_exit(void)
{
	asi_netlink_exit();
	class_unregister(&asi_class);
	unregister_chrdev_region(first_minor, ASI_MAX_MASTERS);
	asi_timers_exit();
	destroy_workqueue(asi_workqueue);
	xa_destroy(&masters);
}
module_exit(asi_exit);

MODULE_DESCRIPTION("AS-Interface master subsystem");
MODULE_LICENSE("GPL");
