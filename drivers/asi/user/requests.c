// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core's requests, until the process has taken them. A request lives on its caller's stack and
 * can end at any time, so the process gets a copy with a number, and answer.c looks that number up.
 */
#include <linux/asi/obstacles.h>
#include <linux/jiffies.h>

#include "requests.h"

#define TRANSFER_JOBS	ASI_ALL_SLAVES

static const u32 commands[] = {
	[ASI_REQUEST_PARAMETER]	= ASI_IOC_WRITE_PARAMETER,
	[ASI_REQUEST_ADDRESS]	= ASI_IOC_SET_ADDRESS,
	[ASI_REQUEST_ID1]	= ASI_IOC_WRITE_ID1,
	[ASI_REQUEST_CALL]	= ASI_IOC_CALL,
	[ASI_REQUEST_STRING]	= ASI_IOC_STRING,
	[ASI_REQUEST_INVERTER]	= ASI_IOC_INVERTER,
	[ASI_REQUEST_CTT2]	= ASI_IOC_CTT2,
	[ASI_REQUEST_MONITOR]	= ASI_IOC_MONITOR,
};

static unsigned int index_of(const struct asi_request *request)
{
	return asi_request_is_transfer(request) ? request->address : PROXY_MANAGEMENT_JOB;
}

static enum asi_reason obstacle(const struct proxy *proxy, const struct asi_request *request)
{
	if (asi_request_is_transfer(request))
		return asi_transfer_obstacle(proxy->line, request);
	/* A single call also works while the line is offline. */
	if (request->type == ASI_REQUEST_CALL)
		return proxy_has_fault(proxy) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
	return asi_line_why_stopped(proxy->line);
}

static void add_job(struct proxy *proxy, unsigned int index, struct asi_request *request)
{
	proxy->last_number = proxy->last_number + 1 ?: 1;
	proxy->job[index] = (struct proxy_job){
		.request = request,
		.number = proxy->last_number,
		.was_driven = asi_in(proxy->line->demand->driven, request->address),
		.deadline = jiffies + msecs_to_jiffies(request->timeout_ms),
	};
	proxy->jobs |= ASI_BIT(index);
}

/* This is &asi_master_ops.submit. */
void proxy_submit(void *priv, struct asi_request *request)
{
	struct proxy *proxy = priv;
	enum asi_reason reason = obstacle(proxy, request);

	if (!reason && asi_in(proxy->jobs, index_of(request)))
		reason = ASI_REASON_BUSY;
	if (reason) {
		asi_request_end(proxy->line, request, reason);
		return;
	}
	add_job(proxy, index_of(request), request);
	if (asi_request_is_transfer(request)) {
		struct asi_slave *slave = &proxy->line->slave[request->address];

		slave->transfer_done = 0;
		slave->transfer_total = request->type == ASI_REQUEST_CTT2 ? ASI_CTT2_MAX :
									    ASI_STRING_MAX;
	}
	proxy_wake(proxy);
}

void proxy_end_job(struct proxy *proxy, unsigned int index, enum asi_reason reason)
{
	struct asi_line *line = proxy->line;

	proxy->jobs &= ~ASI_BIT(index);
	proxy->taken &= ~ASI_BIT(index);
	if (asi_in(TRANSFER_JOBS, index))
		line->slave[index].transfer_total = 0;
	if (index == PROXY_AUTO_ADDRESS_JOB && asi_in(line->lds, 0))
		line->auto_address_failure = reason;
	asi_request_end(line, proxy->job[index].request, reason);
	proxy->job[index].request = NULL;
}

/* This is &asi_master_ops.cancel. */
void proxy_cancel(void *priv, struct asi_request *request, enum asi_reason reason)
{
	proxy_end_job(priv, index_of(request), reason);
}

/* Ends the transfers that have timed out or can no longer succeed, whatever the process does. */
void proxy_watch_jobs(struct proxy *proxy)
{
	unsigned int address;

	asi_for_each(address, proxy->jobs & TRANSFER_JOBS) {
		const struct proxy_job *job = &proxy->job[address];
		enum asi_reason reason = asi_transfer_failure(proxy->line, job->request,
							      job->was_driven ? ~0ULL : 0);

		if (!reason && time_after(jiffies, job->deadline))
			reason = ASI_REASON_TIMEOUT;
		if (reason)
			proxy_end_job(proxy, address, reason);
	}
}

/* Whether the slave at address 0 is to get an address now. The line must have been assessed. */
static bool auto_address_is_due(const struct proxy *proxy)
{
	const struct asi_line *line = proxy->line;

	return asi_in(line->lds, 0) && line->searched && !line->derived->auto_address &&
	       !asi_line_why_stopped(line) && !proxy->move.number &&
	       !asi_in(proxy->jobs, PROXY_MANAGEMENT_JOB);
}

