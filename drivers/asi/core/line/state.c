// SPDX-License-Identifier: GPL-2.0-only
/* Setting up a line's state, and slaves entering and leaving its LAS. Plain C. */
#include "derived.h"
#include "outputs.h"
#include "state.h"

/* Join the three parts. The line starts offline, in configuration mode and not settled. */
void asi_line_init(struct asi_line *line, struct asi_demand *demand, struct asi_derived *derived,
		   u32 capabilities)
{
	unsigned int address;

	memset(demand, 0, sizeof(*demand));
	asi_config_defaults(&demand->config, capabilities);
	demand->provisional_allowed = capabilities & ASI_CAP_SIMULATED;
	demand->serial = 1;

	memset(derived, 0, sizeof(*derived));
	asi_for_each(address, ASI_ALL_SLAVES)
		derived->parameter[address] = ASI_DEFAULT_PARAMETER;

	memset(line, 0, sizeof(*line));
	line->demand = demand;
	line->derived = derived;
	asi_line_assess(line);
}

/**
 * asi_line_settle() - report that a line has carried out all demands, or never will
 * @line: the line
 *
 * Users wait for this. The next asi_master_update() wakes them.
 */
void asi_line_settle(struct asi_line *line)
{
	WRITE_ONCE(line->settled_serial, line->demand->serial);
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_settle);

/**
 * asi_line_invalidate() - make a slave's inputs invalid and zero
 * @line: the line
 * @address: the slave
 */
void asi_line_invalidate(struct asi_line *line, unsigned int address)
{
	struct asi_line_inputs *inputs = &line->inputs;

	inputs->valid &= ~ASI_BIT(address);
	inputs->digital[address] = 0;
	inputs->channel_status[address] = 0;
	memset(inputs->channel[address], 0, sizeof(inputs->channel[address]));
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_invalidate);

/**
 * asi_line_activate() - put a slave into the LAS, and work out its fail-safe values
 * @line: the line
 * @address: the slave, whose codes and identity are filled in
 */
void asi_line_activate(struct asi_line *line, unsigned int address)
{
	line->las |= ASI_BIT(address);
	asi_line_update_failsafe(line, address);
	asi_line_changed(line);
}
EXPORT_SYMBOL_ASI(asi_line_activate);

/**
 * asi_line_deactivate() - take a slave out of the LAS
 * @line: the line
 * @address: the slave
 *
 * Its inputs become invalid. If it was active and is claimed without ASI_OP_AUTO_RESUME, it is held
 * from the next asi_master_update() on, even if it is active again by then.
 */
void asi_line_deactivate(struct asi_line *line, unsigned int address)
{
	asi_derived_of(line)->news.dropped |= line->las & ASI_BIT(address);
	line->las &= ~ASI_BIT(address);
	line->lpf &= ~ASI_BIT(address);
	line->slave[address].flags &= ~ASI_SLAVE_CTT_ERROR;
	asi_line_update_failsafe(line, address);
	asi_line_invalidate(line, address);
}
EXPORT_SYMBOL_ASI(asi_line_deactivate);

/*
 * Show the line as offline and without slaves, because the driver has stopped observing it.
 * @condition is ASI_FLAG_MASTER_FAULT or ASI_FLAG_GONE. The core does this itself, so that inputs
 * become invalid even if the driver is stuck.
 */
void asi_line_forget(struct asi_line *line, u32 condition)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES)
		asi_line_deactivate(line, address);
	line->lds = 0;
	line->phase = ASI_PHASE_OFFLINE;
	line->conditions = condition | (line->conditions & ASI_FLAG_NO_OUTPUTS);
	line->searched = false;
	asi_line_assess(line);
	if (condition != ASI_FLAG_MASTER_FAULT)
		return;
	line->counter[ASI_COUNTER_MASTER_FAULTS]++;
	asi_line_fault(line, ASI_FAULT_MASTER, ASI_WHOLE_LINE);
	asi_line_settle(line);
}

/* Collect the lists from all three parts, in the order in which users see them. */
void asi_line_lists(const struct asi_line *line, u64 list[ASI_LIST_COUNT])
{
	const struct asi_derived *derived = line->derived;
	const struct asi_demand *demand = line->demand;

	list[ASI_LIST_LOS] = demand->config.options.los;
	list[ASI_LIST_CLAIMED] = demand->claimed;
	list[ASI_LIST_HELD] = demand->held;
	list[ASI_LIST_TRIPPED] = demand->tripped;

	list[ASI_LIST_LDS] = line->lds;
	list[ASI_LIST_LAS] = line->las;
	list[ASI_LIST_LPF] = line->lpf;
	list[ASI_LIST_DUPLICATE] = line->duplicate;

	list[ASI_LIST_LPS] = derived->lps;
	list[ASI_LIST_LCE] = derived->lce;
	list[ASI_LIST_LCS] = derived->lcs;
	list[ASI_LIST_MISSING] = derived->missing;
	list[ASI_LIST_SURPLUS] = derived->surplus;
	list[ASI_LIST_MISMATCHED] = derived->mismatched;
	list[ASI_LIST_PENDING] = derived->pending;
	list[ASI_LIST_ANALOG] = derived->analog;
	list[ASI_LIST_PROVISIONAL] = derived->provisional;
	list[ASI_LIST_SAFETY] = derived->safety;
	list[ASI_LIST_SAFETY_TRIPPED] = derived->safety_tripped;
	list[ASI_LIST_WARNING] = derived->warning;
	list[ASI_LIST_UNAVAILABLE] = derived->unavailable;
	list[ASI_LIST_UNSTORED] = derived->unstored;
}
