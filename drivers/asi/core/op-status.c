// SPDX-License-Identifier: GPL-2.0-only
/* Operations that look at a line. */
#include <linux/math64.h>

#include "core.h"

#define SUPPLY_LIFE	(HZ / 10)

/* Zero an argument from one member on, so that no result depends on what came in. */
#define clear_from(argument, member) \
	memset((void *)(argument) + offsetof(typeof(*(argument)), member), 0, \
	       sizeof(*(argument)) - offsetof(typeof(*(argument)), member))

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
	const struct asi_line *line = &master->line;
	struct asi_status *status = argument;

	clear_from(status, cycle);
	memcpy(status->list, line->list, sizeof(line->list));
	status->cycle = line->inputs.cycle;
	status->flags = line->inputs.flags;
	status->phase = line->inputs.phase;
	status->mode = line->inputs.mode;
	status->cycle_time_us = line->inputs.cycle_time_us;
	status->cycle_time_min_us = line->cycle_time_min_us;
	status->cycle_time_max_us = line->cycle_time_max_us;
	status->auto_address = line->auto_address;
	status->event_sequence = master->notice_sequence;
	status->fault = master->fault;
	status->fault_address = master->fault_address;
	status->fault_time_ns = master->fault_time_ns;
	return ASI_REASON_NONE;
}

static enum asi_reason why_inactive(const struct asi_line *line, unsigned int address)
{
	if (asi_in(line->list[ASI_LIST_LAS], address))
		return ASI_REASON_NONE;
	if (asi_in(line->list[ASI_LIST_LDS], address))
		return address ? line->slave[address].inactive : ASI_REASON_BAD_ADDRESS;
	if (asi_in(line->list[ASI_LIST_DUPLICATE], address))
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
	bool driven = asi_in(line->driven & ~line->draining, address);
	const struct asi_outputs *outputs = driven ? &line->commanded : &line->safe;

	info->flags |= ASI_SLAVE_ACTIVE;
	if (asi_in(line->list[ASI_LIST_LPF], address))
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
	const struct asi_line *line = &caller->master->line;
	struct asi_slave_info *info = argument;
	unsigned int address = info->address;

	if (!asi_is_address(address))
		return ASI_REASON_BAD_ADDRESS;

	clear_from(info, config);
	info->address = address;
	info->config = line->config.slave[address];
	info->parameter = line->slave[address].parameter;
	info->inactive = why_inactive(line, address);
	info->owner = asi_claims_owner(caller, address);
	if (asi_in(line->list[ASI_LIST_PENDING], address))
		info->flags = ASI_SLAVE_PARAMETER_PENDING;
	if (asi_in(line->list[ASI_LIST_LDS], address))
		describe_detected(line, info);
	if (asi_in(line->list[ASI_LIST_LAS], address))
		describe_active(line, info);
	return ASI_REASON_NONE;
}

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
	const struct asi_line *line = &caller->master->line;
	struct asi_counters *counters = argument;
	unsigned int address = counters->address;

	if (address != ASI_ADDRESS_NONE && !asi_is_address(address))
		return ASI_REASON_BAD_ADDRESS;

	memset(counters->value, 0, sizeof(counters->value));
	if (address == ASI_ADDRESS_NONE) {
		counters->op.fields = ASI_FIELD_LINE;
		counters->error_ppm = line->error_ppm;
		memcpy(counters->value, line->counter, sizeof(line->counter));
	} else {
		counters->op.fields = 0;
		for (unsigned int i = 0; i < ASI_SLAVE_COUNTERS; i++)
			counters->value[i] = line->slave_counter[i][address];
		counters->error_ppm = caller->master->info.capabilities & ASI_CAP_CALL_RESULTS ?
				      error_ppm(counters->value) : 0;
	}
	return ASI_REASON_NONE;
}

