/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning changes of a slave's inputs into interrupts of its GPIO lines. */
#ifndef ASI_GPIO_EDGES_H
#define ASI_GPIO_EDGES_H

#include "chip.h"

void asi_gpio_edges_init(struct asi_gpio *gpio);
void asi_gpio_edges_start(struct asi_gpio *gpio);
void asi_gpio_edges_stop(struct asi_gpio *gpio);

/*
 * Whether the caller is the handler of an edge. It reads its line to learn which edge that was, so
 * it must get the value of that moment, even if the input has changed again since.
 */
static inline bool asi_gpio_is_replaying(const struct asi_gpio *gpio)
{
	return current_work() == &gpio->edges.work;
}

#endif /* ASI_GPIO_EDGES_H */
