// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the process says about a request that it has taken. Only the results are copied from its
 * message. What was asked for is always read from the core's own request.
 */
#include "answer.h"
#include "check.h"
#include "publish.h"
#include "requests.h"
#include "slaves.h"

/* Returns the index of the job with that number, or -1 if it has ended or was never taken. */
static int find_job(const struct proxy *proxy, u32 number)
{
	unsigned int index;

	asi_for_each(index, proxy->taken) {
		if (proxy->job[index].number == number)
			return index;
	}
	return -1;
}

enum asi_reason proxy_take_progress(struct proxy *proxy, const struct asi_user_request *message)
{
	int index = find_job(proxy, message->number);

	if (index < 0)
		return ASI_REASON_INTERRUPTED;
	if (asi_is_slave(index))
		proxy->line->slave[index].transfer_done = min_t(u32, message->done, U16_MAX);
	return ASI_REASON_NONE;
}

static void take_echo(struct proxy *proxy, struct asi_parameter *write,
		      const struct asi_parameter *result)
{
	struct asi_line *line = proxy->line;

	/* After a failure the slave may still have the new value, so it gets the old one again. */
	if (result->op.reason) {
		asi_line_set_pending(line, write->address, true);
		return;
	}
	asi_line_set_parameter(line, write->address, write->value);
	proxy_note_parameter(proxy, write->address, write->value, &result->echo);
	write->echo = line->slave[write->address].parameter_echo;
	write->op.fields |= ASI_FIELD_ECHO;
}

static void take_ctt2(struct asi_ctt2 *ctt2, const struct asi_ctt2 *result)
{
	if (!(result->op.fields & ASI_FIELD_REPLY_CODE))
		return;
	ctt2->op.fields |= ASI_FIELD_REPLY_CODE;
	ctt2->reply_code = result->reply_code;
	ctt2->length = result->length;
	memcpy(ctt2->data, result->data, result->length);
}

static void take_success(struct proxy *proxy, struct asi_request *request,
			 const union asi_user_argument *result)
{
	switch (request->type) {
	case ASI_REQUEST_CALL:
		request->call->reply = result->call.reply;
		break;
	case ASI_REQUEST_STRING:
		if (request->string->type == ASI_STRING_WRITE_PARAMETER)
			break;
		request->string->length = result->string.length;
		memcpy(request->string->data, result->string.data, result->string.length);
		break;
	case ASI_REQUEST_INVERTER:
		asi_line_set_parameter(proxy->line, request->address, request->inverter->parameter);
		proxy->line->slave[request->address].parameter_sent = request->inverter->parameter;
		break;
	case ASI_REQUEST_MONITOR:
		request->monitor->state = result->monitor.state;
		memcpy(request->monitor->circuit, result->monitor.circuit,
		       sizeof(request->monitor->circuit));
		break;
	default:
		break;
	}
}

static enum asi_reason end_request(struct proxy *proxy, const struct asi_user_request *message)
{
	const union asi_user_argument *result = &message->argument;
	int index = find_job(proxy, message->number);
	struct asi_request *request;

	if (index < 0)
		return ASI_REASON_INTERRUPTED;
	request = proxy->job[index].request;
	if (!proxy_answer_is_valid(message, request->type)) {
		proxy_end_job(proxy, index, ASI_REASON_MASTER_REFUSED);
		return ASI_REASON_BAD_VALUE;
	}
	if (request->type == ASI_REQUEST_PARAMETER)
		take_echo(proxy, request->parameter, &result->parameter);
	else if (request->type == ASI_REQUEST_CTT2)
		take_ctt2(request->ctt2, &result->ctt2);
	else if (!result->op.reason)
		take_success(proxy, request, result);
	if (result->op.reason)
		request->op->culprit = result->op.culprit;
	proxy_end_job(proxy, index, result->op.reason);
	return ASI_REASON_NONE;
}

/*
 * The slave has had its fail-safe values, and its outputs must not come back by themselves. So it
 * leaves the LAS for a moment even if it has stayed at its address.
 */
static void end_move(struct proxy *proxy, enum asi_reason reason)
{
	struct proxy_move *move = &proxy->move;

	asi_line_deactivate(proxy->line, move->from);
	move->number = 0;
	if (reason && reason != ASI_REASON_ADDRESS_TEMPORARY && reason != ASI_REASON_ID1_TEMPORARY)
		return;
	if (move->from != move->to && !asi_in(proxy->view.lds, move->to))
		proxy_forget_moved_slave(proxy, move->from);
	asi_line_moved(proxy->line, move->from, move->to);
}

enum asi_reason proxy_take_answer(struct proxy *proxy, const struct asi_user_request *message)
{
	enum asi_reason reason = end_request(proxy, message);

	if (message->number && message->number == proxy->move.number)
		end_move(proxy, reason == ASI_REASON_BAD_VALUE ? ASI_REASON_MASTER_REFUSED :
								 message->argument.op.reason);
	proxy_publish(proxy);
	if (proxy_has_request(proxy))
		proxy_wake(proxy);
	return reason;
}
