// SPDX-License-Identifier: GPL-2.0-only
/* The directories asi-sim and asi-sim/CARD: creating a card, its settings and its faults. */
#include <linux/ctype.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../card/costs.h"
#include "../card/lifecycle.h"
#include "../card/link.h"
#include "../card/model.h"
#include "../card/pci.h"
#include "../card/spi.h"
#include "../card/virtual.h"
#include "../rtl/transports.h"
#include "attribute.h"
#include "card.h"
#include "line.h"

#define HAS_SPI	(IS_ENABLED(CONFIG_SPI_MASTER) && IS_ENABLED(CONFIG_CRC_ITU_T))
#define HAS_PCI	IS_ENABLED(CONFIG_PCI_MSI)

static struct sim_card *card_card(struct config_item *item)
{
	return container_of(to_config_group(item), struct sim_card, group);
}

#define card_model card_card

SIM_NUMBER(card_, patience_ms, 0, 60000);
SIM_NUMBER(card_, speed, 1, 1000);
SIM_NUMBER(card_, missed_ppm, 0, SIM_MILLION);
SIM_NUMBER(card_, spi_error_ppm, 0, SIM_MILLION);
SIM_NUMBER_RO(card_, stalled, stalled);
SIM_NUMBER_RO(card_, spi_messages, spi_messages);
SIM_NUMBER_RO(card_, spi_bytes, spi_bytes);
SIM_NUMBER_RO(card_, interrupt_ns, stopwatch.interrupt_ns);
SIM_NUMBER_RO(card_, timed_cycles, stopwatch.timed_cycles);
SIM_NUMBER_RO(card_, timed_ns, stopwatch.timed_ns);
SIM_NUMBER_RO(card_, whole_cycles, stopwatch.whole.count);
SIM_NUMBER_RO(card_, whole_ns, stopwatch.whole.sum_ns);
SIM_NUMBER_RO(card_, whole_most_ns, stopwatch.whole.most_ns);
SIM_SHOW(card_, time_whole_cycles, stopwatch.whole.on)
SIM_SHOW(card_, minor_version, minor_version)
SIM_SHOW(card_, lines, lines)
SIM_SHOW(card_, live, live)

/*
 * For the settings that cannot change while the card is live. Returns true with life_lock locked if
 * the card is not live, and false without the lock if it is.
 */
static bool lock_if_off(struct sim_card *card)
{
	mutex_lock(&card->life_lock);
	if (!card->live)
		return true;
	mutex_unlock(&card->life_lock);
	return false;
}

static ssize_t store_if_off(struct sim_card *card, u32 *member, u32 least, u32 most,
			    const char *page, size_t count)
{
	ssize_t result;

	if (!lock_if_off(card))
		return -EBUSY;
	result = sim_store_number(card, member, sizeof(*member), least, most, page, count);
	mutex_unlock(&card->life_lock);
	return result;
}

static ssize_t card_lines_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);

	return store_if_off(card, &card->lines, 1, ASI_CARD_LINES, page, count);
}
CONFIGFS_ATTR(card_, lines);

static ssize_t card_minor_version_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);

	return store_if_off(card, &card->minor_version, 0, ASI_CARD_MINOR, page, count);
}
CONFIGFS_ATTR(card_, minor_version);

static ssize_t card_transport_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", READ_ONCE(card_card(item)->transport)->name);
}

static ssize_t card_transport_store(struct config_item *item, const char *page, size_t count)
{
	static const struct sim_transport * const transports[] = {
		&sim_virtual,
		PTR_IF(HAS_SPI, &sim_spi),
		PTR_IF(HAS_PCI, &sim_pci),
		PTR_IF(HAS_SPI && HAS_PCI, &sim_rtl_spi),
		PTR_IF(HAS_PCI, &sim_rtl_pci),
	};
	struct sim_card *card = card_card(item);

	for (unsigned int i = 0; i < ARRAY_SIZE(transports); i++) {
		if (!transports[i] || !sysfs_streq(page, transports[i]->name))
			continue;
		if (!lock_if_off(card))
			return -EBUSY;
		raw_spin_lock_irq(&card->lock);
		WRITE_ONCE(card->transport, transports[i]);
		raw_spin_unlock_irq(&card->lock);
		mutex_unlock(&card->life_lock);
		return count;
	}
	return -EINVAL;
}
CONFIGFS_ATTR(card_, transport);

static ssize_t card_link_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", READ_ONCE(card_card(item)->link)->name);
}

static ssize_t card_link_store(struct config_item *item, const char *page, size_t count)
{
	const struct sim_link_model *link = sim_find_link_model(page);
	struct sim_card *card = card_card(item);

	if (!link)
		return -EINVAL;
	if (!lock_if_off(card))
		return -EBUSY;
	WRITE_ONCE(card->link, link);
	mutex_unlock(&card->life_lock);
	return count;
}
CONFIGFS_ATTR(card_, link);

static const char * const capability_names[] = {
	"voltage", "symmetry", "earth-fault", "duplicate-address",
};

static ssize_t card_capabilities_show(struct config_item *item, char *page)
{
	return sim_show_names(READ_ONCE(card_card(item)->capabilities), capability_names,
			      ARRAY_SIZE(capability_names), page);
}

static ssize_t card_capabilities_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);
	u32 set;

	if (sim_parse_names(page, capability_names, ARRAY_SIZE(capability_names), &set))
		return -EINVAL;
	if (!lock_if_off(card))
		return -EBUSY;
	WRITE_ONCE(card->capabilities, set);
	mutex_unlock(&card->life_lock);
	return count;
}
CONFIGFS_ATTR(card_, capabilities);

