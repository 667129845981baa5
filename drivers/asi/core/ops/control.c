// SPDX-License-Identifier: GPL-2.0-only
/* The operations that start, stop and pause a line. */
#include "../line/driver.h"
#include "../line/events.h"
#include "handlers.h"

/* A line that lacks power or waits for a claim has not failed: it starts as soon as it can. */
static enum asi_reason start(struct asi_master *master)
{
	enum asi_reason reason = asi_master_settle(master);

	if (reason)
		return reason;
	if (master->line->conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	return master->line->derived->los_tripped ? ASI_REASON_LOS_TRIPPED : ASI_REASON_NONE;
}

enum asi_reason asi_op_online(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;

	if (master->line->conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	if (master->line->derived->los_tripped)
		return ASI_REASON_LOS_TRIPPED;
	master->demand.online = true;
	return start(master);
}

enum asi_reason asi_op_offline(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	enum asi_reason reason = asi_may_disturb(caller, argument, master->line->las);

	if (reason)
		return reason;
	master->demand.online = false;
	master->demand.paused = false;
	return asi_master_settle(master);
}

enum asi_reason asi_op_pause(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	enum asi_reason reason;

	if (!master->demand.online)
		return ASI_REASON_OFFLINE;
	reason = asi_may_disturb(caller, argument, master->demand.paused ? 0 : master->line->las);
	if (reason)
		return reason;
	master->demand.paused = true;
	return asi_master_settle(master);
}

enum asi_reason asi_op_resume(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;

	if (!master->demand.online)
		return ASI_REASON_OFFLINE;
	master->demand.paused = false;
	return asi_master_settle(master);
}

enum asi_reason asi_op_acknowledge(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;

	if (!master->line->derived->los_tripped)
		return ASI_REASON_NONE;
	/*
	 * The line may still be stopping. It must go all the way offline and detect its slaves
	 * again, or an error that is still there could go unnoticed.
	 */
	master->demand.restarts++;
	asi_line_acknowledge_los(master->line);
	return start(master);
}
