// SPDX-License-Identifier: GPL-2.0-only
/*
 * asi-gpio.ko: a GPIO chip for each projected slave that has bits.
 *
 * Older kernels cannot remove a chip whose lines are in use. So a chip outlives its slave, and even
 * its master, until the last line is freed. That is why its parent is a device of this module.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "edges.h"
#include "lines.h"

static struct device *parent;
static struct workqueue_struct *workqueue;

static bool is_point_name(const struct asi_projected *slave, const char *name)
{
	for (unsigned int point = 0; point < ASI_POINTS; point++) {
		if (!strcmp(slave->point_name[point], name))
			return true;
	}
	return false;
}

/*
 * A line gets the first of these that fits: its point's name, "Gate.out2" or "asi0-7B.out2". Two
 * lines must not look the same. So no name is cut short, and "Gate.out2" is not used if the user
 * has given that name to another of the slave's points.
 */
static void name_line(struct asi_gpio *gpio, const struct asi_projected *slave, unsigned int line)
{
	bool input = line < gpio->inputs;
	unsigned int bit = gpio->bit[line];
	unsigned int first = input ? ASI_POINT_INPUT_BIT : ASI_POINT_OUTPUT_BIT;
	const char *own = slave->point_name[first + bit];
	const char *side = input ? "in" : "out";
	char name[GPIO_MAX_NAME_SIZE];
	bool fits = *slave->name && strlen(slave->name) + sizeof(".out0") <= sizeof(name);

	if (!*own || strscpy(name, own, sizeof(name)) < 0) {
		scnprintf(name, sizeof(name), "%s.%s%u", slave->name, side, bit);
		if (!fits || is_point_name(slave, name))
			scnprintf(name, sizeof(name), "%s.%s%u", slave->label, side, bit);
	}
	strscpy_pad(gpio->name[line], name, sizeof(name));
}

/*
 * gpiolib keeps pointers to our names, so they can change in place. Registering the chip anew would
 * stop the outputs of a running machine.
 */
static void rename_chip(void *priv, const struct asi_projected *slave)
{
	struct asi_gpio *gpio = priv;

	for (unsigned int line = 0; line < gpio->chip.ngpio; line++)
		name_line(gpio, slave, line);
}

static void add_lines(struct asi_gpio *gpio, u8 bits)
{
	unsigned int bit;

	asi_for_each(bit, bits) {
		gpio->names[gpio->chip.ngpio] = gpio->name[gpio->chip.ngpio];
		gpio->bit[gpio->chip.ngpio++] = bit;
	}
}

static void free_chip(struct asi_gpio *gpio)
{
	asi_bit_claim_free(gpio->claim);
	put_device(gpio->master_device);
	mutex_destroy(&gpio->lock);
	kfree(gpio);
}

static void destroy_chip(struct asi_gpio *gpio)
{
	/* The last user may not have left free_line() yet. */
	mutex_lock(&gpio->lock);
	mutex_unlock(&gpio->lock);
	cancel_work_sync(&gpio->edges.work);
	asi_gpiochip_remove(&gpio->chip, &gpio->node);
	free_chip(gpio);
}

static void destroy_later(struct work_struct *work)
{
	destroy_chip(container_of(work, struct asi_gpio, destroy_work));
}

static void init_chip(struct asi_gpio *gpio, const struct asi_projected *slave)
{
	gpio->master = slave->master;
	gpio->master_device = get_device(slave->parent);
	gpio->address = slave->address;
	gpio->workqueue = workqueue;
	mutex_init(&gpio->lock);
	INIT_WORK(&gpio->destroy_work, destroy_later);
	add_lines(gpio, slave->shape.in.bits);
	gpio->inputs = gpio->chip.ngpio;
	add_lines(gpio, slave->shape.out.bits);
	rename_chip(gpio, slave);
	strscpy(gpio->label, slave->label, sizeof(gpio->label));

	gpio->chip.label = gpio->label;
	gpio->chip.names = gpio->names;
	gpio->chip.parent = parent;
	gpio->chip.owner = THIS_MODULE;
	gpio->chip.base = -1;
	asi_gpio_lines_init(gpio);
	asi_gpio_edges_init(gpio);
}

static void *add_chip(const struct asi_projected *slave)
{
	struct asi_gpio *gpio;
	int error = -ENOMEM;

	if (!slave->shape.in.bits && !slave->shape.out.bits)
		return NULL;
	gpio = kzalloc(sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(error);
	init_chip(gpio, slave);
	if (slave->shape.out.bits)
		gpio->claim = asi_bit_claim_alloc(slave->master, slave->address);
	if (gpio->claim || !slave->shape.out.bits)
		error = asi_gpiochip_add(&gpio->chip, &gpio->node, gpio);
	if (!error)
		return gpio;
	free_chip(gpio);
	return ERR_PTR(error);
}

static void remove_chip(void *priv)
{
	struct asi_gpio *gpio = priv;

	/* If the chip has to stay, a search for a name must find the chip that replaces it. */
	memset(gpio->name, 0, sizeof(gpio->name));
	if (asi_gpio_lines_end(gpio))
		destroy_chip(gpio);
}

static struct asi_frontend frontend = {
	.name	= "GPIO",
	.add	= add_chip,
	.rename	= rename_chip,
	.remove	= remove_chip,
};

static int __init asi_gpio_init(void)
{
	/* It is unbound, so that a real-time task which never leaves its CPU cannot delay edges. */
	workqueue = alloc_workqueue("asi-gpio", WQ_UNBOUND | WQ_HIGHPRI, 0);
	if (!workqueue)
		return -ENOMEM;
	parent = root_device_register("asi-gpio");
	if (IS_ERR(parent)) {
		destroy_workqueue(workqueue);
		return PTR_ERR(parent);
	}
	asi_frontend_register(&frontend);
	return 0;
}
module_init(asi_gpio_init);

static void __exit asi_gpio_exit(void)
{
	asi_frontend_unregister(&frontend);
	destroy_workqueue(workqueue);
	root_device_unregister(parent);
}
module_exit(asi_gpio_exit);

ASI_IMPORT();
MODULE_DESCRIPTION("The bits of AS-Interface slaves as GPIO lines");
MODULE_LICENSE("GPL");