static ssize_t card_live_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);
	bool live;
	int error = sim_parse_switch(page, &live);

	if (error)
		return error;
	mutex_lock(&card->life_lock);
	if (!live)
		sim_card_stop(card);
	else if (!card->live)
		error = sim_card_start(card);
	mutex_unlock(&card->life_lock);
	return error ?: count;
}
CONFIGFS_ATTR(card_, live);

static ssize_t card_time_whole_cycles_store(struct config_item *item, const char *page,
					    size_t count)
{
	struct sim_card *card = card_card(item);
	bool on;
	int error = sim_parse_switch(page, &on);

	if (error)
		return error;
	mutex_lock(&card->life_lock);
	error = card->live ? sim_stopwatch_time_whole_cycles(card, on) : -ENODEV;
	mutex_unlock(&card->life_lock);
	return error ?: count;
}
CONFIGFS_ATTR(card_, time_whole_cycles);

static const char * const fault_names[] = { SIM_CARD_FAULTS(SIM_FAULT_NAME) };

static ssize_t card_faults_show(struct config_item *item, char *page)
{
	return sim_show_names(READ_ONCE(card_card(item)->faults), fault_names,
			      ARRAY_SIZE(fault_names), page);
}

static ssize_t card_faults_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);
	bool possible;
	u32 set;

	if (sim_parse_names(page, fault_names, ARRAY_SIZE(fault_names), &set))
		return -EINVAL;
	raw_spin_lock_irq(&card->lock);
	possible = sim_card_can_have(card, set);
	if (possible)
		card->faults = set;
	if (card->running && sim_card_is_model(card))
		sim_model_refresh(card);
	raw_spin_unlock_irq(&card->lock);
	wake_up_all(&card->fault_wait);
	return possible ? count : -EOPNOTSUPP;
}
CONFIGFS_ATTR(card_, faults);

static const char * const block_names[SIM_BLOCKS] = {
	"header", "setup", "table", "requests", "report", "supply",
};

static ssize_t card_stall_on_show(struct config_item *item, char *page)
{
	return sim_show_names(READ_ONCE(card_card(item)->stall_on), block_names, SIM_BLOCKS, page);
}

static ssize_t card_stall_on_store(struct config_item *item, const char *page, size_t count)
{
	u32 set;

	if (sim_parse_names(page, block_names, SIM_BLOCKS, &set))
		return -EINVAL;
	WRITE_ONCE(card_card(item)->stall_on, set);
	return count;
}
CONFIGFS_ATTR(card_, stall_on);

static ssize_t card_reset_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_card *card = card_card(item);

	if (!sysfs_streq(page, "1"))
		return -EINVAL;
	raw_spin_lock_irq(&card->lock);
	if (card->running)
		card->transport->logic->reset(card);
	raw_spin_unlock_irq(&card->lock);
	return count;
}
CONFIGFS_ATTR_WO(card_, reset);

static struct configfs_attribute *card_attrs[] = {
	&card_attr_transport, &card_attr_lines, &card_attr_capabilities, &card_attr_live,
	&card_attr_patience_ms, &card_attr_speed, &card_attr_faults, &card_attr_reset,
	&card_attr_missed_ppm, &card_attr_spi_error_ppm, &card_attr_spi_messages,
	&card_attr_spi_bytes, &card_attr_interrupt_ns, &card_attr_timed_cycles, &card_attr_timed_ns,
	&card_attr_stall_on, &card_attr_stalled, &card_attr_link, &card_attr_minor_version,
	&card_attr_time_whole_cycles, &card_attr_whole_cycles, &card_attr_whole_ns,
	&card_attr_whole_most_ns, NULL
};

static void release_card(struct config_item *item)
{
	mutex_destroy(&card_card(item)->life_lock);
	kfree(card_card(item));
}

static struct configfs_item_operations card_item_ops = {
	.release = release_card,
};

static const struct config_item_type card_type = {
	.ct_owner	= THIS_MODULE,
	.ct_item_ops	= &card_item_ops,
	.ct_attrs	= card_attrs,
};

/* The directory's name becomes the card's serial number, by which users find its masters. */
static bool is_serial(const char *name)
{
	for (const char *next = name; *next; next++) {
		if (!isascii(*next) || (!isalnum(*next) && *next != '-'))
			return false;
	}
	return strlen(name) <= sizeof_field(struct asi_card_header, serial);
}

static struct config_group *make_card(struct config_group *group, const char *name)
{
	static const char * const line_names[ASI_CARD_LINES] = { "line0", "line1" };
	struct sim_card *card;

	if (!is_serial(name))
		return ERR_PTR(-EINVAL);
	card = kzalloc(sizeof(*card), GFP_KERNEL);
	if (!card)
		return ERR_PTR(-ENOMEM);

	sim_card_init(card);
	config_group_init_type_name(&card->group, name, &card_type);
	for (unsigned int i = 0; i < ASI_CARD_LINES; i++) {
		config_group_init_type_name(&card->port[i].group, line_names[i], &sim_line_type);
		configfs_add_default_group(&card->port[i].group, &card->group);
	}
	return &card->group;
}

static void drop_card(struct config_group *group, struct config_item *item)
{
	struct sim_card *card = card_card(item);

	mutex_lock(&card->life_lock);
	sim_card_stop(card);
	mutex_unlock(&card->life_lock);
	config_item_put(item);
}

static struct configfs_group_operations root_group_ops = {
	.make_group	= make_card,
	.drop_item	= drop_card,
};

static const struct config_item_type root_type = {
	.ct_owner	= THIS_MODULE,
	.ct_group_ops	= &root_group_ops,
};

struct configfs_subsystem sim_subsystem = {
	.su_group.cg_item = { .ci_namebuf = "asi-sim", .ci_type = &root_type },
	.su_mutex = __MUTEX_INITIALIZER(sim_subsystem.su_mutex),
};
