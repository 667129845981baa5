// SPDX-License-Identifier: GPL-2.0-only
/* The directory asi-sim/CARD/lineN/SLAVE: a slave's settings, inputs, outputs and faults. */
#include <linux/ctype.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "../slaves/wire.h"
#include "attribute.h"
#include "slave.h"

#define HOUR_MS		3600000
/* The slaves of a line all run with interrupts off, so their number is limited. */
#define MAX_SLAVES	128

struct slave_item {
	struct config_item item;
	struct sim_port *port;
	struct sim_slave slave;
	u8 address;		/* the address that it gets when it is plugged in */
};

static struct slave_item *item_of(struct config_item *item)
{
	return container_of(item, struct slave_item, item);
}

static struct sim_card *slave_card(struct config_item *item)
{
	return item_of(item)->port->card;
}

static struct sim_slave *slave_model(struct config_item *item)
{
	return &item_of(item)->slave;
}

static struct sim_slave *lock_slave(struct config_item *item)
	__acquires(&slave_card(item)->lock)
{
	raw_spin_lock_irq(&slave_card(item)->lock);
	return slave_model(item);
}

static void unlock_slave(struct config_item *item)
	__releases(&slave_card(item)->lock)
{
	raw_spin_unlock_irq(&slave_card(item)->lock);
}

SIM_NUMBER(slave_, inputs, 0, 0xff);
SIM_NUMBER(slave_, loopback, 0, 1);
SIM_NUMBER(slave_, swing, 0, 1);
SIM_NUMBER(slave_, echo_mask, 0, 0xf);
SIM_NUMBER(slave_, watchdog_ms, 0, HOUR_MS);
SIM_NUMBER(slave_, flap_ms, 0, HOUR_MS);
SIM_NUMBER(slave_, break_ms, 0, HOUR_MS);
SIM_NUMBER(slave_, answer_ms, 0, HOUR_MS);
SIM_NUMBER(slave_, lose_calls, 0, U32_MAX);
SIM_NUMBER(slave_, vendor, 0, 0xffff);
SIM_NUMBER(slave_, device, 0, 0xffff);
SIM_NUMBER(slave_, layout, 0, 0xff);
SIM_NUMBER(slave_, error, 0, 0xff);
SIM_NUMBER(slave_, ever_on, 0, 0);
SIM_NUMBER_RO(slave_, outputs, out.digital);
SIM_NUMBER_RO(slave_, parameter, parameter);
SIM_NUMBER_RO(slave_, data_calls, data_calls);
SIM_NUMBER_RO(slave_, resets, resets);
SIM_NUMBER_RO(slave_, period_us, period_us);
SIM_SHOW(slave_, legacy, legacy)

#define BYTES_SHOW(name)								\
static ssize_t slave_##name##_show(struct config_item *item, char *page)		\
{											\
	return sim_show_bytes(slave_card(item), &slave_model(item)->name, page);	\
}

#define BYTES(name)									\
BYTES_SHOW(name)									\
static ssize_t slave_##name##_store(struct config_item *item, const char *page, size_t count) \
{											\
	return sim_store_bytes(slave_card(item), &slave_model(item)->name, page, count); \
}											\
CONFIGFS_ATTR(slave_, name)

BYTES(id_string);
BYTES(diagnosis);
BYTES(parameters);
BYTES_SHOW(request)
CONFIGFS_ATTR_RO(slave_, request);

/* Sets a member that can change only while the slave is unplugged, or fails with -EBUSY. */
static ssize_t rebuild(struct config_item *item, void *member, const void *value, size_t size,
		       size_t count)
{
	bool plugged = lock_slave(item)->line;

	if (!plugged)
		memcpy(member, value, size);
	unlock_slave(item);
	return plugged ? -EBUSY : count;
}

static ssize_t slave_legacy_store(struct config_item *item, const char *page, size_t count)
{
	bool legacy;

	return sim_parse_switch(page, &legacy) ?:
	       rebuild(item, &slave_model(item)->legacy, &legacy, sizeof(legacy), count);
}
CONFIGFS_ATTR(slave_, legacy);

static ssize_t slave_codes_show(struct config_item *item, char *page)
{
	struct asi_codes codes = lock_slave(item)->codes;

	unlock_slave(item);
	return sprintf(page, "%X%X%X%X\n", codes.io, codes.id,
		       codes.id == ASI_ID_AB ? codes.id1 & 0x7 : codes.id1, codes.id2);
}

