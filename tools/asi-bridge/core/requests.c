// SPDX-License-Identifier: GPL-2.0-only
/* Running the operations of users that need the device. */
#include "clock.h"

#include "cycle.h"
#include "notes.h"
#include "requests.h"
#include "steer.h"
#include "view.h"
#include "welcome.h"

/*
 * Waits until a slave that has been moved is detected at @address, and is active if it may be. The
 * move can trip the LOS, after which no slave appears, so the wait ends there too.
 */
static bool await_slave(struct bridge *bridge, unsigned int address)
{
	bridge->survey_at_ms = 0;
	expect_slaves(bridge);
	for (long long end = bridge->start_by_ms; !has_trouble(bridge);) {
		tend(bridge);
		if (!(bridge->demand.wants & ASI_USER_RUN))
			return true;
		if (asi_in(bridge->view.lds & ~bridge->vanished, address) && bridge->started &&
		    slaves_have_started(bridge))
			return bridge_cycle(bridge);
		if (bridge->view.phase == ASI_PHASE_NORMAL && now_ms() > end)
			break;
		if (now_ms() > end + 4LL * bridge->settings.timeout_ms)
			break;
	}
	return asi_in(bridge->view.lds, address);
}

static bool has_moved(enum asi_reason reason)
{
	return !reason || reason == ASI_REASON_ADDRESS_TEMPORARY ||
	       reason == ASI_REASON_ID1_TEMPORARY;
}

/* Stopping the line disturbs every slave, and the kernel has checked the claims of only one. */
static enum asi_reason move_while_offline(struct bridge *bridge, struct asi_readdress *move)
{
	u64 claimed = bridge->demand.claimed & bridge->view.las & ~ASI_BIT(move->address);
	enum asi_reason reason;

	if (claimed) {
		move->op.culprit = __ffs64(claimed);
		return ASI_REASON_CLAIMED;
	}
	stop_line(bridge);
	reason = bridge->device->move(bridge, move->address, move->new_address);
	start_line(bridge);
	return reason;
}

/* The devices do not reset a slave that they move, so it gets its fail-safe values first. */
static enum asi_reason readdress(struct bridge *bridge, struct asi_readdress *move)
{
	unsigned int from = move->address, to = move->new_address;
	enum asi_reason reason;

	if (from)
		deliver_outputs(bridge);
	if (from == to)
		return ASI_REASON_NONE;
	reason = bridge->device->move(bridge, from, to);
	if (reason == ASI_REASON_BUSY && bridge->device->set_running)
		reason = move_while_offline(bridge, move);
	if (!has_moved(reason))
		return bridge_survey(bridge) ? reason : ASI_REASON_MASTER_FAULT;
	forget_slaves(bridge, ASI_BIT(from));
	if (!await_slave(bridge, to))
		return to ? ASI_REASON_LOST_AT_NEW : ASI_REASON_LOST_AT_0;
	return reason;
}

static enum asi_reason write_id1(struct bridge *bridge, const struct asi_id1 *write)
{
	enum asi_reason reason;

	deliver_outputs(bridge);
	reason = bridge->device->write_id1(bridge, write->address, write->value);
	if (reason == ASI_REASON_UNSUPPORTED || reason == ASI_REASON_WRONG_MODE)
		return reason;
	forget_slaves(bridge, ASI_BIT(write->address));
	if (!await_slave(bridge, write->address))
		return reason ?: ASI_REASON_LOST_AFTER_ID1;
	if (!reason && bridge->demand.wants & ASI_USER_RUN &&
	    unpack_codes(bridge->view.codes[write->address]).id1 != write->value)
		return ASI_REASON_ID1_WRONG;
	return reason;
}

static enum asi_reason run(struct bridge *bridge, struct asi_user_request *request)
{
	union asi_user_argument *argument = &request->argument;
	const struct device *device = bridge->device;

	if (request->command == ASI_IOC_SET_ADDRESS)
		return readdress(bridge, &argument->readdress);
	if (request->command == ASI_IOC_WRITE_PARAMETER)
		return device->write_parameter(bridge, &argument->parameter);
	if (request->command == ASI_IOC_WRITE_ID1 && device->write_id1)
		return write_id1(bridge, &argument->id1);
	if (request->command == ASI_IOC_STRING)
		return device->string(bridge, &argument->string);
	if (request->command == ASI_IOC_CTT2 && device->ctt2)
		return device->ctt2(bridge, &argument->ctt2);
	return ASI_REASON_UNSUPPORTED;
}

void run_request(struct bridge *bridge)
{
	struct asi_user_request request;
	enum asi_reason reason;

	if (!(bridge->demand.wants & ASI_USER_REQUEST) || !bridge->running)
		return;
	/* The kernel checks a request against the lists, which may be older than the request. */
	if (!bridge_survey(bridge) || !bridge_cycle(bridge) ||
	    asi_user_take_request(bridge->fd, &request) <= 0)
		return;
	bridge->settled = false;
	bridge->request = request.command == ASI_IOC_STRING || request.command == ASI_IOC_CTT2 ?
			  &request : NULL;
	reason = run(bridge, &request);
	bridge->request = NULL;
	/* The fault ends the request, and its caller then finds the line in that state. */
	if (has_trouble(bridge))
		return;
	if (asi_user_answer(bridge->fd, &request, reason))
		trouble(bridge, "the kernel has refused an answer: %s", asi_error());
	bridge_cycle(bridge);
}
