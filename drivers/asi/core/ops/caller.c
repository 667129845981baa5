// SPDX-License-Identifier: GPL-2.0-only
/* What an operation does on behalf of its caller. */
#include <linux/capability.h>

#include "../line/driver.h"
#include "../process/claim.h"
#include "caller.h"

/*
 * Returns a reason if the @disturbed slaves include one that another program has claimed. A caller
 * with CAP_NET_ADMIN can override that with ASI_OP_FORCE.
 */
enum asi_reason asi_may_disturb(struct asi_caller *caller, struct asi_op *op, u64 disturbed)
{
	const struct asi_line *line = caller->master->line;
	unsigned int address;

	/* Disturbing any address of a device stops all of it, and it is claimed at its head. */
	asi_for_each(address, disturbed & line->las)
		disturbed |= ASI_BIT(line->slave[address].head);
	disturbed &= asi_claims_of_others(caller->master, caller->file);
	if (!disturbed)
		return ASI_REASON_NONE;
	if (!(op->flags & ASI_OP_FORCE))
		return asi_blame(op, __ffs64(disturbed), ASI_REASON_CLAIMED);
	if (!capable(CAP_NET_ADMIN))
		return asi_blame(op, __ffs64(disturbed), ASI_REASON_PERMISSION);
	return ASI_REASON_NONE;
}

/* Have the driver carry out a request. The master is unlocked meanwhile. */
enum asi_reason asi_request_run(struct asi_caller *caller, struct asi_request *request)
{
	return asi_master_request(caller->master, request, &caller->hung_up);
}
