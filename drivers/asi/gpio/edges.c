// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turning changes of a slave's inputs into interrupts of its GPIO lines. The cycle only queues the
 * changes. A worker runs the handlers, since they can take any time and may read the line.
 */
#include <linux/irq.h>
#include <linux/irqdomain.h>

#include "edges.h"

/*
 * An input that becomes invalid has no edge. When it is valid again, it is compared with its last
 * valid value. If the queue is full, the change is found again in a later snapshot.
 */
static void take_sample(struct asi_listener *listener, const struct asi_sample *sample)
{
	struct asi_gpio *gpio = container_of(listener, struct asi_gpio, edges.listener);
	struct asi_gpio_edges *edges = &gpio->edges;
	u8 bits = (sample->bits & sample->valid_bits) | (edges->queued & ~sample->valid_bits);
	struct asi_gpio_edge edge = { (bits ^ edges->queued) & edges->known, bits };

	if (edge.changed) {
		if (!kfifo_put(&edges->queue, edge))
			return;
		queue_work(gpio->workqueue, &edges->work);
	}
	edges->queued = bits;
	edges->known |= sample->valid_bits;
}

static void report_edges(struct work_struct *work)
{
	struct asi_gpio *gpio = container_of(work, struct asi_gpio, edges.work);
	struct asi_gpio_edges *edges = &gpio->edges;
	struct asi_gpio_edge edge;

	while (kfifo_get(&edges->queue, &edge)) {
		edges->replayed = edge.bits;
		for (unsigned int line = 0; line < gpio->inputs; line++) {
			u8 mask = BIT(gpio->bit[line]);

			if (edge.changed & mask && test_bit(line, &edges->unmasked) &&
			    test_bit(line, edge.bits & mask ? &edges->rising : &edges->falling))
				handle_nested_irq(irq_find_mapping(gpio->chip.irq.domain, line));
		}
	}
}

static struct asi_gpio *gpio_of(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void mask_irq(struct irq_data *data)
{
	struct asi_gpio *gpio = gpio_of(data);

	clear_bit(irqd_to_hwirq(data), &gpio->edges.unmasked);
	gpiochip_disable_irq(&gpio->chip, irqd_to_hwirq(data));
}

static void unmask_irq(struct irq_data *data)
{
	struct asi_gpio *gpio = gpio_of(data);

	gpiochip_enable_irq(&gpio->chip, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), &gpio->edges.unmasked);
}

static int set_irq_type(struct irq_data *data, unsigned int type)
{
	struct asi_gpio_edges *edges = &gpio_of(data)->edges;

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;
	assign_bit(irqd_to_hwirq(data), &edges->rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), &edges->falling, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip asi_irq_chip = {
	.name		= "asi-gpio",
	.irq_mask	= mask_irq,
	.irq_unmask	= unmask_irq,
	.irq_set_type	= set_irq_type,
	.flags		= IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* Call this before the chip is added. */
void asi_gpio_edges_init(struct asi_gpio *gpio)
{
	struct gpio_irq_chip *irq = &gpio->chip.irq;

	INIT_WORK(&gpio->edges.work, report_edges);
	INIT_KFIFO(gpio->edges.queue);
	gpio->edges.listener.take = take_sample;
	gpio->edges.listener.address = gpio->address;
	if (!gpio->inputs)
		return;
	gpio_irq_chip_set_chip(irq, &asi_irq_chip);
	irq->handler = handle_simple_irq;
	irq->default_type = IRQ_TYPE_NONE;
	irq->threaded = true;
}

/* The chip listens only while an input has a user, so that the others cost the cycle nothing. */
void asi_gpio_edges_start(struct asi_gpio *gpio)
{
	gpio->edges.known = 0;
	asi_listener_add(gpio->master, &gpio->edges.listener);
}

void asi_gpio_edges_stop(struct asi_gpio *gpio)
{
	asi_listener_remove(gpio->master, &gpio->edges.listener);
}
