// SPDX-License-Identifier: GPL-2.0-only
/* Passing demands and requests to a master's driver, and waiting for their results. */
#include "driver.h"

/* This only guards against bugs. If a driver stalls, the master's timer ends every wait sooner. */
#define LONGEST_WAIT	(60 * HZ)

/* A request on the master's list. Like the request, it lives on the stack of the caller. */
struct awaited_request {
	struct list_head node;
	struct asi_request *request;
};

/* Tell the driver that the demands have changed. The line is not settled until it says so. */
void asi_master_sync(struct asi_master *master)
{
	lockdep_assert_held(&master->lock);

	WRITE_ONCE(master->demand.serial, master->demand.serial + 1);
	asi_line_changed(master->line);
	if (master->ops)
		master->ops->sync(master->priv);
}

static enum asi_reason outcome_of_wait(long left)
{
	if (left < 0)
		return ASI_REASON_INTERRUPTED;
	return left ? ASI_REASON_NONE : ASI_REASON_TIMEOUT;
}

/* Call asi_master_sync(), and wait with the master unlocked until the line has settled. */
enum asi_reason asi_master_settle(struct asi_master *master)
{
	long left;

	asi_master_sync(master);
	asi_master_unlock(master);
	left = wait_event_killable_timeout(master->change_wait,
					   asi_line_is_settled(master->line) ||
					   asi_master_is_removing(master), LONGEST_WAIT);
	asi_master_lock(master);
	return asi_master_is_removing(master) ? ASI_REASON_GONE : outcome_of_wait(left);
}

/* Returns the reason to cancel the request with, in case it is not done when the wait ends. */
static enum asi_reason await_request(struct asi_master *master, const struct asi_request *request,
				     const bool *hung_up)
{
	/* A transfer can take long, so any signal ends it. The driver enforces its time limit. */
	if (asi_request_is_transfer(request)) {
		wait_event_interruptible(master->change_wait,
					 READ_ONCE(request->done) || READ_ONCE(*hung_up));
		return ASI_REASON_INTERRUPTED;
	}
	return outcome_of_wait(wait_event_killable_timeout(master->change_wait,
							   READ_ONCE(request->done), LONGEST_WAIT));
}

/*
 * Have the driver carry out a request, and wait for that with the master unlocked. A transfer also
 * ends when somebody sets *@hung_up and wakes the master's change_wait.
 */
enum asi_reason asi_master_request(struct asi_master *master, struct asi_request *request,
				   const bool *hung_up)
{
	struct awaited_request awaited = { .request = request };
	enum asi_reason reason;

	list_add(&awaited.node, &master->requests);
	master->ops->submit(master->priv, request);
	master->ops->sync(master->priv);
	asi_master_unlock(master);

	reason = await_request(master, request, hung_up);

	asi_master_lock(master);
	list_del(&awaited.node);
	if (!request->done) {
		master->ops->cancel(master->priv, request, reason);
		master->ops->sync(master->priv);
	}
	return request->op->reason;
}

void asi_master_cancel_requests(struct asi_master *master, enum asi_reason reason)
{
	struct awaited_request *awaited;

	list_for_each_entry(awaited, &master->requests, node) {
		if (!awaited->request->done)
			master->ops->cancel(master->priv, awaited->request, reason);
	}
}
