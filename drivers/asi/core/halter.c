// SPDX-License-Identifier: GPL-2.0-only
/*
 * Halting a line, with fail-safe values first, before the host loses its way to the master.
 *
 * The reasons are system sleep, a reboot, and whatever the driver adds. They can overlap, so we
 * count them, and resume the line when the last has ended.
 */
#include <linux/asi/halter.h>
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

/**
 * asi_halter_init() - set a halter up, with no reason to halt
 * @halter: the halter
 * @master: the master whose line it halts
 */
void asi_halter_init(struct asi_halter *halter, struct asi_master *master)
{
	halter->master = master;
	halter->halts = 0;
	halter->asleep = false;
	mutex_init(&halter->lock);
}
EXPORT_SYMBOL_ASI(asi_halter_init);

/**
 * asi_halter_halt() - add a reason to keep the line halted
 * @halter: the halter
 *
 * Context: sleeps as asi_master_halt() does.
 */
void asi_halter_halt(struct asi_halter *halter)
{
	mutex_lock(&halter->lock);
	if (!halter->halts++)
		asi_master_halt(halter->master);
	mutex_unlock(&halter->lock);
}
EXPORT_SYMBOL_ASI(asi_halter_halt);

/**
 * asi_halter_resume() - take back one asi_halter_halt()
 * @halter: the halter
 */
void asi_halter_resume(struct asi_halter *halter)
{
	mutex_lock(&halter->lock);
	if (halter->halts && !--halter->halts)
		asi_master_resume(halter->master);
	mutex_unlock(&halter->lock);
}
EXPORT_SYMBOL_ASI(asi_halter_resume);

static int on_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	struct asi_halter *halter = container_of(block, struct asi_halter, sleep_notifier);
	bool asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		      event == PM_RESTORE_PREPARE;

	/* A master that was added during a suspend gets only the event that ends it. */
	if (asleep && !halter->asleep)
		asi_halter_halt(halter);
	else if (!asleep && halter->asleep)
		asi_halter_resume(halter);
	halter->asleep = asleep;
	return NOTIFY_DONE;
}

static int on_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	asi_halter_halt(container_of(block, struct asi_halter, reboot_notifier));
	return NOTIFY_DONE;
}

static void unregister_sleep_notifier(void *block)
{
	unregister_pm_notifier(block);
}

/**
 * devm_asi_halter_register() - halt the line on sleep and reboot, until a device is unbound
 * @dev: the device
 * @halter: the halter
 *
 * This uses notifiers instead of the device's PM callbacks, because notifiers run before any
 * process is frozen and before any device, such as a network adapter, is suspended.
 *
 * Return: 0, or a negative error number.
 */
int devm_asi_halter_register(struct device *dev, struct asi_halter *halter)
{
	halter->sleep_notifier.notifier_call = on_sleep;
	halter->reboot_notifier.notifier_call = on_reboot;
	return register_pm_notifier(&halter->sleep_notifier) ?:
	       devm_add_action_or_reset(dev, unregister_sleep_notifier, &halter->sleep_notifier) ?:
	       devm_register_reboot_notifier(dev, &halter->reboot_notifier);
}
EXPORT_SYMBOL_ASI(devm_asi_halter_register);
