// SPDX-License-Identifier: GPL-2.0-only
/* Operations that start and stop a line, and manage its slaves. */
#include "core.h"

/* Waiting for power or for a claim is no failure: the line starts when they come. */
static enum asi_reason start(struct asi_master *master)
{
	enum asi_reason reason = asi_settle(master);

	if (reason)
		return reason;
	if (master->line.conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	return master->line.los_tripped ? ASI_REASON_LOS_TRIPPED : ASI_REASON_NONE;
}

enum asi_reason asi_op_online(struct asi_caller *caller, void *argument)
{
	struct asi_line *line = &caller->master->line;

	if (line->conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	if (line->los_tripped)
		return ASI_REASON_LOS_TRIPPED;
	line->online = true;
	return start(caller->master);
}

enum asi_reason asi_op_offline(struct asi_caller *caller, void *argument)
{
	struct asi_line *line = &caller->master->line;
	enum asi_reason reason = asi_guard(caller, argument, line->list[ASI_LIST_LAS]);

	if (reason)
		return reason;
	line->online = false;
	line->paused = false;
	return asi_settle(caller->master);
}

enum asi_reason asi_op_pause(struct asi_caller *caller, void *argument)
{
	struct asi_line *line = &caller->master->line;
	enum asi_reason reason;

	if (!line->online)
		return ASI_REASON_OFFLINE;
	reason = asi_guard(caller, argument, line->paused ? 0 : line->list[ASI_LIST_LAS]);
	if (reason)
		return reason;
	line->paused = true;
	return asi_settle(caller->master);
}

enum asi_reason asi_op_resume(struct asi_caller *caller, void *argument)
{
	struct asi_line *line = &caller->master->line;

	if (!line->online)
		return ASI_REASON_OFFLINE;
	line->paused = false;
	return asi_settle(caller->master);
}

enum asi_reason asi_op_acknowledge(struct asi_caller *caller, void *argument)
{
	struct asi_line *line = &caller->master->line;

	if (!line->los_tripped)
		return ASI_REASON_NONE;
	/* The stop that the trip began must run to its end, or the error would be missed. */
	line->restart = true;
	line->los_tripped = false;
	return start(caller->master);
}

static enum asi_reason check_parameter(const struct asi_line *line,
				       const struct asi_parameter *write)
{
	const struct asi_slave_config *config = &line->config.slave[write->address];
	static const struct asi_codes any_ab = { .id = ASI_ID_AB };
	bool detected = asi_in(line->list[ASI_LIST_LDS], write->address);
	const struct asi_codes *codes = detected ? &line->slave[write->address].codes :
						   &config->codes;

	return asi_parameter_check(write->address & ASI_ADDRESS_B ? &any_ab : codes,
				   write->value) ?:
	       asi_parameter_check(write->op.flags & ASI_OP_STORE ? &config->codes : codes,
				   write->value);
}

/* Only a master that stores its own configuration can fail here, after the slave has the value. */
static enum asi_reason store_parameter(struct asi_caller *caller, struct asi_parameter *write)
{
	caller->draft->slave[write->address].parameter = write->value;
	if (asi_config_apply(caller, &write->op, caller->master->provisional_denied))
		return ASI_REASON_PARTIAL;
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_write_parameter(struct asi_caller *caller, void *argument)
{
	struct asi_parameter *write = argument;
	struct asi_request request = { .type = ASI_REQUEST_PARAMETER, .parameter = write,
				       .address = write->address };
	struct asi_master *master = caller->master;
	struct asi_line *line = &master->line;
	unsigned int address = write->address;
	enum asi_reason reason;

	write->op.fields = 0;
	write->echo = 0;
	if (!asi_is_slave(address))
		return ASI_REASON_BAD_ADDRESS;
	reason = check_parameter(line, write) ?: asi_guard(caller, &write->op, ASI_BIT(address));
	if (reason)
		return asi_blame(&write->op, address, reason);

	reason = asi_in(line->list[ASI_LIST_LAS], address) ? asi_request_run(caller, &request) :
							     ASI_REASON_NOT_ACTIVE;
	if (reason == ASI_REASON_NOT_ACTIVE) {
		write->op.culprit = ASI_ADDRESS_NONE;
		line->slave[address].parameter = write->value;
		line->list[ASI_LIST_PENDING] |= ASI_BIT(address);
	} else if (reason) {
		return reason;
	}
	asi_master_sync(master);
	return write->op.flags & ASI_OP_STORE ? store_parameter(caller, write) : ASI_REASON_NONE;
}

/* If a slave's absence would trip the LOS, taking it away disturbs them all. */
static u64 with_consequences(const struct asi_line *line, u64 addresses)
{
	if (line->config.mode == ASI_MODE_PROTECTED &&
	    addresses & asi_line_tripping(line) & ~line->list[ASI_LIST_MISSING])
		return addresses | line->list[ASI_LIST_LAS];
	return addresses;
}

enum asi_reason asi_op_set_address(struct asi_caller *caller, void *argument)
{
	struct asi_readdress *move = argument;
	struct asi_request request = { .type = ASI_REQUEST_ADDRESS, .readdress = move,
				       .address = move->address };
	struct asi_line *line = &caller->master->line;
	enum asi_reason reason;
	u64 target = 0, reach;

