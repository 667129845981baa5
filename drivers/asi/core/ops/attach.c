// SPDX-License-Identifier: GPL-2.0-only
/* Creating and removing the masters of gateways. They cannot be discovered, so users name them. */
#include <linux/kmod.h>

#include "attach.h"
#include "caller.h"

static LIST_HEAD(attachers);
/* It stays locked during each call of an attacher, so its module cannot be unloaded meanwhile. */
static DEFINE_MUTEX(attachers_lock);

/**
 * asi_attacher_register() - offer a driver of gateways to user space
 * @attacher: the driver
 */
void asi_attacher_register(struct asi_attacher *attacher)
{
	mutex_lock(&attachers_lock);
	list_add_tail(&attacher->node, &attachers);
	mutex_unlock(&attachers_lock);
}
EXPORT_SYMBOL_ASI(asi_attacher_register);

/**
 * asi_attacher_unregister() - undo asi_attacher_register()
 * @attacher: the driver, which must then remove the masters that it still has
 */
void asi_attacher_unregister(struct asi_attacher *attacher)
{
	mutex_lock(&attachers_lock);
	list_del(&attacher->node);
	mutex_unlock(&attachers_lock);
}
EXPORT_SYMBOL_ASI(asi_attacher_unregister);

static enum asi_reason try_attaching(struct asi_attachment *wanted)
{
	enum asi_reason reason = ASI_REASON_UNSUPPORTED;
	struct asi_attacher *attacher;

	mutex_lock(&attachers_lock);
	list_for_each_entry(attacher, &attachers, node) {
		if (attacher->attach && !strcmp(attacher->name, wanted->driver))
			reason = attacher->attach(wanted->interface, wanted->node, &wanted->master);
	}
	mutex_unlock(&attachers_lock);
	return reason;
}

/* If no loaded driver has the name, this tries to load one. */
enum asi_reason asi_attach(struct asi_attachment *attachment)
{
	enum asi_reason reason = try_attaching(attachment);

	if (reason == ASI_REASON_UNSUPPORTED &&
	    !request_module("asi-attach-%s", attachment->driver))
		reason = try_attaching(attachment);
	return reason;
}

/* Returns the attacher that may remove the master now; or NULL, with the reason in @op. */
static struct asi_attacher *may_detach(struct asi_master *master, struct asi_op *op)
{
	struct asi_caller caller = { .master = master };
	struct asi_attacher *attacher;

	op->reason = ASI_REASON_GONE;
	if (asi_master_is_removing(master))
		return NULL;
	op->reason = ASI_REASON_UNSUPPORTED;
	list_for_each_entry(attacher, &attachers, node) {
		if (!attacher->owns(master->dev.parent))
			continue;
		op->reason = asi_may_disturb(&caller, op, master->line->las);
		return op->reason ? NULL : attacher;
	}
	return NULL;
}

enum asi_reason asi_detach(struct asi_master *master, struct asi_op *op)
{
	struct asi_attacher *attacher;
	struct device *parent;

	mutex_lock(&attachers_lock);
	asi_master_lock(master);
	attacher = may_detach(master, op);
	/* The driver may give its device up by itself, if registering the master fails just now. */
	parent = attacher ? get_device(master->dev.parent) : NULL;
	asi_master_unlock(master);
	if (attacher)
		attacher->detach(parent);
	put_device(parent);
	mutex_unlock(&attachers_lock);
	return op->reason;
}
