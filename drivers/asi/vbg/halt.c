// SPDX-License-Identifier: GPL-2.0-only
/*
 * Halting the line, with fail-safe values first, before the host loses its way to the gateway.
 *
 * The reasons are system sleep, a reboot, removal of the device, and the interface going down. They
 * can overlap, so we count them, and resume the line when the last has ended.
 */
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#include "halt.h"

void vbg_halt(struct vbg *gw)
{
	mutex_lock(&gw->halt_lock);
	if (!gw->halts++)
		asi_master_halt(gw->master);
	mutex_unlock(&gw->halt_lock);
}

void vbg_resume(struct vbg *gw)
{
	mutex_lock(&gw->halt_lock);
	if (gw->halts && !--gw->halts)
		asi_master_resume(gw->master);
	mutex_unlock(&gw->halt_lock);
}

/*
 * We use a notifier instead of the device's PM callbacks, because notifiers run before any device
 * is suspended. The CAN adapter might otherwise be suspended before we have used it.
 */
static int on_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	struct vbg *gw = container_of(block, struct vbg, sleep_notifier);
	bool asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		      event == PM_RESTORE_PREPARE;

	/* A gateway that was attached during a suspend gets only the event that ends it. */
	if (asleep && !gw->asleep)
		vbg_halt(gw);
	else if (!asleep && gw->asleep)
		vbg_resume(gw);
	gw->asleep = asleep;
	return NOTIFY_DONE;
}

static int on_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	vbg_halt(container_of(block, struct vbg, reboot_notifier));
	return NOTIFY_DONE;
}

static void unregister_sleep_notifier(void *block)
{
	unregister_pm_notifier(block);
}

/* Halts the line on sleep and reboot from now on, until the device is unbound. */
int vbg_register_halt_notifiers(struct vbg *gw)
{
	gw->sleep_notifier.notifier_call = on_sleep;
	gw->reboot_notifier.notifier_call = on_reboot;
	return register_pm_notifier(&gw->sleep_notifier) ?:
	       devm_add_action_or_reset(gw->dev, unregister_sleep_notifier, &gw->sleep_notifier) ?:
	       devm_register_reboot_notifier(gw->dev, &gw->reboot_notifier);
}
