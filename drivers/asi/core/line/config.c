// SPDX-License-Identifier: GPL-2.0-only
/* Putting a configuration into force, after ops/apply.c or the hardware has accepted it. */
#include "notice.h"
#include "outputs.h"

/**
 * asi_master_set_config() - put a configuration into force
 * @master: the master, locked
 * @config: the configuration
 *
 * The driver of a master with ASI_CAP_STORED_CONFIG calls this to say what its hardware now has.
 * For other masters the core calls it.
 */
void asi_master_set_config(struct asi_master *master, const struct asi_config *config)
{
	struct asi_demand *demand = &master->demand;
	const struct asi_line *line = master->line;
	unsigned int address;

	/* A slave keeps a parameter that a user has written, unless its projected one changes. */
	asi_for_each(address, ASI_ALL_SLAVES) {
		u8 parameter = config->slave[address].parameter;

		if (parameter == demand->config.slave[address].parameter ||
		    parameter == line->derived->parameter[address])
			continue;
		asi_line_set_parameter(line, address, parameter);
		asi_line_set_pending(line, address, true);
	}
	demand->config = *config;
	WRITE_ONCE(demand->config_serial, demand->config_serial + 1);
	asi_line_changed(line);
	asi_for_each(address, ASI_ALL_SLAVES)
		asi_line_update_failsafe(line, address);
	asi_notice(master, (struct asi_notice){ .type = ASI_NOTICE_CONFIG });
	schedule_work(&master->bindings.work);
}
EXPORT_SYMBOL_ASI(asi_master_set_config);

/**
 * asi_master_take_offline() - withdraw the demand that a line runs
 * @master: the master, locked
 *
 * A driver calls this when it finds that its hardware has another configuration than the one with
 * which a user has started the line. The line then stays offline until a user starts it again.
 */
void asi_master_take_offline(struct asi_master *master)
{
	master->demand.online = false;
	master->demand.paused = false;
}
EXPORT_SYMBOL_ASI(asi_master_take_offline);
