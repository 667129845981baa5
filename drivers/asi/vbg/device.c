// SPDX-License-Identifier: GPL-2.0-only
/* The life of a gateway's master. It has a device of its own, and so outlives its interface. */
#include <linux/ctype.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/ratelimit.h>
#include <linux/reboot.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "gateway.h"

#define DRIVER_NAME	"asi-vbg-can"
#define LAST_NODE	99
#define LAST_HOST_NODE	127
#define LEAST_TIMEOUT	100
#define MOST_TIMEOUT	60000
#define FACTORY_BITRATE	125000
#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	20

static unsigned int timeout_ms = 500;
static unsigned int host_node = LAST_HOST_NODE;
static unsigned int bitrate = FACTORY_BITRATE;

static int set_timeout(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, LEAST_TIMEOUT, MOST_TIMEOUT);
}

static int set_host_node(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, 1, LAST_HOST_NODE);
}

static int set_bitrate(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, CANOPEN_LEAST_BITRATE, CANOPEN_MOST_BITRATE);
}

module_param_call(timeout_ms, set_timeout, param_get_uint, &timeout_ms, 0644);
MODULE_PARM_DESC(timeout_ms, "How long a gateway may be silent, 100 to 60000 (500)");
module_param_call(host_node, set_host_node, param_get_uint, &host_node, 0644);
MODULE_PARM_DESC(host_node, "The CANopen node of this host's heartbeat, 1 to 127 (127)");
module_param_call(bitrate, set_bitrate, param_get_uint, &bitrate, 0644);
MODULE_PARM_DESC(bitrate, "For an interface that does not tell its own, 10000 to 1000000 (125000)");

/* Where a gateway is. The core's lock for attaching guards the list. */
struct site {
	struct list_head entry;
	struct platform_device *device;
	char interface[IFNAMSIZ];
	u8 node;
	enum asi_reason reason;		/* why the last probe failed */
	u32 number;			/* of the master that it made */
};

static LIST_HEAD(sites);

static struct vbg *gateway_of(struct canopen *co)
{
	return container_of(co, struct vbg, co);
}

/* Sleep, a reboot, removal and the interface going down can overlap. */
static void halt_line(struct vbg *gw)
{
	mutex_lock(&gw->halt_lock);
	if (!gw->halts++)
		asi_master_halt(gw->master);
	mutex_unlock(&gw->halt_lock);
}

static void resume_line(struct vbg *gw)
{
	mutex_lock(&gw->halt_lock);
	if (gw->halts && !--gw->halts)
		asi_master_resume(gw->master);
	mutex_unlock(&gw->halt_lock);
}

static void alert(struct canopen *co)
{
	vbg_call_worker(gateway_of(co), VBG_LOOK);
}

static void emergency(struct canopen *co, const u8 *data)
{
	vbg_log_emergency(gateway_of(co), data);
	alert(co);
}

static void heard(struct canopen *co)
{
	struct vbg *gw = gateway_of(co);

	WRITE_ONCE(gw->heard_tick, asi_master_tick(gw->master));
}

static void going_down(struct canopen *co)
{
	halt_line(gateway_of(co));
}

static void gone_down(struct canopen *co)
{
	resume_line(gateway_of(co));
}

static const struct canopen_ops vbg_canopen_ops = {
	.pdo		= vbg_take_pdo,
	.emergency	= emergency,
	.heard		= heard,
	.alert		= alert,
	.going_down	= going_down,
	.gone_down	= gone_down,
};

static void abandon(void *priv)
{
	struct vbg *gw = priv;

	canopen_fail(&gw->co, CANOPEN_SILENT);
}

static const struct asi_master_ops vbg_master_ops = {
	.sync		= vbg_publish,
	.flush		= vbg_flush,
	.submit		= vbg_submit,
	.cancel		= vbg_cancel,
	.abandon	= abandon,
};

/* Notifiers come before all devices, of which the CAN adapter might be the first. */
static int on_sleep(struct notifier_block *block, unsigned long event, void *unused)
{
	struct vbg *gw = container_of(block, struct vbg, sleep_notifier);
	bool asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		      event == PM_RESTORE_PREPARE;

	/* A gateway that was attached in between gets only the second event of a pair. */
	if (asleep && !gw->asleep)
		halt_line(gw);
	else if (!asleep && gw->asleep)
		resume_line(gw);
	gw->asleep = asleep;
	return NOTIFY_DONE;
}

static int on_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	halt_line(container_of(block, struct vbg, reboot_notifier));
	return NOTIFY_DONE;
}