static ssize_t slave_codes_store(struct config_item *item, const char *page, size_t count)
{
	struct asi_codes codes;
	u8 bytes[2];

	if (count < 4 || hex2bin(bytes, page, sizeof(bytes)) || !sysfs_streq(page + 4, ""))
		return -EINVAL;
	codes = (struct asi_codes){ bytes[0] >> 4, bytes[0] & 0xf, bytes[1] >> 4, bytes[1] & 0xf };
	return rebuild(item, &slave_model(item)->codes, &codes, sizeof(codes), count);
}
CONFIGFS_ATTR(slave_, codes);

static ssize_t slave_address_show(struct config_item *item, char *page)
{
	const struct sim_slave *slave = lock_slave(item);
	unsigned int address = slave->line ? sim_slave_address(slave) : item_of(item)->address;

	unlock_slave(item);
	return sprintf(page, "%u\n", address);
}

static ssize_t slave_address_store(struct config_item *item, const char *page, size_t count)
{
	u8 address;
	int error = kstrtou8(page, 10, &address);

	if (error || !asi_is_address(address))
		return error ?: -ERANGE;
	return rebuild(item, &item_of(item)->address, &address, sizeof(address), count);
}
CONFIGFS_ATTR(slave_, address);

static int plug(struct slave_item *item)
{
	struct sim_slave *slave = &item->slave;
	bool ab = slave->codes.id == ASI_ID_AB, b = item->address & ASI_ADDRESS_B;

	if ((b && !ab) || (ab && slave->legacy))
		return -EINVAL;
	slave->stored_number = asi_number(item->address);
	if (ab)
		slave->codes.id1 = (slave->codes.id1 & 0x7) | b << 3;
	sim_line_plug(&item->port->line, slave);
	return 0;
}

static void unplug(struct slave_item *item)
{
	if (!item->slave.line)
		return;
	sim_line_unplug(&item->slave);
	item->address = sim_slave_address(&item->slave);
}

static ssize_t slave_plugged_show(struct config_item *item, char *page)
{
	return sprintf(page, "%d\n", !!READ_ONCE(slave_model(item)->line));
}

static ssize_t slave_plugged_store(struct config_item *item, const char *page, size_t count)
{
	const struct sim_slave *slave;
	bool plugged;
	int error = sim_parse_switch(page, &plugged);

	if (error)
		return error;
	slave = lock_slave(item);
	if (!plugged)
		unplug(item_of(item));
	else if (!slave->line)
		error = plug(item_of(item));
	unlock_slave(item);
	return error ?: count;
}
CONFIGFS_ATTR(slave_, plugged);

static const char * const fault_names[] = { SIM_SLAVE_FAULTS(SIM_FAULT_NAME) };

static ssize_t slave_faults_show(struct config_item *item, char *page)
{
	return sim_show_names(READ_ONCE(slave_model(item)->faults), fault_names,
			      ARRAY_SIZE(fault_names), page);
}

static ssize_t slave_faults_store(struct config_item *item, const char *page, size_t count)
{
	struct sim_slave *slave;
	u32 set;

	if (sim_parse_names(page, fault_names, ARRAY_SIZE(fault_names), &set))
		return -EINVAL;
	slave = lock_slave(item);
	slave->faults = set;
	slave->dead = false;
	unlock_slave(item);
	return count;
}
CONFIGFS_ATTR(slave_, faults);

static ssize_t show_channels(struct config_item *item, const s16 *member, char *page)
{
	s16 value[ASI_CHANNELS];

	lock_slave(item);
	memcpy(value, member, sizeof(value));
	unlock_slave(item);
	return sprintf(page, "%d %d %d %d\n", value[0], value[1], value[2], value[3]);
}

static ssize_t slave_output_channels_show(struct config_item *item, char *page)
{
	return show_channels(item, slave_model(item)->out.channel, page);
}
CONFIGFS_ATTR_RO(slave_, output_channels);

static ssize_t slave_input_channels_show(struct config_item *item, char *page)
{
	return show_channels(item, slave_model(item)->input_channel, page);
}

