// SPDX-License-Identifier: GPL-2.0-only
/* The operations that are transfers: strings, inverter values, CTT2 and a monitor's diagnosis. */
#include "handlers.h"

/* A string consists of blocks. The last two bits of each are its follow bit and its valid bit. */
#define BLOCK_BYTES	3
#define CONTROL_BITS	0x3
#define VALID_BIT	0x1

static enum asi_reason transfer(struct asi_caller *caller, struct asi_request request,
				u32 capability)
{
	if (!(caller->master->info.capabilities & capability))
		return ASI_REASON_UNSUPPORTED;
	if (!asi_is_slave(request.address))
		return ASI_REASON_BAD_ADDRESS;
	if (request.timeout_ms > ASI_TRANSFER_MAX_MS)
		return ASI_REASON_BAD_VALUE;
	request.timeout_ms = request.timeout_ms ?: ASI_TRANSFER_DEFAULT_MS;
	return asi_may_disturb(caller, request.op, ASI_BIT(request.address) |
			       caller->master->line->blocked_by_transfer) ?:
	       asi_request_run(caller, &request);
}

/*
 * The master sets the two control bits of each block itself. They must be zero, or what the master
 * will send. Anything else is taken to be data, which would be lost without notice.
 */
static enum asi_reason check_blocks(const struct asi_string *string)
{
	if (!string->length || string->length > ASI_STRING_MAX || string->length % BLOCK_BYTES)
		return ASI_REASON_BAD_LENGTH;
	for (unsigned int end = BLOCK_BYTES; end <= string->length; end += BLOCK_BYTES) {
		u8 control = string->data[end - 1] & CONTROL_BITS;

		if (control && control != (end < string->length ? CONTROL_BITS : VALID_BIT))
			return ASI_REASON_CONTROL_BITS;
	}
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_string(struct asi_caller *caller, void *argument)
{
	struct asi_string *string = argument;
	bool write = string->type == ASI_STRING_WRITE_PARAMETER;
	enum asi_reason reason = write ? check_blocks(string) : ASI_REASON_NONE;

	if (string->type > ASI_STRING_WRITE_PARAMETER)
		reason = ASI_REASON_BAD_VALUE;
	else if (string->address & ASI_ADDRESS_B)
		reason = ASI_REASON_BAD_ADDRESS;

	reason = reason ?: transfer(caller, (struct asi_request){
		.type = ASI_REQUEST_STRING,
		.address = string->address,
		.timeout_ms = string->timeout_ms,
		.string = string,
	}, ASI_CAP_CTT1);
	if (reason && !write)
		string->length = 0;
	return reason;
}

enum asi_reason asi_op_inverter(struct asi_caller *caller, void *argument)
{
	struct asi_inverter *inverter = argument;

	if (inverter->parameter > 0xf)
		return ASI_REASON_BAD_VALUE;
	return transfer(caller, (struct asi_request){
		.type = ASI_REQUEST_INVERTER,
		.address = inverter->address,
		.timeout_ms = inverter->timeout_ms,
		.inverter = inverter,
	}, ASI_CAP_CTT1);
}

enum asi_reason asi_op_ctt2(struct asi_caller *caller, void *argument)
{
	struct asi_ctt2 *ctt2 = argument;
	enum asi_reason reason = ASI_REASON_NONE;

	ctt2->op.fields = 0;
	ctt2->reply_code = 0;
	if (ctt2->service > ASI_CTT2_GROUP_EXCHANGE)
		reason = ASI_REASON_BAD_VALUE;
	else if (ctt2->length > ASI_CTT2_MAX)
		reason = ASI_REASON_BAD_LENGTH;

	reason = reason ?: transfer(caller, (struct asi_request){
		.type = ASI_REQUEST_CTT2,
		.address = ctt2->address,
		.timeout_ms = ctt2->timeout_ms,
		.ctt2 = ctt2,
	}, ASI_CAP_CTT2_TO_5);
	if (!(ctt2->op.fields & ASI_FIELD_REPLY_CODE))
		ctt2->length = 0;
	return reason;
}

enum asi_reason asi_op_monitor(struct asi_caller *caller, void *argument)
{
	struct asi_monitor *monitor = argument;

	if (memchr_inv(monitor->circuit[0].reserved, 0, sizeof(monitor->circuit[0].reserved)) ||
	    memchr_inv(monitor->circuit[1].reserved, 0, sizeof(monitor->circuit[1].reserved)))
		return ASI_REASON_INVALID;
	return transfer(caller, (struct asi_request){
		.type = ASI_REQUEST_MONITOR,
		.address = monitor->address,
		.timeout_ms = monitor->timeout_ms,
		.monitor = monitor,
	}, ASI_CAP_CTT1);
}
