// SPDX-License-Identifier: GPL-2.0-only
/* A line's counters. The driver keeps most, and struct asi_derived has the rest. Plain C. */
#include "counters.h"
#include "derived.h"

/* @address is a slave's, or ASI_ADDRESS_NONE for the line. Counters that a slave lacks are 0. */
void asi_line_read_counters(const struct asi_line *line, unsigned int address,
			    u64 value[ASI_COUNTER_COUNT])
{
	if (address == ASI_ADDRESS_NONE) {
		memcpy(value, line->counter, sizeof(line->counter));
		value[ASI_COUNTER_CONFIG_ERRORS] = line->derived->config_error_total;
		value[ASI_COUNTER_CLAIM_WATCHDOGS] = line->derived->claim_trips;
		return;
	}
	for (unsigned int i = 0; i < ASI_COUNTER_COUNT; i++)
		value[i] = i < ASI_SLAVE_COUNTERS ? line->slave_counter[i][address] : 0;
	value[ASI_COUNTER_CONFIG_ERRORS] = line->derived->config_errors[address];
	for (unsigned int i = 0; i < ARRAY_SIZE(line->good_run); i++) {
		if (asi_in(line->good_run[i].slaves, address))
			value[ASI_COUNTER_GOOD] += line->good_run[i].calls;
	}
}

/**
 * asi_line_count_cycle() - count a cycle, for a driver whose hardware does not report its own
 * @line: the line
 * @length_us: the time since the cycle before
 */
void asi_line_count_cycle(struct asi_line *line, u32 length_us)
{
	line->cycle++;
	line->cycle_time_us = length_us;
	line->counter[ASI_COUNTER_CYCLES]++;
	line->cycle_time_min_us = min(line->cycle_time_min_us ?: length_us, length_us);
	line->cycle_time_max_us = max(line->cycle_time_max_us, length_us);
}
EXPORT_SYMBOL_ASI(asi_line_count_cycle);

/**
 * asi_line_count_losses() - count and report active slaves that have stopped answering
 * @line: the line
 * @slaves: the slaves, which the caller then deactivates
 */
void asi_line_count_losses(struct asi_line *line, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves) {
		line->slave_counter[ASI_COUNTER_DROPOUTS][address]++;
		line->counter[ASI_COUNTER_DROPOUTS]++;
	}
	asi_line_faults(line, ASI_FAULT_SLAVE_LOST, slaves);
}
EXPORT_SYMBOL_ASI(asi_line_count_losses);

static void leave_run(struct asi_good_run *run, unsigned int address)
{
	run->count -= asi_in(run->slaves, address);
	run->slaves &= ~ASI_BIT(address);
}

/* An empty list of @slaves stands for all of them and for the line itself. */
void asi_line_reset_counters(struct asi_line *line, u64 slaves)
{
	struct asi_derived *derived = asi_derived_of(line);
	unsigned int address;

	asi_for_each(address, slaves ?: ASI_ALL_SLAVES) {
		for (unsigned int i = 0; i < ASI_SLAVE_COUNTERS; i++)
			line->slave_counter[i][address] = 0;
		leave_run(&line->good_run[0], address);
		leave_run(&line->good_run[1], address);
		derived->config_errors[address] = 0;
		derived->lcs &= ~ASI_BIT(address);
	}
	if (slaves)
		return;
	memset(line->counter, 0, sizeof(line->counter));
	derived->config_error_total = 0;
	derived->claim_trips = 0;
	line->error_ppm = 0;
	line->cycle_time_min_us = 0;
	line->cycle_time_max_us = 0;
}
