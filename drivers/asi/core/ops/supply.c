// SPDX-License-Identifier: GPL-2.0-only
/* The operation that measures the line's voltages. */
#include "handlers.h"

/* Any user may ask, so a measurement is reused for this long to spare the hardware's bus. */
#define SUPPLY_LIFE	(HZ / 10)

static bool supply_is_fresh(const struct asi_master *master)
{
	return time_in_range_open(jiffies, master->supply_expires - SUPPLY_LIFE,
				  master->supply_expires);
}

/**
 * asi_master_set_supply() - answer &asi_master_ops.measure_supply
 * @master: the master, locked
 * @supply: has the voltage_mv and earth_mv that were measured; NULL if measuring has failed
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
	return READ_ONCE(master->line->conditions) & (ASI_FLAG_MASTER_FAULT | ASI_FLAG_GONE);
}

/* If the last measurement is too old, wait for a new one with the master unlocked. */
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
	memset_startat(supply, 0, voltage_mv);
	if (asi_option(master->line, ASI_OPTION_MEASURE_VOLTAGE)) {
		supply->op.fields |= ASI_FIELD_VOLTAGE;
		supply->voltage_mv = measured->voltage_mv;
	}
	if (asi_option(master->line, ASI_OPTION_MEASURE_SYMMETRY) && measured->voltage_mv) {
		supply->op.fields |= ASI_FIELD_SYMMETRY;
		supply->earth_mv = min(measured->earth_mv, measured->voltage_mv);
		/* It is 0% with earth midway between the wires, and -100% or 100% at either. */
		supply->symmetry = (s32)(200 * supply->earth_mv / measured->voltage_mv) - 100;
	}
	return ASI_REASON_NONE;
}
