// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/asi/asiN, which are meant for udev rules and for a quick look. */
#include "../master.h"
#include "sysfs.h"

static struct asi_master *master_of(struct device *dev)
{
	return container_of(dev, struct asi_master, dev);
}

static ssize_t serial_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%s\n", master_of(dev)->info.serial);
}
static DEVICE_ATTR_RO(serial);

static ssize_t line_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%u\n", master_of(dev)->info.line);
}
static DEVICE_ATTR_RO(line);

static ssize_t capabilities_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%#x\n", master_of(dev)->info.capabilities);
}
static DEVICE_ATTR_RO(capabilities);

static ssize_t phase_show(struct device *dev, struct device_attribute *attr, char *text)
{
	static const char * const names[] = { "offline", "detection", "activation", "normal" };

	return sysfs_emit(text, "%s\n", names[READ_ONCE(master_of(dev)->line->phase)]);
}
static DEVICE_ATTR_RO(phase);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *text)
{
	u8 mode = READ_ONCE(master_of(dev)->line->derived->summary.mode);

	return sysfs_emit(text, "%s\n", mode == ASI_MODE_PROTECTED ? "protected" : "configuration");
}
static DEVICE_ATTR_RO(mode);

static ssize_t cycle_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct asi_master *master = master_of(dev);
	u64 cycle;

	asi_master_lock(master);
	cycle = master->line->cycle;
	asi_master_unlock(master);
	return sysfs_emit(text, "%llu\n", cycle);
}
static DEVICE_ATTR_RO(cycle);

static struct attribute *master_attrs[] = {
	&dev_attr_serial.attr,
	&dev_attr_line.attr,
	&dev_attr_capabilities.attr,
	&dev_attr_phase.attr,
	&dev_attr_mode.attr,
	&dev_attr_cycle.attr,
	NULL
};

static const struct attribute_group master_group = {
	.attrs = master_attrs,
};

const struct attribute_group *asi_master_groups[] = {
	&master_group,
	NULL
};