bool proxy_is_auto_addressing(const struct proxy *proxy)
{
	return asi_in(proxy->jobs, PROXY_AUTO_ADDRESS_JOB) || auto_address_is_due(proxy);
}

/* A readdressing can outlast its request, and the next management request must wait for it. */
static u64 new_jobs(const struct proxy *proxy)
{
	return proxy->jobs & ~proxy->taken & (proxy->move.number ? TRANSFER_JOBS : ~0ULL);
}

bool proxy_has_request(const struct proxy *proxy)
{
	return new_jobs(proxy) || auto_address_is_due(proxy);
}

static void add_auto_address_job(struct proxy *proxy)
{
	const struct asi_line *line = proxy->line;
	bool replaces = line->demand->config.mode == ASI_MODE_PROTECTED;

	proxy->auto_move = (struct asi_readdress){
		.op.culprit = ASI_ADDRESS_NONE,
		.new_address = replaces ? __ffs64(line->derived->missing) : ASI_ADDRESS_NONE,
	};
	proxy->auto_request = (struct asi_request){
		.type = ASI_REQUEST_ADDRESS,
		.readdress = &proxy->auto_move,
	};
	add_job(proxy, PROXY_AUTO_ADDRESS_JOB, &proxy->auto_request);
}

static enum asi_reason prepare_readdressing(const struct asi_line *line, struct asi_readdress *move)
{
	if (move->new_address == ASI_ADDRESS_NONE) {
		if (!asi_in(line->lds, move->address))
			return ASI_REASON_NO_SLAVE;
		move->new_address =
			asi_line_next_free(line, asi_is_ab(&line->slave[move->address].codes)) ?:
			ASI_ADDRESS_NONE;
	}
	if (move->new_address == ASI_ADDRESS_NONE)
		return ASI_REASON_NO_FREE_ADDRESS;
	return asi_move_obstacle(line, move->address, move->new_address, &move->op);
}

/* A slave takes its ID1 only at address 0, so it must be able to move there. */
static enum asi_reason prepare_id1(const struct asi_line *line, struct asi_id1 *write)
{
	enum asi_reason reason = asi_move_obstacle(line, write->address, 0, &write->op);

	if (!reason && asi_is_ab(&line->slave[write->address].codes) && write->value > 0x7)
		return ASI_REASON_AB_VALUE;
	return reason;
}

/*
 * Makes the checks that depend on the lists. They are made this late so that the process can bring
 * the lists up to date when it sees that a request is waiting.
 */
static enum asi_reason prepare(struct proxy *proxy, const struct proxy_job *job)
{
	struct asi_request *request = job->request;
	enum asi_reason reason = obstacle(proxy, request);
	u8 to = request->address;

	if (reason)
		return reason;
	if (request->type == ASI_REQUEST_ADDRESS) {
		reason = prepare_readdressing(proxy->line, request->readdress);
		to = request->readdress->new_address;
	} else if (request->type == ASI_REQUEST_ID1) {
		reason = prepare_id1(proxy->line, request->id1);
	} else {
		return ASI_REASON_NONE;
	}
	if (!reason)
		proxy->move = (struct proxy_move){ job->number, request->address, to };
	return reason;
}

/* Automatic addressing goes first, because the reasons for it are checked only when it is added. */
static unsigned int next_job(const struct proxy *proxy, u64 jobs)
{
	unsigned int index, found = __ffs64(jobs);

	if (asi_in(jobs, PROXY_AUTO_ADDRESS_JOB))
		return PROXY_AUTO_ADDRESS_JOB;
	asi_for_each(index, jobs) {
		if ((s32)(proxy->job[index].number - proxy->job[found].number) < 0)
			found = index;
	}
	return found;
}

/* Fills in @message, or leaves it with the number 0 if no request can run. */
void proxy_take_request(struct proxy *proxy, struct asi_user_request *message)
{
	memset_startat(message, 0, number);
	if (auto_address_is_due(proxy))
		add_auto_address_job(proxy);
	while (new_jobs(proxy)) {
		unsigned int index = next_job(proxy, new_jobs(proxy));
		const struct proxy_job *job = &proxy->job[index];
		enum asi_reason reason = prepare(proxy, job);

		if (reason) {
			proxy_end_job(proxy, index, reason);
			continue;
		}
		proxy->taken |= ASI_BIT(index);
		message->number = job->number;
		message->command = commands[job->request->type];
		message->address = job->request->address;
		memcpy(&message->argument, job->request->op, _IOC_SIZE(message->command));
		return;
	}
}
