// SPDX-License-Identifier: GPL-2.0-only
/* The operations that read the state and the counters of a line. */
#include <linux/math64.h>
#include <linux/pid_namespace.h>

#include "../line/announce.h"
#include "../line/counters.h"
#include "../line/driver.h"
#include "../line/notice.h"
#include "../line/outputs.h"
#include "../line/state.h"
#include "../process/claim.h"
#include "handlers.h"

enum asi_reason asi_op_get_info(struct asi_caller *caller, void *argument)
{
	struct asi_info *info = argument;
	struct asi_op op = info->op;

	*info = caller->master->info;
	info->op = op;
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_get_status(struct asi_caller *caller, void *argument)
{
	const struct asi_master *master = caller->master;
	const struct asi_line *line = master->line;
	struct asi_status *status = argument;

	memset_startat(status, 0, cycle);
	asi_line_lists(line, status->list);
	status->cycle = line->cycle;
	status->flags = line->derived->summary.flags;
	status->phase = line->phase;
	status->mode = line->derived->summary.mode;
	status->cycle_time_us = line->cycle_time_us;
	status->cycle_time_min_us = line->cycle_time_min_us;
	status->cycle_time_max_us = line->cycle_time_max_us;
	status->auto_address = line->derived->auto_address;
	status->event_sequence = master->notices.sequence;
	status->fault = master->notices.fault;
	status->fault_address = master->notices.fault_address;
	status->fault_time_ns = master->notices.fault_time_ns;
	return ASI_REASON_NONE;
}

static enum asi_reason why_inactive(const struct asi_line *line, unsigned int address)
{
	if (asi_in(line->las, address))
		return ASI_REASON_NONE;
	if (asi_in(line->lds, address))
		return address ? line->slave[address].inactive : ASI_REASON_BAD_ADDRESS;
	if (asi_in(line->duplicate, address))
		return ASI_REASON_DUPLICATE;
	return asi_line_why_stopped(line) ?: ASI_REASON_NO_SLAVE;
}

static void describe_detected(const struct asi_line *line, struct asi_slave_info *info)
{
	const struct asi_slave *slave = &line->slave[info->address];

	info->flags |= slave->flags | ASI_SLAVE_DETECTED;
	info->codes = slave->codes;
	info->identity = slave->identity;
	info->input_bits = slave->input_bits;
	info->output_bits = slave->output_bits;
	info->input_channels = slave->input_channels;
	info->output_channels = slave->output_channels;
	if (slave->flags & ASI_SLAVE_PARAMETER_SENT) {
		info->parameter_sent = slave->parameter_sent;
		info->parameter_echo = slave->parameter_echo;
	}
}

static void describe_active(const struct asi_line *line, struct asi_slave_info *info)
{
	unsigned int address = info->address;
	const struct asi_outputs *outputs = asi_line_outputs_of(line, address);

	info->flags |= ASI_SLAVE_ACTIVE;
	if (asi_in(line->lpf, address))
		info->flags |= ASI_SLAVE_PERIPHERAL_FAULT;
	info->inputs = line->inputs.digital[address];
	info->outputs = outputs->digital[address] & info->output_bits;
	memcpy(info->channel_outputs, outputs->channel[address],
	       info->output_channels * sizeof(info->channel_outputs[0]));
	info->transfer_total = line->slave[address].transfer_total;
	info->transfer_done = min(line->slave[address].transfer_done, info->transfer_total);
}

enum asi_reason asi_op_get_slave(struct asi_caller *caller, void *argument)
{
	const struct asi_line *line = caller->master->line;
	struct asi_slave_info *info = argument;
	unsigned int address = info->address;

	if (!asi_is_address(address))
		return ASI_REASON_BAD_ADDRESS;

	memset_startat(info, 0, config);
	info->address = address;
	info->config = line->demand->config.slave[address];
	info->parameter = line->derived->parameter[address];
	info->inactive = why_inactive(line, address);
	info->owner = asi_claims_creator(caller->master, address,
					 caller->pid_ns ?: task_active_pid_ns(current));
	if (asi_in(line->derived->pending, address))
		info->flags = ASI_SLAVE_PARAMETER_PENDING;
	if (asi_in(line->lds, address))
		describe_detected(line, info);
	if (asi_in(line->las, address))
		describe_active(line, info);
	return ASI_REASON_NONE;
}

/* The share of a slave's calls that were not answered at the first try. */
static u32 error_ppm(const u64 *counter)
{
	u64 errors = 0;

	for (unsigned int i = ASI_COUNTER_RETRIED; i <= ASI_COUNTER_PARITY; i++)
		errors += counter[i];
	return errors ? mul_u64_u64_div_u64(errors, 1000000, errors + counter[ASI_COUNTER_GOOD]) :
	       0;
}

enum asi_reason asi_op_get_counters(struct asi_caller *caller, void *argument)
{
	const struct asi_line *line = caller->master->line;
	struct asi_counters *counters = argument;
	unsigned int address = counters->address;

	if (address != ASI_ADDRESS_NONE && !asi_is_address(address))
		return ASI_REASON_BAD_ADDRESS;

	memset(counters->value, 0, sizeof(counters->value));
	asi_line_read_counters(line, address, counters->value);
	if (address == ASI_ADDRESS_NONE) {
		counters->op.fields = ASI_FIELD_LINE;
		counters->error_ppm = line->error_ppm;
	} else {
		counters->op.fields = 0;
		counters->error_ppm = caller->master->info.capabilities & ASI_CAP_CALL_RESULTS ?
				      error_ppm(counters->value) : 0;
	}
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_reset_counters(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	struct asi_list_op *reset = argument;

	if (reset->slaves & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;

	asi_line_reset_counters(asi_master_line(master), reset->slaves);
	if (!reset->slaves)
		asi_forget_last_fault(master);
	asi_notice(master, (struct asi_notice){
		.op.fields = ASI_HAS_SLAVES,
		.type = ASI_NOTICE_COUNTERS,
		.slaves = reset->slaves,
	});
	asi_master_sync(master);
	return ASI_REASON_NONE;
}