enum asi_reason asi_op_reset_counters(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	struct asi_line *line = &master->line;
	struct asi_list_op *reset = argument;
	unsigned int address;

	if (reset->slaves & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;

	asi_for_each(address, reset->slaves ?: ASI_ALL_SLAVES) {
		for (unsigned int i = 0; i < ASI_SLAVE_COUNTERS; i++)
			line->slave_counter[i][address] = 0;
		line->list[ASI_LIST_LCS] &= ~ASI_BIT(address);
	}
	if (!reset->slaves) {
		memset(line->counter, 0, sizeof(line->counter));
		line->error_ppm = 0;
		line->cycle_time_min_us = 0;
		line->cycle_time_max_us = 0;
		master->fault = ASI_FAULT_NONE;
		master->fault_address = ASI_ADDRESS_NONE;
		master->fault_time_ns = 0;
	}
	asi_notice(master, (struct asi_notice){
		.op.fields = ASI_HAS_SLAVES,
		.type = ASI_NOTICE_COUNTERS,
		.slaves = reset->slaves,
	});
	asi_master_sync(master);
	return ASI_REASON_NONE;
}

static bool supply_is_fresh(const struct asi_master *master)
{
	return time_in_range_open(jiffies, master->supply_expires - SUPPLY_LIFE,
				  master->supply_expires);
}

/**
 * asi_master_set_supply() - answer &asi_master_ops.measure_supply
 * @master: the master, locked
 * @supply: the voltage_mv and earth_mv that were measured; NULL if that has failed
 */
void asi_master_set_supply(struct asi_master *master, const struct asi_supply *supply)
{
	if (supply)
		master->records->supply = *supply;
	master->records->supply.op.reason = supply ? ASI_REASON_NONE : ASI_REASON_MASTER_FAULT;
	master->supply_expires = jiffies + (supply ? SUPPLY_LIFE : 0);
	WRITE_ONCE(master->supply_serial, master->supply_serial + 1);
	wake_up_all(&master->change_wait);
}
EXPORT_SYMBOL_ASI(asi_master_set_supply);

static bool is_out_of_reach(const struct asi_master *master)
{
	return READ_ONCE(master->line.conditions) & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_GONE);
}

/* Anyone may ask, so the hardware is asked only now and then. Drops the lock. */
static enum asi_reason refresh_supply(struct asi_master *master)
{
	u32 serial = master->supply_serial;
	int killed;

	if (is_out_of_reach(master))
		return ASI_REASON_MASTER_FAULT;
	if (supply_is_fresh(master))
		return ASI_REASON_NONE;

	master->ops->measure_supply(master->priv);
	asi_master_unlock(master);
	killed = wait_event_killable(master->change_wait,
				     READ_ONCE(master->supply_serial) != serial ||
				     is_out_of_reach(master));
	asi_master_lock(master);
	if (killed)
		return ASI_REASON_INTERRUPTED;
	if (master->supply_serial == serial)
		return ASI_REASON_MASTER_FAULT;
	return master->records->supply.op.reason;
}

enum asi_reason asi_op_get_supply(struct asi_caller *caller, void *argument)
{
	struct asi_master *master = caller->master;
	const struct asi_supply *measured = &master->records->supply;
	struct asi_supply *supply = argument;
	enum asi_reason reason;

	if (!(master->info.capabilities & (ASI_CAP_VOLTAGE | ASI_CAP_SYMMETRY)))
		return ASI_REASON_UNSUPPORTED;
	reason = refresh_supply(master);
	if (reason)
		return reason;

	supply->op.fields = 0;
	clear_from(supply, voltage_mv);
	if (asi_option(&master->line, ASI_OPTION_MEASURE_VOLTAGE)) {
		supply->op.fields |= ASI_FIELD_VOLTAGE;
		supply->voltage_mv = measured->voltage_mv;
	}
	if (asi_option(&master->line, ASI_OPTION_MEASURE_SYMMETRY) && measured->voltage_mv) {
		supply->op.fields |= ASI_FIELD_SYMMETRY;
		supply->earth_mv = min(measured->earth_mv, measured->voltage_mv);
		supply->symmetry = (s32)(200 * supply->earth_mv / measured->voltage_mv) - 100;
	}
	return ASI_REASON_NONE;
}