	if (!asi_is_address(move->address))
		return ASI_REASON_BAD_ADDRESS;
	if (asi_is_address(move->new_address))
		target = ASI_BIT(move->new_address);
	else if (move->new_address != ASI_ADDRESS_NONE)
		return ASI_REASON_BAD_ADDRESS;
	/* Which address is the next free one depends on a type that is yet to be read. */
	reach = target ?: ASI_BIT(asi_line_next_free(line, false)) |
			  ASI_BIT(asi_line_next_free(line, true));
	reason = asi_guard(caller, &move->op,
			   with_consequences(line, ASI_BIT(move->address) | reach));
	if (reason)
		return reason;

	asi_claims_hold(caller->master, target & ~line->list[ASI_LIST_LDS]);
	return asi_request_run(caller, &request);
}

enum asi_reason asi_op_write_id1(struct asi_caller *caller, void *argument)
{
	struct asi_id1 *write = argument;
	struct asi_request request = { .type = ASI_REQUEST_ID1, .id1 = write,
				       .address = write->address };

	if (!asi_is_address(write->address))
		return ASI_REASON_BAD_ADDRESS;
	if (write->value > 0xf)
		return ASI_REASON_BAD_VALUE;
	return asi_guard(caller, &write->op,
			 with_consequences(&caller->master->line, ASI_BIT(write->address))) ?:
	       asi_request_run(caller, &request);
}

static enum asi_reason check_call(const struct asi_call *call)
{
	bool parameter = call->call == ASI_CALL_WRITE_PARAMETER;

	if (!asi_is_address(call->address))
		return ASI_REASON_BAD_ADDRESS;
	if (call->call == ASI_CALL_DATA || call->call == ASI_CALL_ASSIGN_ADDRESS ||
	    call->call == ASI_CALL_WRITE_ID1 ||
	    (!call->address && (parameter || call->call == ASI_CALL_DELETE_ADDRESS)))
		return ASI_REASON_FORBIDDEN_CALL;
	if (call->call > ASI_CALL_BROADCAST_RESET || call->value > (parameter ? 0xf : 0))
		return ASI_REASON_BAD_VALUE;
	return ASI_REASON_NONE;
}

static u64 disturbed_by_call(const struct asi_line *line, const struct asi_call *call)
{
	switch (call->call) {
	case ASI_CALL_BROADCAST_RESET:
		return line->list[ASI_LIST_LAS];
	case ASI_CALL_DELETE_ADDRESS:
		return with_consequences(line, ASI_BIT(call->address));
	case ASI_CALL_WRITE_PARAMETER:
	case ASI_CALL_RESET:
		return ASI_BIT(call->address);
	default:
		return 0;
	}
}

enum asi_reason asi_op_call(struct asi_caller *caller, void *argument)
{
	struct asi_call *call = argument;
	struct asi_request request = { .type = ASI_REQUEST_CALL, .call = call,
				       .address = call->address };
	struct asi_master *master = caller->master;

	call->reply = 0;
	if (!(master->info.capabilities & ASI_CAP_CALLS))
		return ASI_REASON_UNSUPPORTED;
	return check_call(call) ?:
	       asi_guard(caller, &call->op, disturbed_by_call(&master->line, call)) ?:
	       asi_request_run(caller, &request);
}
