// SPDX-License-Identifier: GPL-2.0-only
/* The life of a master: allocation, registration, suspend and removal. */
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "chardev/device.h"
#include "chardev/sysfs.h"
#include "frontend/bindings.h"
#include "line/announce.h"
#include "line/driver.h"
#include "line/notice.h"
#include "line/registry.h"
#include "line/state.h"
#include "master.h"
#include "process/timer.h"
#include "process/watch.h"

/* This is longer than the slowest profile needs to deliver its fail-safe values. */
#define HALT_TIMEOUT	(10 * HZ)

static dev_t first_minor;

static struct class asi_class = {
	.name = "asi",
};

static void release_master(struct device *dev)
{
	struct asi_master *master = container_of(dev, struct asi_master, dev);

	/* Each mapping has its own reference to the page, and may outlive the master. */
	if (master->map)
		put_page(virt_to_page(master->map));
	kvfree(master->names.points);
	kfree(master->records);
	mutex_destroy(&master->operation_lock);
	kvfree(master);
}

static void put_master(void *data)
{
	struct asi_master *master = data;

	/* A driver may have set a configuration without ever registering the master. */
	cancel_work_sync(&master->bindings.work);
	asi_registry_release(master);
	put_device(&master->dev);
}

static void init_device(struct asi_master *master, struct device *parent)
{
	master->dev.class = &asi_class;
	master->dev.parent = parent;
	master->dev.groups = asi_master_groups;
	master->dev.release = release_master;
	device_initialize(&master->dev);
	cdev_init(&master->cdev, &asi_fops);
	master->cdev.owner = THIS_MODULE;
}

static void init_master(struct asi_master *master, struct device *parent,
			const struct asi_master_desc *desc)
{
	init_device(master, parent);
	rt_mutex_init(&master->lock);
	mutex_init(&master->operation_lock);
	init_waitqueue_head(&master->snapshot_wait);
	init_waitqueue_head(&master->change_wait);
	INIT_LIST_HEAD(&master->claims.list);
	INIT_LIST_HEAD(&master->watches);
	INIT_LIST_HEAD(&master->traces);
	INIT_LIST_HEAD(&master->listeners);
	INIT_LIST_HEAD(&master->requests);
	asi_bindings_init(master);
	asi_announce_init(master);
	asi_timer_init(master, desc->timeout_ms);

	master->number = ASI_MAX_MASTERS;
	master->ops = desc->ops;
	master->priv = desc->priv;
	master->supply_expires = jiffies;
	master->info.capabilities = desc->capabilities;
	master->info.line = desc->line;
	strscpy(master->info.driver, desc->driver ?: dev_driver_string(parent),
		sizeof(master->info.driver));
	strscpy(master->info.serial, desc->serial, sizeof(master->info.serial));
	strscpy(master->info.parent, dev_name(parent), sizeof(master->info.parent));

	master->line = &ACCESS_PRIVATE(master, observed);
	asi_line_init(&ACCESS_PRIVATE(master, observed), &master->demand,
		      &ACCESS_PRIVATE(master, derived), desc->capabilities);
}

/**
 * devm_asi_master_alloc() - allocate a master, offline and in configuration mode
 * @parent: the device of the hardware
 * @desc: the driver's description of the master, which need not outlive this call
 *
 * Users cannot see the master before asi_master_register().
 *
 * Return: the master, which is valid until @parent is unbound; or an error pointer.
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
	error = asi_registry_reserve(master);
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
	/* Adding the device sends a uevent, and a program that this starts may use netlink. */
	asi_registry_show(master, true);
	error = cdev_device_add(&master->cdev, &master->dev);
	if (error) {
		asi_master_unregister(master);
		return error;
	}

	asi_master_lock(master);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_ADDED });
	asi_master_unlock(master);
	asi_bindings_start(master);
	return 0;
}
EXPORT_SYMBOL_ASI(asi_master_register);

/**
 * asi_master_set_host_watchdog() - correct ASI_CAP_HOST_WATCHDOG
 * @master: the master, locked
 * @present: whether the hardware is now known to have such a watchdog
 *
 * This is the only capability that can change, because nothing in the core depends on it.
 */
void asi_master_set_host_watchdog(struct asi_master *master, bool present)
{
	u32 others = master->info.capabilities & ~ASI_CAP_HOST_WATCHDOG;

	WRITE_ONCE(master->info.capabilities, others | (present ? ASI_CAP_HOST_WATCHDOG : 0));
}
EXPORT_SYMBOL_ASI(asi_master_set_host_watchdog);

static void set_halted(struct asi_master *master, bool halted)
{
	asi_master_lock(master);
	/* A resume must not start a line that is waiting to be removed. */
	master->demand.halted = halted || READ_ONCE(master->removing);
	asi_master_sync(master);
	asi_master_unlock(master);
}

/**
 * asi_master_halt() - give the slaves their fail-safe values, and take the line offline
 * @master: the master, unlocked. Its driver must keep running the line until this returns.
 *
 * This is for suspend and shutdown. It returns when the line is offline, when the hardware has
 * failed, or after ten seconds.
 */
void asi_master_halt(struct asi_master *master)
{
	set_halted(master, true);
	if (!wait_event_timeout(master->change_wait,
				asi_line_is_settled(master->line) || READ_ONCE(master->gone),
				HALT_TIMEOUT))
		dev_err(&master->dev, "the slaves have not confirmed their fail-safe values\n");
}
EXPORT_SYMBOL_ASI(asi_master_halt);

/**
 * asi_master_resume() - undo asi_master_halt()
 * @master: the master, unlocked
 *
 * A line that was online before starts again. This function does not wait for that.
 */
void asi_master_resume(struct asi_master *master)
{
	set_halted(master, false);
}
EXPORT_SYMBOL_ASI(asi_master_resume);

/* Stop using the driver, publish a last snapshot, and wake all who wait for the master. */
static void mark_gone(struct asi_master *master)
{
	asi_master_cancel_requests(master, ASI_REASON_GONE);
	asi_line_forget(asi_master_line(master), ASI_FLAG_GONE);
	master->ops = NULL;
	asi_master_update(master);
	WRITE_ONCE(master->gone, true);
	wake_up_all(&master->change_wait);
	wake_up_interruptible_all(&master->snapshot_wait);
	asi_watches_wake(master);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_REMOVED });
}

/**
 * asi_master_unregister() - halt a master, and remove it from user space
 * @master: the master, unlocked. Unless it is halted already, its driver must keep running the
 *	line until this returns.
 *
 * Afterwards the driver must not touch the line. A thread of the driver that may still be running
 * can tell from asi_master_line(), which then returns NULL.
 */
void asi_master_unregister(struct asi_master *master)
{
	WRITE_ONCE(master->removing, true);
	asi_master_halt(master);

	asi_master_lock(master);
	mark_gone(master);
	asi_master_unlock(master);
	asi_timer_stop(master);
	asi_bindings_stop(master);

	if (device_is_registered(&master->dev))
		cdev_device_del(&master->cdev, &master->dev);
	asi_registry_show(master, false);
}
EXPORT_SYMBOL_ASI(asi_master_unregister);

int __init asi_masters_init(void)
{
	int error = alloc_chrdev_region(&first_minor, 0, ASI_MAX_MASTERS, "asi");

	if (error)
		return error;
	error = class_register(&asi_class);
	if (error)
		unregister_chrdev_region(first_minor, ASI_MAX_MASTERS);
	return error;
}

void asi_masters_exit(void)
{
	class_unregister(&asi_class);
	unregister_chrdev_region(first_minor, ASI_MAX_MASTERS);
	asi_registry_exit();
}