static ssize_t slave_input_channels_store(struct config_item *item, const char *page, size_t count)
{
	s16 value[ASI_CHANNELS];
	char word[8];

	for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
		size_t length = strcspn(page = skip_spaces(page), " \t\n");
		int number;

		if (length >= sizeof(word))
			return -ERANGE;
		strscpy(word, page, length + 1);
		if (kstrtoint(word, 0, &number))
			return -EINVAL;
		if (number < S16_MIN || number > U16_MAX)
			return -ERANGE;
		value[i] = number;
		page += length;
	}
	if (*skip_spaces(page))
		return -EINVAL;
	lock_slave(item);
	memcpy(slave_model(item)->input_channel, value, sizeof(value));
	unlock_slave(item);
	return count;
}
CONFIGFS_ATTR(slave_, input_channels);

/* Prints a line for each of the outputs' last changes: cycle, time, bits and four channels. */
static ssize_t slave_history_show(struct config_item *item, char *page)
{
	struct sim_outputs *history = kmalloc_array(SIM_HISTORY, sizeof(*history), GFP_KERNEL);
	const struct sim_slave *slave;
	ssize_t length = 0;
	u32 changes;

	if (!history)
		return -ENOMEM;
	slave = lock_slave(item);
	memcpy(history, slave->history, sizeof(slave->history));
	changes = slave->changes;
	unlock_slave(item);

	for (u32 i = changes - min_t(u32, changes, SIM_HISTORY); i != changes; i++) {
		const struct sim_outputs *out = &history[i % SIM_HISTORY];

		length += scnprintf(page + length, SZ_4K - length, "%u %llu %u %d %d %d %d\n",
				    out->cycle, out->time_us, out->digital, out->channel[0],
				    out->channel[1], out->channel[2], out->channel[3]);
	}
	kfree(history);
	return length;
}

/* Writing 0 empties the history. */
static ssize_t slave_history_store(struct config_item *item, const char *page, size_t count)
{
	return sim_store_number(slave_card(item), &slave_model(item)->changes, sizeof(u32), 0, 0,
				page, count);
}
CONFIGFS_ATTR(slave_, history);

static struct configfs_attribute *slave_attrs[] = {
	&slave_attr_codes, &slave_attr_legacy, &slave_attr_address, &slave_attr_plugged,
	&slave_attr_inputs, &slave_attr_input_channels, &slave_attr_loopback, &slave_attr_swing,
	&slave_attr_outputs, &slave_attr_output_channels, &slave_attr_ever_on, &slave_attr_history,
	&slave_attr_parameter, &slave_attr_echo_mask, &slave_attr_data_calls, &slave_attr_resets,
	&slave_attr_period_us, &slave_attr_watchdog_ms, &slave_attr_faults, &slave_attr_flap_ms,
	&slave_attr_break_ms, &slave_attr_lose_calls, &slave_attr_vendor, &slave_attr_device,
	&slave_attr_layout, &slave_attr_id_string, &slave_attr_diagnosis, &slave_attr_parameters,
	&slave_attr_request, &slave_attr_error, &slave_attr_answer_ms, NULL
};

static void release_slave(struct config_item *item)
{
	kfree(item_of(item));
}

static struct configfs_item_operations slave_item_ops = {
	.release = release_slave,
};

static const struct config_item_type slave_type = {
	.ct_owner	= THIS_MODULE,
	.ct_item_ops	= &slave_item_ops,
	.ct_attrs	= slave_attrs,
};

struct config_item *sim_make_slave(struct config_group *group, const char *name)
{
	struct sim_port *port = container_of(group, struct sim_port, group);
	struct slave_item *item;

	/* configfs calls this and sim_drop_slave() with the subsystem's mutex locked. */
	if (port->slaves == MAX_SLAVES)
		return ERR_PTR(-ENOSPC);
	item = kzalloc(sizeof(*item), GFP_KERNEL);
	if (!item)
		return ERR_PTR(-ENOMEM);
	item->port = port;
	port->slaves++;
	sim_slave_init(&item->slave);
	config_item_init_type_name(&item->item, name, &slave_type);
	return &item->item;
}

void sim_drop_slave(struct config_group *group, struct config_item *item)
{
	lock_slave(item);
	unplug(item_of(item));
	unlock_slave(item);
	item_of(item)->port->slaves--;
	config_item_put(item);
}
