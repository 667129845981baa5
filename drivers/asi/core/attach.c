// SPDX-License-Identifier: GPL-2.0-only
/* Making and removing the masters of gateways, which users have to name. */
#include <linux/kmod.h>

#include "core.h"

static LIST_HEAD(attachers);
/* Held while an attacher is called, and so keeps its module. */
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
		if (!strcmp(attacher->name, wanted->driver))
			reason = attacher->attach(wanted->interface, wanted->node, &wanted->master);
	}
	mutex_unlock(&attachers_lock);
	return reason;
}

enum asi_reason asi_attach(struct asi_attachment *attachment)
{
	enum asi_reason reason = try_attaching(attachment);

	if (reason == ASI_REASON_UNSUPPORTED &&
	    !request_module("asi-attach-%s", attachment->driver))
		reason = try_attaching(attachment);
	return reason;
}

/* Returns its driver; or NULL, with the reason in @op. */
static struct asi_attacher *may_detach(struct asi_master *master, struct asi_op *op)
{
	struct asi_caller caller = { .master = master };
	struct asi_attacher *attacher;

	op->reason = ASI_REASON_GONE;
	if (asi_is_gone(master))
		return NULL;
	op->reason = ASI_REASON_UNSUPPORTED;
	list_for_each_entry(attacher, &attachers, node) {
		if (!attacher->owns(master->dev.parent))
			continue;
		op->reason = asi_guard(&caller, op, master->line.list[ASI_LIST_LAS]);
		return op->reason ? NULL : attacher;
	}
	return NULL;
}

enum asi_reason asi_detach(struct asi_master *master, struct asi_op *op)
{
	struct asi_attacher *attacher;

	mutex_lock(&attachers_lock);
	asi_master_lock(master);
	attacher = may_detach(master, op);
	asi_master_unlock(master);
	/* Only a holder of attachers_lock removes such a parent. */
	if (attacher)
		attacher->detach(master->dev.parent);
	mutex_unlock(&attachers_lock);
	return op->reason;
}
