/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO chip of one projected slave. Its lines are the input bits, and then the output bits. */
#ifndef ASI_GPIO_CHIP_H
#define ASI_GPIO_CHIP_H

#include <linux/asi/compat/gpio.h>
#include <linux/asi/frontend.h>
#include <linux/gpio/driver.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>
#include <uapi/linux/gpio.h>

#define ASI_GPIO_LINES	(2 * ASI_BITS)
#define ASI_GPIO_EDGES	256

/* Some input bits have changed. */
struct asi_gpio_edge {
	u8 changed;
	u8 bits;
};

/* The state of edges.c. */
struct asi_gpio_edges {
	struct asi_listener listener;
	struct work_struct work;
	DECLARE_KFIFO(queue, struct asi_gpio_edge, ASI_GPIO_EDGES);
	unsigned long rising, falling, unmasked;	/* each has a bit for each line */
	u8 known;	/* the bits that have been valid since the listener was added */
	u8 queued;	/* their values after the last edge in @queue */
	u8 replayed;	/* their values after the edge that @work is reporting */
};

struct asi_gpio {
	struct gpio_chip chip;
	struct asi_gpio_node node;
	struct asi_master *master;
	struct device *master_device;	/* our reference to @master */
	struct asi_bit_claim *claim;	/* NULL if the slave has no outputs */
	struct workqueue_struct *workqueue;
	struct work_struct destroy_work;
	unsigned int address;
	unsigned int inputs;		/* how many of the lines are inputs */
	u8 bit[ASI_GPIO_LINES];		/* for each line, the number of the slave's bit */

	struct mutex lock;		/* protects the next two, and precedes the master's lock */
	unsigned long requested;	/* the lines that have a user */
	bool removed;			/* the slave is gone, and the chip waits for its users */

	struct asi_gpio_edges edges;
	char label[ASI_LABEL_SIZE];
	const char *names[ASI_GPIO_LINES];
	char name[ASI_GPIO_LINES][GPIO_MAX_NAME_SIZE];
};

#endif /* ASI_GPIO_CHIP_H */
