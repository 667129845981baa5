// SPDX-License-Identifier: GPL-2.0-only
/* /sys/class/asi/asiN: enough for udev rules and a quick look. */
#include <linux/sysfs.h>

#include "core.h"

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

	return sysfs_emit(text, "%s\n", names[READ_ONCE(master_of(dev)->line.inputs.phase)]);
}
static DEVICE_ATTR_RO(phase);

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *text)
{
	bool protected = READ_ONCE(master_of(dev)->line.inputs.mode) == ASI_MODE_PROTECTED;

	return sysfs_emit(text, "%s\n", protected ? "protected" : "configuration");
}
static DEVICE_ATTR_RO(mode);

static ssize_t cycle_show(struct device *dev, struct device_attribute *attr, char *text)
{
	struct asi_master *master = master_of(dev);
	u64 cycle;

	asi_master_lock(master);
	cycle = master->line.inputs.cycle;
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
