// SPDX-License-Identifier: GPL-2.0-only
/* The directory asi-sim/CARD/lineN: a line's supply and noise. Each subdirectory is a slave. */
#include <linux/module.h>

#include "attribute.h"
#include "line.h"
#include "slave.h"

static struct sim_port *port_of(struct config_item *item)
{
	return container_of(to_config_group(item), struct sim_port, group);
}

static struct sim_card *line_card(struct config_item *item)
{
	return port_of(item)->card;
}

static struct sim_line *line_model(struct config_item *item)
{
	return &port_of(item)->line;
}

SIM_SHOW(line_, voltage_mv, voltage_mv)

/* The card is notified of each change at once, so that it counts even the shortest dip. */
static ssize_t line_voltage_mv_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_port *port = port_of(item);
	struct sim_card *card = port->card;
	u32 voltage_mv;
	ssize_t result = sim_store_number(card, &voltage_mv, sizeof(voltage_mv), 0, 40000, page,
					  count);

	if (result < 0)
		return result;
	raw_spin_lock_irq(&card->lock);
	port->line.voltage_mv = voltage_mv;
	if (card->running && port < card->port + card->lines)
		card->transport->logic->sense(port);
	raw_spin_unlock_irq(&card->lock);
	return result;
}
CONFIGFS_ATTR(line_, voltage_mv);

SIM_NUMBER(line_, earth_percent, 0, 100);
SIM_NUMBER(line_, noise_ppm, 0, SIM_MILLION);
SIM_NUMBER(line_, seed, 0, U32_MAX);
SIM_NUMBER_RO(line_, cycle, cycle);
SIM_NUMBER_RO(line_, time_us, now_us);

static ssize_t line_most_traffic_show(struct config_item *item, char *page)
{
	return sim_show_number(line_card(item), &port_of(item)->traffic.most, sizeof(u32), page);
}

/* Only 0 can be written, which starts a new measurement. */
static ssize_t line_most_traffic_store(struct config_item *item, const char *page, size_t count)
{
	return sim_store_number(line_card(item), &port_of(item)->traffic.most, sizeof(u32), 0, 0,
				page, count);
}
CONFIGFS_ATTR(line_, most_traffic);

static struct configfs_attribute *line_attrs[] = {
	&line_attr_voltage_mv, &line_attr_earth_percent, &line_attr_noise_ppm, &line_attr_seed,
	&line_attr_cycle, &line_attr_time_us, &line_attr_most_traffic, NULL
};

static struct configfs_group_operations line_group_ops = {
	.make_item	= sim_make_slave,
	.drop_item	= sim_drop_slave,
};

const struct config_item_type sim_line_type = {
	.ct_owner	= THIS_MODULE,
	.ct_group_ops	= &line_group_ops,
	.ct_attrs	= line_attrs,
};
