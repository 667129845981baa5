// SPDX-License-Identifier: GPL-2.0-only
/* The status in the card's reports: power fails, earth faults and the card's watchdog. */
#include "card-status.h"
#include "phases.h"

static void count_fault(struct asi_line *line, enum asi_fault fault, enum asi_counter counter,
			unsigned int times)
{
	line->counter[counter] += times;
	asi_line_fault(line, fault, ASI_WHOLE_LINE);
}

/*
 * A power fail is a supply below about 22.5 V, and a low voltage is a power fail that goes below
 * 19 V. A power fail that begins and ends between two reports shows only in results->power_fails.
 * The low voltage may show in a later report than its power fail, and is counted only once for it.
 */
static void take_power(struct asi_engine *engine, const struct asi_results *results)
{
	struct asi_line *line = engine->line;
	u8 newly_set = results->status & ~engine->card.status;

	if (results->power_fails || newly_set & ASI_STATUS_POWER_FAIL) {
		count_fault(line, ASI_FAULT_POWER, ASI_COUNTER_POWER_FAILS,
			    results->power_fails ?: 1);
		engine->card.low_voltage_counted = false;
		asi_phases_collapse(engine, ASI_REASON_POWER_FAIL);
	}
	if (results->status & ASI_STATUS_LOW_VOLTAGE && !engine->card.low_voltage_counted &&
	    (results->power_fails || results->status & ASI_STATUS_POWER_FAIL)) {
		line->counter[ASI_COUNTER_LOW_VOLTAGES]++;
		engine->card.low_voltage_counted = true;
	}
}

void asi_card_status_take(struct asi_engine *engine, const struct asi_results *results)
{
	u8 status = results->status;
	u32 conditions = 0;

	take_power(engine, results);
	if (results->earth_faults)
		count_fault(engine->line, ASI_FAULT_EARTH, ASI_COUNTER_EARTH_FAULTS,
			    results->earth_faults);
	if (status & ~engine->card.status & ASI_STATUS_WATCHDOG) {
		count_fault(engine->line, ASI_FAULT_HOST_WATCHDOG, ASI_COUNTER_HOST_WATCHDOGS, 1);
		asi_phases_collapse(engine, ASI_REASON_MASTER_FAULT);
	}

	if (status & ASI_STATUS_POWER_FAIL)
		conditions = ASI_FLAG_POWER_FAIL |
			     (status & ASI_STATUS_LOW_VOLTAGE ? ASI_FLAG_LOW_VOLTAGE : 0);
	if (status & ASI_STATUS_EARTH_FAULT)
		conditions |= ASI_FLAG_EARTH_FAULT;
	asi_set_conditions(engine, ASI_CARD_CONDITIONS, conditions);
	engine->card.status = status;
}
