// SPDX-License-Identifier: GPL-2.0-only
/* The operations that use management calls: parameters, addresses, ID1 and single calls. */
#include <linux/asi/config-check.h>

#include "../line/driver.h"
#include "../process/claim.h"
#include "apply.h"
#include "handlers.h"

/* The value must suit the slave that is there and, if it is to be stored, the projected one. */
static enum asi_reason check_parameter(const struct asi_line *line,
				       const struct asi_parameter *write)
{
	const struct asi_slave_config *config = &line->demand->config.slave[write->address];
	static const struct asi_codes any_ab = { .id = ASI_ID_AB };
	bool detected = asi_in(line->lds, write->address);
	const struct asi_codes *codes = detected ? &line->slave[write->address].codes :
						   &config->codes;

	return asi_parameter_check(write->address & ASI_ADDRESS_B ? &any_ab : codes,
				   write->value) ?:
	       asi_parameter_check(write->op.flags & ASI_OP_STORE ? &config->codes : codes,
				   write->value);
}

/* The parameter has been written or is pending by now, so a failure here is only partial. */
static enum asi_reason store_parameter(struct asi_caller *caller, struct asi_parameter *write)
{
	caller->draft->slave[write->address].parameter = write->value;
	if (asi_config_apply(caller, &write->op, caller->master->provisional_denied))
		return ASI_REASON_PARTIAL;
	return ASI_REASON_NONE;
}

/* A slave that is not active gets the parameter when it is activated. */
enum asi_reason asi_op_write_parameter(struct asi_caller *caller, void *argument)
{
	struct asi_parameter *write = argument;
	struct asi_request request = { .type = ASI_REQUEST_PARAMETER, .parameter = write,
				       .address = write->address };
	struct asi_master *master = caller->master;
	const struct asi_line *line = master->line;
	unsigned int address = write->address;
	enum asi_reason reason;

	write->op.fields = 0;
	write->echo = 0;
	if (!asi_is_slave(address))
		return ASI_REASON_BAD_ADDRESS;
	reason = check_parameter(line, write) ?:
		 asi_may_disturb(caller, &write->op, ASI_BIT(address));
	if (reason)
		return asi_blame(&write->op, address, reason);

	reason = asi_in(line->las, address) ? asi_request_run(caller, &request) :
					      ASI_REASON_NOT_ACTIVE;
	if (reason == ASI_REASON_NOT_ACTIVE) {
		write->op.culprit = ASI_ADDRESS_NONE;
		asi_line_set_parameter(line, address, write->value);
		asi_line_set_pending(line, address, true);
	} else if (reason) {
		return reason;
	}
	asi_master_sync(master);
	return write->op.flags & ASI_OP_STORE ? store_parameter(caller, write) : ASI_REASON_NONE;
}

/* If a change at one of these addresses would trip the LOS, it disturbs all active slaves. */
static u64 with_consequences(const struct asi_line *line, u64 addresses)
{
	if (line->demand->config.mode == ASI_MODE_PROTECTED &&
	    addresses & asi_line_los(line) & ~line->derived->missing)
		return addresses | line->las;
	return addresses;
}

enum asi_reason asi_op_set_address(struct asi_caller *caller, void *argument)
{
	struct asi_readdress *move = argument;
	struct asi_request request = { .type = ASI_REQUEST_ADDRESS, .readdress = move,
				       .address = move->address };
	const struct asi_line *line = caller->master->line;
	enum asi_reason reason;
	u64 target = 0, reach;

	if (!asi_is_address(move->address))
		return ASI_REASON_BAD_ADDRESS;
	if (asi_is_address(move->new_address))
		target = ASI_BIT(move->new_address);
	else if (move->new_address != ASI_ADDRESS_NONE)
		return ASI_REASON_BAD_ADDRESS;
	/* The next free address depends on the slave's type, which is not known yet. */
	reach = target ?: ASI_BIT(asi_line_next_free(line, false)) |
			  ASI_BIT(asi_line_next_free(line, true));
	reason = asi_may_disturb(caller, &move->op,
				 with_consequences(line, ASI_BIT(move->address) | reach));
	if (reason)
		return reason;

	asi_claims_hold(caller->master, target & ~line->lds);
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
	return asi_may_disturb(caller, &write->op,
			       with_consequences(caller->master->line, ASI_BIT(write->address))) ?:
	       asi_request_run(caller, &request);
}

/* Calls that set outputs or that a slave stores are allowed only through their own operations. */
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
		return line->las;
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
	       asi_may_disturb(caller, &call->op, disturbed_by_call(master->line, call)) ?:
	       asi_request_run(caller, &request);
}
