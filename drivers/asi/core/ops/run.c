// SPDX-License-Identifier: GPL-2.0-only
/* Running an operation under the right locks. */
#include <linux/slab.h>

#include "../frontend/bindings.h"
#include "head.h"
#include "operation.h"

static enum asi_reason run_locked(struct asi_caller *caller, const struct asi_operation *operation,
				  void *argument)
{
	struct asi_master *master = caller->master;
	enum asi_reason reason = ASI_REASON_GONE;

	asi_master_lock(master);
	if (caller->draft) {
		*caller->draft = master->demand.config;
		caller->config_serial = master->demand.config_serial;
	}
	if (!asi_master_is_removing(master))
		reason = operation->run(caller, argument);
	asi_master_unlock(master);
	/* Removal halts the line first. Requests that fail for that must still say "gone". */
	return reason && asi_master_is_removing(master) ? ASI_REASON_GONE : reason;
}

/* Wait until no other operation is changing the line, and then run this one. */
static enum asi_reason run_alone(struct asi_caller *caller, const struct asi_operation *operation,
				 void *argument)
{
	struct asi_master *master = caller->master;
	enum asi_reason reason = ASI_REASON_NO_MEMORY;

	if (mutex_lock_killable(&master->operation_lock))
		return ASI_REASON_INTERRUPTED;
	if (operation->access == ASI_EDITS)
		caller->draft = kmalloc(sizeof(*caller->draft), GFP_KERNEL);
	if (READ_ONCE(caller->killed))
		reason = ASI_REASON_INTERRUPTED;
	else if (operation->access != ASI_EDITS || caller->draft)
		reason = run_locked(caller, operation, argument);
	mutex_unlock(&master->operation_lock);
	kfree(caller->draft);
	/* The caller's next step may be to use the GPIO lines of a slave that it has projected. */
	if (operation->access == ASI_EDITS)
		asi_bindings_update(master);
	return reason;
}

/* The way in must have checked that the caller has the permission for the operation's access. */
enum asi_reason asi_operation_run(struct asi_caller *caller, const struct asi_operation *operation,
				  void *argument)
{
	enum asi_reason reason = asi_op_check(argument, _IOC_SIZE(operation->ioctl),
					      operation->reserved, operation->flags,
					      operation->fields);

	if (reason)
		return reason;
	if (operation->access == ASI_LOOKS || operation->access == ASI_TRANSFERS)
		return run_locked(caller, operation, argument);
	return run_alone(caller, operation, argument);
}
