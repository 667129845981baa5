/* SPDX-License-Identifier: GPL-2.0-only */
/* What gpiolib does with the lines of a chip. */
#ifndef ASI_GPIO_LINES_H
#define ASI_GPIO_LINES_H

#include "chip.h"

void asi_gpio_lines_init(struct asi_gpio *gpio);
bool asi_gpio_lines_end(struct asi_gpio *gpio);

#endif /* ASI_GPIO_LINES_H */