static void stop_hearing_of_sleep(void *block)
{
	unregister_pm_notifier(block);
}

static int hear_of_sleep_and_reboot(struct vbg *gw)
{
	gw->sleep_notifier.notifier_call = on_sleep;
	gw->reboot_notifier.notifier_call = on_reboot;
	return register_pm_notifier(&gw->sleep_notifier) ?:
	       devm_add_action_or_reset(gw->dev, stop_hearing_of_sleep, &gw->sleep_notifier) ?:
	       devm_register_reboot_notifier(gw->dev, &gw->reboot_notifier);
}

static int launch(struct vbg *gw, struct task_struct **thread, int (*run)(void *data),
		  const char *name)
{
	struct task_struct *task = kthread_create(run, gw, "asi%u-%s",
						  asi_master_number(gw->master), name);

	if (IS_ERR(task))
		return PTR_ERR(task);
	/* The cycle has the priority of an interrupt thread, and the worker comes before users. */
	if (thread == &gw->cycle)
		sched_set_fifo(task);
	else
		sched_set_fifo_low(task);
	*thread = task;
	wake_up_process(task);
	return 0;
}

/* The line is halted for good first, so nothing is left for the threads to do. */
static void retire(void *data)
{
	struct vbg *gw = data;

	if (gw->retired)
		return;
	halt_line(gw);
	if (gw->worker)
		kthread_stop(gw->worker);
	if (gw->cycle)
		kthread_stop(gw->cycle);
	asi_master_lock(gw->master);
	gw->retired = true;
	vbg_cancel_all(gw, ASI_REASON_GONE);
	vbg_unlock(gw);
	canopen_close(&gw->co);
}

static void unregister_master(void *data)
{
	struct vbg *gw = data;

	retire(gw);
	asi_master_unregister(gw->master);
}

static int alloc_master(struct vbg *gw, const struct site *site)
{
	char serial[IFNAMSIZ + sizeof("-99")];
	struct asi_master_desc desc = {
		.ops = &vbg_master_ops,
		.priv = gw,
		.serial = serial,
		.capabilities = VBG_CAPABILITIES,
		.timeout_ms = &gw->co.timeout_ms,
	};

	/* It ends up in file names. */
	snprintf(serial, sizeof(serial), "%s-%u", site->interface, site->node % (LAST_NODE + 1));
	for (char *next = serial; *next; next++)
		*next = isascii(*next) && isalnum(*next) ? *next : '-';
	gw->master = devm_asi_master_alloc(gw->dev, &desc);
	if (IS_ERR(gw->master))
		return PTR_ERR(gw->master);
	gw->line = asi_master_line(gw->master);
	gw->line->conditions = ASI_FLAG_MASTER_FAULT;
	return 0;
}

