// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "desk.h"

#define REPORTS_TO_SETTLE	20000

struct desk desk;

void sim_observe(const struct sim_line *line, u16 request, int response)
{
	if (desk.observe)
		desk.observe(request, response);
}

static void serve(void)
{
	asi_engine_advance(&desk.engine);
	asi_line_clear_news(&desk.line);
	if (desk.link.running) {
		asi_engine_plan(&desk.engine);
		if (desk.engine.plan.new_expiry)
			asi_card_update_setup(&desk.link, &desk.engine);
		asi_card_update_table(&desk.link, &desk.engine);
		asi_card_update_requests(&desk.link, &desk.engine, true);
	}
	if (desk.stalled)
		asi_engine_plan_failed(&desk.engine);
	else
		sim_logic_take(&desk.wire, &desk.link.setup, &desk.link.table, &desk.link.requests);
}

void desk_sync(void)
{
	desk.demand.serial++;
	asi_line_changed(&desk.line);
	serve();
}

struct asi_card_report desk_report(void)
{
	struct asi_card_report report;
	bool reported = false;

	while (!reported)
		sim_logic_step(&desk.wire, &report, &reported);
	return report;
}

void desk_take(const struct asi_card_report *report)
{
	asi_card_take(&desk.link, &desk.engine, report);
	serve();
}

void desk_step(void)
{
	struct asi_card_report report = desk_report();

	/* The simulated card works correctly, so the driver must accept each of its reports. */
	if (asi_card_check_report(&desk.link, &report) != ASI_REPORT_NEW)
		abort();
	desk_take(&report);
}

bool desk_settle(void)
{
	desk_sync();
	for (unsigned int i = 0; i < REPORTS_TO_SETTLE && !asi_line_is_settled(&desk.line); i++)
		desk_step();
	return asi_line_is_settled(&desk.line);
}

void desk_init(void)
{
	memset(&desk, 0, sizeof(desk));
	asi_line_init(&desk.line, &desk.demand, &desk.derived,
		      ASI_CAP_SIMULATED | ASI_CAP_DUPLICATE_ADDRESS);
	asi_engine_init(&desk.engine, &desk.line);
	sim_line_init(&desk.wire);
	desk.wire.capabilities = ASI_CARD_DUPLICATES;
	desk.link.extended = true;
	asi_card_begin_session(&desk.link, &desk.engine, 1);
	serve();
	desk_step();
}

struct sim_slave *desk_plug(unsigned int index, unsigned int address, u16 codes)
{
	struct sim_slave *slave = &desk.slave[index];

	if (slave->line)
		sim_line_unplug(slave);
	sim_slave_init(slave);
	slave->codes = (struct asi_codes){ codes >> 12, codes >> 8 & 0xf, codes >> 4 & 0xf,
					   codes & 0xf };
	slave->stored_number = asi_number(address);
	if (asi_is_ab(&slave->codes))
		slave->codes.id1 = (slave->codes.id1 & 0x7) | (address & ASI_ADDRESS_B ? 0x8 : 0);
	sim_line_plug(&desk.wire, slave);
	return slave;
}

void desk_steps(unsigned int count)
{
	while (count--)
		desk_step();
}

struct sim_slave *desk_run(unsigned int address, u16 codes)
{
	struct sim_slave *slave = desk_plug(address, address, codes);

	desk.demand.online = true;
	if (!desk_settle())
		abort();
	return slave;
}
