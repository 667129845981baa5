// SPDX-License-Identifier: GPL-2.0-only
/*
 * Creating and removing a gateway's master, its CANopen client and its two threads.
 *
 * The master's parent is a platform device of our own, not the CAN interface. So the master stays
 * when the adapter is unplugged, and programs can keep it open until the adapter is back.
 */
#include <linux/ctype.h>
#include <linux/kthread.h>
#include <linux/ratelimit.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "canopen/interface.h"
#include "cycle/arrivals.h"
#include "cycle/cycle.h"
#include "cycle/outputs.h"
#include "cycle/publish.h"
#include "cycle/requests.h"
#include "device.h"
#include "module-params.h"
#include "worker/log.h"
#include "worker/worker.h"

#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	20

static struct vbg *gateway_of(struct canopen *co)
{
	return container_of(co, struct vbg, co);
}

static void alert(struct canopen *co)
{
	vbg_wake_worker(gateway_of(co), VBG_SURVEY);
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
	asi_halter_halt(&gateway_of(co)->halter);
}

static void gone_down(struct canopen *co)
{
	asi_halter_resume(&gateway_of(co)->halter);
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

static int launch(struct vbg *gw, struct task_struct **thread, int (*run)(void *data),
		  const char *name)
{
	struct task_struct *task = kthread_create(run, gw, "asi%u-%s",
						  asi_master_number(gw->master), name);

	if (IS_ERR(task))
		return PTR_ERR(task);
	/*
	 * The cycle thread gets the priority of an interrupt thread. The worker gets the lowest
	 * real-time priority, so that it still runs before ordinary programs.
	 */
	if (thread == &gw->cycle)
		sched_set_fifo(task);
	else
		sched_set_fifo_low(task);
	*thread = task;
	wake_up_process(task);
	return 0;
}

/*
 * Ends both threads and closes the CANopen client. The line is halted first, and never resumed,
 * because sending the fail-safe values needs the threads. A second call does nothing.
 */
static void retire(void *data)
{
	struct vbg *gw = data;

	if (gw->retired)
		return;
	asi_halter_halt(&gw->halter);
	if (gw->worker)
		kthread_stop(gw->worker);
	if (gw->cycle)
		kthread_stop(gw->cycle);
	asi_master_lock(gw->master);
	gw->retired = true;
	vbg_cancel_all(gw, ASI_REASON_GONE);
	vbg_publish_unlock(gw);
	canopen_close(&gw->co);
}

static void unregister_master(void *data)
{
	struct vbg *gw = data;

	retire(gw);
	asi_master_unregister(gw->master);
}

static int alloc_master(struct vbg *gw, const struct vbg_site *site)
{
	char serial[IFNAMSIZ + sizeof("-99")];
	struct asi_master_desc desc = {
		.ops = &vbg_master_ops,
		.priv = gw,
		.serial = serial,
		.capabilities = VBG_CAPABILITIES,
		.timeout_ms = &gw->co.timeout_ms,
	};

	/* The serial is used in file names, so it may contain only letters, digits and dashes. */
	snprintf(serial, sizeof(serial), "%s-%u", site->interface,
		 site->node % (VBG_LAST_NODE + 1));
	for (char *next = serial; *next; next++)
		*next = isascii(*next) && isalnum(*next) ? *next : '-';
	gw->master = devm_asi_master_alloc(gw->dev, &desc);
	if (IS_ERR(gw->master))
		return PTR_ERR(gw->master);
	asi_halter_init(&gw->halter, gw->master);
	gw->line = asi_master_line(gw->master);
	gw->line->conditions = ASI_FLAG_MASTER_FAULT;
	gw->edits = gw->line->demand->serial;
	return 0;
}

static void init_gateway(struct vbg *gw, struct device *dev, const struct vbg_site *site)
{
	gw->dev = dev;
	gw->co.ops = &vbg_canopen_ops;
	gw->co.interface = site->interface;
	gw->co.node = site->node;
	gw->co.own_node = READ_ONCE(vbg_params.host_node);
	gw->co.timeout_ms = READ_ONCE(vbg_params.timeout_ms);
	gw->co.assumed_bitrate = READ_ONCE(vbg_params.bitrate);
	gw->job_guard.is_wanted = vbg_job_is_wanted;
	gw->mailbox.co = &gw->co;
	gw->surveyed_at = jiffies;
	memset(gw->actual, 0xff, sizeof(gw->actual));
	init_waitqueue_head(&gw->cycle_wait);
	init_waitqueue_head(&gw->worker_wait);
	init_completion(&gw->tried);
	spin_lock_init(&gw->arrivals_lock);
	INIT_KFIFO(gw->arrivals);
	ratelimit_state_init(&gw->log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_state_init(&gw->emergency_limit, LOG_INTERVAL, LOG_BURST);
}

/* Returns the reason that the user gets when @trouble has made an attach fail. */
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

/* Starts the threads, and registers the master only if the first attempt to connect succeeds. */
static int vbg_probe(struct platform_device *pdev)
{
	struct vbg_site **data = dev_get_platdata(&pdev->dev), *site;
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
		devm_asi_halter_register(dev, &gw->halter);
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

struct platform_driver vbg_driver = {
	.driver = {
		.name		= VBG_DRIVER_NAME,
		.probe_type	= PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = vbg_probe,
};
