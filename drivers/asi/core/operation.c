// SPDX-License-Identifier: GPL-2.0-only
/* The operations, which ioctl and netlink only decode, and what they all share. */
#include <linux/capability.h>
#include <linux/nospec.h>
#include <linux/slab.h>

#include "core.h"

/* A backstop. The master's timer ends every wait long before. */
#define PATIENCE	(60 * HZ)

#define MODE_FLAGS	(ASI_OP_FORCE | ASI_OP_RESTART | ASI_OP_NO_RESTART)
#define OPTION_FIELDS	((ASI_FIELD_OPTION(ASI_OPTION_COUNT) - 1) | ASI_FIELD_LOS)
#define SLAVE_FIELDS	(2 * ASI_FIELD_NAME - 1)

#define OPERATION(name, handler, type, access_, flags_, fields_)	\
	[ASI_CMD_##name] = {						\
		.run = asi_op_##handler,				\
		.ioctl = ASI_IOC_##name,				\
		.flags = (flags_),					\
		.fields = (fields_),					\
		.reserved = sizeof_field(struct type, reserved),	\
		.access = (access_),					\
	}

static const struct asi_operation operations[] = {
	OPERATION(GET_INFO, get_info, asi_info, ASI_LOOKS, 0, 0),
	OPERATION(GET_STATUS, get_status, asi_status, ASI_LOOKS, 0, 0),
	OPERATION(GET_SLAVE, get_slave, asi_slave_info, ASI_LOOKS, 0, 0),
	OPERATION(GET_COUNTERS, get_counters, asi_counters, ASI_LOOKS, 0, ASI_FIELD_LINE),
	OPERATION(GET_SUPPLY, get_supply, asi_supply, ASI_LOOKS, 0,
		  ASI_FIELD_VOLTAGE | ASI_FIELD_SYMMETRY),
	OPERATION(GET_CONFIG, get_config, asi_config_op, ASI_LOOKS, ASI_OP_DEFAULTS, 0),
	OPERATION(SET_CONFIG, set_config, asi_config_op, ASI_EDITS,
		  MODE_FLAGS | ASI_OP_PARAMETERS, 0),
	OPERATION(GET_OPTIONS, get_options, asi_options_op, ASI_LOOKS, 0, OPTION_FIELDS),
	OPERATION(SET_OPTIONS, set_options, asi_options_op, ASI_EDITS, ASI_OP_FORCE, OPTION_FIELDS),
	OPERATION(SET_MODE, set_mode, asi_mode_op, ASI_EDITS, MODE_FLAGS, 0),
	OPERATION(SET_SLAVE, set_slave, asi_slave_op, ASI_EDITS, ASI_OP_FORCE, SLAVE_FIELDS),
	OPERATION(SET_LPS, set_lps, asi_list_op, ASI_EDITS, ASI_OP_FORCE, 0),
	OPERATION(ADOPT, adopt, asi_op, ASI_EDITS, ASI_OP_FORCE, 0),
	OPERATION(STORE_PARAMETERS, store_parameters, asi_op, ASI_EDITS, 0, 0),
	OPERATION(ONLINE, online, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(OFFLINE, offline, asi_op, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(PAUSE, pause, asi_op, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(RESUME, resume, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(ACKNOWLEDGE, acknowledge, asi_op, ASI_CHANGES, 0, 0),
	OPERATION(RESET_COUNTERS, reset_counters, asi_list_op, ASI_CHANGES, 0, 0),
	OPERATION(WRITE_PARAMETER, write_parameter, asi_parameter, ASI_EDITS,
		  ASI_OP_FORCE | ASI_OP_STORE, ASI_FIELD_ECHO),
	OPERATION(SET_ADDRESS, set_address, asi_readdress, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(WRITE_ID1, write_id1, asi_id1, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(CALL, call, asi_call, ASI_CHANGES, ASI_OP_FORCE, 0),
	OPERATION(STRING, string, asi_string, ASI_TRANSFERS, ASI_OP_FORCE, 0),
	OPERATION(INVERTER, inverter, asi_inverter, ASI_TRANSFERS, ASI_OP_FORCE, 0),
	OPERATION(CTT2, ctt2, asi_ctt2, ASI_TRANSFERS, ASI_OP_FORCE, ASI_FIELD_REPLY_CODE),
	OPERATION(MONITOR, monitor, asi_monitor, ASI_TRANSFERS, ASI_OP_FORCE, 0),
};

#define REASON_ERRNO(number, constant, name, error, message)	[number] = (error),
#define REASON_MESSAGE(number, constant, name, error, message)	[number] = name ": " message,

int asi_reason_errno(enum asi_reason reason)
{
	static const u8 errors[] = { ASI_REASONS(REASON_ERRNO) };

	return errors[reason];
}

const char *asi_reason_message(enum asi_reason reason)
{
	static const char * const messages[] = { ASI_REASONS(REASON_MESSAGE) };

	return messages[reason];
}

const struct asi_operation *asi_operation(unsigned int command)
{
	if (command >= ARRAY_SIZE(operations))
		return NULL;
	command = array_index_nospec(command, ARRAY_SIZE(operations));
	return operations[command].run ? &operations[command] : NULL;
}

/* Check the head and the reserved tail of an argument, and clear the results in the head. */
enum asi_reason asi_op_check(struct asi_op *op, size_t size, size_t reserved, u32 flags, u32 fields)
{
	op->reason = ASI_REASON_NONE;
	op->culprit = ASI_ADDRESS_NONE;
	if (op->flags & ~flags || op->fields & ~fields ||
	    (op->flags & ASI_OP_RESTART && op->flags & ASI_OP_NO_RESTART) ||
	    memchr_inv(op->reserved, 0, sizeof(op->reserved)) ||
	    memchr_inv((void *)op + size - reserved, 0, reserved))
		return ASI_REASON_INVALID;
	return ASI_REASON_NONE;
}

static enum asi_reason run_locked(struct asi_caller *caller, const struct asi_operation *operation,
				  void *argument)
{
	struct asi_master *master = caller->master;
	enum asi_reason reason = ASI_REASON_GONE;

	asi_master_lock(master);
	if (caller->draft) {
		*caller->draft = master->line.config;
		caller->config_serial = master->line.config_serial;
	}
	if (!asi_is_gone(master))
		reason = operation->run(caller, argument);
	asi_master_unlock(master);
	/* Halting the line for removal ends requests with reasons of its own. */
	return reason && asi_is_gone(master) ? ASI_REASON_GONE : reason;
}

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
	return reason;
}

/* The caller has checked the permission. */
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

/* Refuse to disturb slaves that others have claimed, unless forced. */
enum asi_reason asi_guard(struct asi_caller *caller, struct asi_op *op, u64 disturbed)
{
	const struct asi_line *line = &caller->master->line;
	unsigned int address;

	asi_for_each(address, disturbed & line->list[ASI_LIST_LAS])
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

static enum asi_reason outcome_of_wait(long left)
{
	if (left < 0)
		return ASI_REASON_INTERRUPTED;
	return left ? ASI_REASON_NONE : ASI_REASON_TIMEOUT;
}

/* Hand a change to the driver, and wait until the line has followed. Drops the lock. */
enum asi_reason asi_settle(struct asi_master *master)
{
	long left;

	asi_master_sync(master);
	asi_master_unlock(master);
	left = wait_event_killable_timeout(master->change_wait,
					   READ_ONCE(master->line.settled) || asi_is_gone(master),
					   PATIENCE);
	asi_master_lock(master);
	return asi_is_gone(master) ? ASI_REASON_GONE : outcome_of_wait(left);
}

struct pending {
	struct list_head node;
	struct asi_request *request;
};

/* Returns the reason to cancel the request with, if it is not done. */
static enum asi_reason await_request(struct asi_caller *caller, const struct asi_request *request)
{
	struct asi_master *master = caller->master;

	/* A transfer keeps its own time. Other requests are short, and only death cuts them. */
	if (asi_request_is_transfer(request)) {
		wait_event_interruptible(master->change_wait,
					 READ_ONCE(request->done) || READ_ONCE(caller->hung_up));
		return ASI_REASON_INTERRUPTED;
	}
	return outcome_of_wait(wait_event_killable_timeout(master->change_wait,
							   READ_ONCE(request->done), PATIENCE));
}

/* Have the driver carry out a request. Drops the lock. */
enum asi_reason asi_request_run(struct asi_caller *caller, struct asi_request *request)
{
	struct asi_master *master = caller->master;
	struct pending pending = { .request = request };
	enum asi_reason reason;

	list_add(&pending.node, &master->requests);
	master->ops->submit(master->priv, request);
	master->ops->sync(master->priv);
	asi_master_unlock(master);

	reason = await_request(caller, request);

	asi_master_lock(master);
	list_del(&pending.node);
	if (!request->done) {
		master->ops->cancel(master->priv, request, reason);
		master->ops->sync(master->priv);
	}
	return request->op->reason;
}

void asi_requests_cancel(struct asi_master *master, enum asi_reason reason)
{
	struct pending *pending;

	list_for_each_entry(pending, &master->requests, node) {
		if (!pending->request->done)
			master->ops->cancel(master->priv, pending->request, reason);
	}
}
