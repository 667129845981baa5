/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs in gpiolib between the kernels that we build for. */
#ifndef _LINUX_ASI_COMPAT_GPIO_H
#define _LINUX_ASI_COMPAT_GPIO_H

#include <linux/gpio/driver.h>
#include <linux/property.h>
#include <linux/version.h>

/* The functions that set GPIO lines return an error only from Linux 6.17 on. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define ASI_GPIO_SET_RESULT	void
#else
#define ASI_GPIO_SET_RESULT	int
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
/*
 * When a chip with &gpio_chip.names is added, gpiolib looks for those names on all other chips.
 * Before Linux 6.9 that crashes if a program still has a removed chip open. Names from a firmware
 * node are not looked for, so we pass them in a software node, which does not copy them either.
 */
struct asi_gpio_node {
	struct software_node node;
	struct property_entry properties[2];
};

static inline int asi_gpiochip_add(struct gpio_chip *chip, struct asi_gpio_node *node, void *data)
{
	const char *const *names = chip->names;
	int error;

	node->properties[0] =
		PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", names, chip->ngpio);
	node->node.properties = node->properties;
	error = software_node_register(&node->node);
	if (error)
		return error;
	chip->fwnode = software_node_fwnode(&node->node);
	chip->names = NULL;
	error = gpiochip_add_data(chip, data);
	chip->names = names;
	if (error)
		software_node_unregister(&node->node);
	return error;
}

static inline void asi_gpiochip_remove(struct gpio_chip *chip, struct asi_gpio_node *node)
{
	gpiochip_remove(chip);
	software_node_unregister(&node->node);
}
#else
struct asi_gpio_node {};

static inline int asi_gpiochip_add(struct gpio_chip *chip, struct asi_gpio_node *node, void *data)
{
	return gpiochip_add_data(chip, data);
}

static inline void asi_gpiochip_remove(struct gpio_chip *chip, struct asi_gpio_node *node)
{
	gpiochip_remove(chip);
}
#endif

#endif /* _LINUX_ASI_COMPAT_GPIO_H */