static void init_gateway(struct vbg *gw, struct device *dev, const struct site *site)
{
	gw->dev = dev;
	gw->co.ops = &vbg_canopen_ops;
	gw->co.interface = site->interface;
	gw->co.node = site->node;
	gw->co.own_node = READ_ONCE(host_node);
	gw->co.timeout_ms = READ_ONCE(timeout_ms);
	gw->co.assumed_bitrate = READ_ONCE(bitrate);
	gw->job_guard.holds = vbg_job_is_wanted;
	gw->mailbox.co = &gw->co;
	gw->surveyed_at = jiffies;
	memset(gw->actual, 0xff, sizeof(gw->actual));
	init_waitqueue_head(&gw->cycle_wait);
	init_waitqueue_head(&gw->worker_wait);
	init_completion(&gw->tried);
	mutex_init(&gw->halt_lock);
	spin_lock_init(&gw->arrivals_lock);
	INIT_KFIFO(gw->arrivals);
	ratelimit_state_init(&gw->log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_state_init(&gw->emergency_limit, LOG_INTERVAL, LOG_BURST);
}

static enum asi_reason reason_for(enum canopen_trouble trouble)
{
	switch (trouble) {
	case CANOPEN_FINE:
		return ASI_REASON_NONE;
	case CANOPEN_NO_INTERFACE:
		return ASI_REASON_NO_INTERFACE;
	case CANOPEN_DOWN:
	case CANOPEN_BUS_OFF:
		return ASI_REASON_INTERFACE_DOWN;
	case CANOPEN_ABORTED:
	case CANOPEN_NONSENSE:
	case CANOPEN_DISOBEDIENT:
	case CANOPEN_NOT_STARTING:
	case CANOPEN_PDO_CHANGED:
		return ASI_REASON_NOT_GATEWAY;
	default:
		return ASI_REASON_NO_GATEWAY;
	}
}

static int vbg_probe(struct platform_device *pdev)
{
	struct site **data = dev_get_platdata(&pdev->dev), *site;
	struct device *dev = &pdev->dev;
	struct vbg *gw;
	int error;

	if (!data)
		return -ENODEV;
	site = *data;
	site->reason = ASI_REASON_NO_MEMORY;
	gw = devm_kzalloc(dev, sizeof(*gw), GFP_KERNEL);
	if (!gw)
		return -ENOMEM;
	init_gateway(gw, dev, site);
	error = alloc_master(gw, site) ?: canopen_open(&gw->co) ?:
		devm_add_action_or_reset(dev, retire, gw) ?:
		launch(gw, &gw->cycle, vbg_run_cycles, "cycle") ?:
		launch(gw, &gw->worker, vbg_run_worker, "mailbox") ?:
		hear_of_sleep_and_reboot(gw);
	if (error)
		return error;

	if (wait_for_completion_killable(&gw->tried)) {
		canopen_fail(&gw->co, CANOPEN_SILENT);
		return -EINTR;
	}
	if (gw->first_trouble) {
		site->reason = reason_for(gw->first_trouble);
		return -ENODEV;
	}
	error = asi_master_register(gw->master) ?:
		devm_add_action_or_reset(dev, unregister_master, gw);
	if (error)
		return error;
	site->reason = ASI_REASON_NONE;
	site->number = asi_master_number(gw->master);
	return 0;
}

static struct platform_driver vbg_driver = {
	.driver = {
		.name		= DRIVER_NAME,
		.probe_type	= PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = vbg_probe,
};

static void remove_site(struct site *site)
{
	platform_device_unregister(site->device);
	list_del(&site->entry);
	kfree(site);
}

static struct site *site_of(const struct device *parent)
{
	struct site *site;

	list_for_each_entry(site, &sites, entry) {
		if (&site->device->dev == parent)
			return site;
	}
	return NULL;
}

/* One whose driver has been unbound has no master by which it could be detached. */
static bool make_room(const char *interface, u32 node)
{
	struct site *site;

	list_for_each_entry(site, &sites, entry) {
		if (site->node != node || strcmp(site->interface, interface))
			continue;
		if (READ_ONCE(site->device->dev.driver))
			return false;
		remove_site(site);
		break;
	}
	return true;
}

static enum asi_reason attach(const char *interface, u32 node, u32 *number)
{
	enum asi_reason reason;
	struct site *site;

	if (!node || node > LAST_NODE || node == READ_ONCE(host_node))
		return ASI_REASON_BAD_VALUE;
	if (!make_room(interface, node))
		return ASI_REASON_ATTACHED;
	site = kzalloc(sizeof(*site), GFP_KERNEL);
	if (!site)
		return ASI_REASON_NO_MEMORY;
	strscpy(site->interface, interface, sizeof(site->interface));
	site->node = node;
	site->reason = ASI_REASON_NO_MEMORY;
	site->device = platform_device_register_data(NULL, DRIVER_NAME, PLATFORM_DEVID_AUTO, &site,
						     sizeof(site));
	if (IS_ERR(site->device)) {
		kfree(site);
		return ASI_REASON_NO_MEMORY;
	}

	list_add(&site->entry, &sites);
	reason = site->reason;
	*number = site->number;
	if (reason)
		remove_site(site);
	return reason;
}

static bool owns(const struct device *parent)
{
	return site_of(parent);
}

static void detach(struct device *parent)
{
	remove_site(site_of(parent));
}

static struct asi_attacher vbg_attacher = {
	.name	= DRIVER_NAME,
	.attach	= attach,
	.owns	= owns,
	.detach	= detach,
};

static int __init vbg_init(void)
{
	int error = platform_driver_register(&vbg_driver);

	if (!error)
		asi_attacher_register(&vbg_attacher);
	return error;
}
module_init(vbg_init);

static void __exit vbg_exit(void)
{
	struct site *site, *next;

	asi_attacher_unregister(&vbg_attacher);
	list_for_each_entry_safe(site, next, &sites, entry)
		remove_site(site);
	platform_driver_unregister(&vbg_driver);
}
module_exit(vbg_exit);

ASI_IMPORT();
MODULE_ALIAS("asi-attach-" DRIVER_NAME);
MODULE_DESCRIPTION("AS-Interface master: the Pepperl+Fuchs VBG-CAN-K5-D gateway over SocketCAN");
MODULE_LICENSE("GPL");
