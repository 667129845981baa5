// SPDX-License-Identifier: GPL-2.0-only
/* Requesting, reading and setting the lines of a chip. */
#include <linux/asi/compat/gpio.h>

#include "edges.h"
#include "lines.h"

static bool is_input(const struct asi_gpio *gpio, unsigned int line)
{
	return line < gpio->inputs;
}

static bool is_listening(const struct asi_gpio *gpio)
{
	return !gpio->removed && gpio->requested & (BIT(gpio->inputs) - 1);
}

/* Change what is_listening() depends on, with the chip locked. */
static void set_users(struct asi_gpio *gpio, unsigned long requested, bool removed)
{
	bool listened = is_listening(gpio);

	gpio->requested = requested;
	WRITE_ONCE(gpio->removed, removed);
	if (is_listening(gpio) && !listened)
		asi_gpio_edges_start(gpio);
	else if (!is_listening(gpio) && listened)
		asi_gpio_edges_stop(gpio);
}

static int request_line(struct gpio_chip *chip, unsigned int line)
{
	struct asi_gpio *gpio = gpiochip_get_data(chip);
	int error = -ENODEV;

	mutex_lock(&gpio->lock);
	if (!gpio->removed) {
		set_users(gpio, gpio->requested | BIT(line), false);
		error = 0;
	}
	mutex_unlock(&gpio->lock);
	return error;
}

static void free_line(struct gpio_chip *chip, unsigned int line)
{
	struct asi_gpio *gpio = gpiochip_get_data(chip);

	mutex_lock(&gpio->lock);
	if (!is_input(gpio, line))
		asi_bit_claim_drop(gpio->claim, BIT(gpio->bit[line]));
	set_users(gpio, gpio->requested & ~BIT(line), gpio->removed);
	if (gpio->removed && !gpio->requested)
		queue_work(gpio->workqueue, &gpio->destroy_work);
	mutex_unlock(&gpio->lock);
}

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	return is_input(gpiochip_get_data(chip), line) ? GPIO_LINE_DIRECTION_IN :
							 GPIO_LINE_DIRECTION_OUT;
}

static int direction_input(struct gpio_chip *chip, unsigned int line)
{
	return is_input(gpiochip_get_data(chip), line) ? 0 : -EINVAL;
}

/*
 * gpiolib imitates an open drain or source by turning the line into an input. Here that would
 * fail, and could leave the output on.
 */
static int direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct asi_gpio *gpio = gpiochip_get_data(chip);
	u8 mask = BIT(gpio->bit[line]);
	int error;

	if (is_input(gpio, line) || gpiochip_line_is_open_drain(chip, line) ||
	    gpiochip_line_is_open_source(chip, line))
		return -EINVAL;
	mutex_lock(&gpio->lock);
	error = gpio->removed ? -ENODEV : asi_bit_claim_take(gpio->claim, mask, value ? mask : 0);
	mutex_unlock(&gpio->lock);
	if (!error)
		asi_bit_claim_await(gpio->claim);
	return error;
}

static struct asi_sample read_inputs(struct asi_gpio *gpio)
{
	if (asi_gpio_is_replaying(gpio))
		return (struct asi_sample){ .bits = gpio->edges.replayed, .valid_bits = U8_MAX };
	return asi_sample_read(gpio->master, gpio->address);
}

/* All inputs come from the same cycle. An output reads as what the slave is being sent. */
static int get_lines(struct gpio_chip *chip, unsigned long *lines, unsigned long *values)
{
	struct asi_gpio *gpio = gpiochip_get_data(chip);
	int outputs = *lines >> gpio->inputs ? asi_bit_claim_get(gpio->claim) : 0;
	struct asi_sample sample = read_inputs(gpio);
	unsigned int line;

	if (READ_ONCE(gpio->removed))
		return -ENODEV;
	if (outputs < 0)
		return outputs;
	for_each_set_bit(line, lines, chip->ngpio) {
		u8 mask = BIT(gpio->bit[line]);

		if (is_input(gpio, line) && !(sample.valid_bits & mask))
			return -ENODATA;
		__assign_bit(line, values, (is_input(gpio, line) ? sample.bits : outputs) & mask);
	}
	return 0;
}

static int get_line(struct gpio_chip *chip, unsigned int line)
{
	unsigned long lines = BIT(line), values = 0;

	return get_lines(chip, &lines, &values) ?: !!values;
}

static int set_outputs(struct asi_gpio *gpio, unsigned long lines, unsigned long values)
{
	u8 mask = 0, bits = 0;
	unsigned int line;
	int error;

	if (lines & (BIT(gpio->inputs) - 1))
		return -EPERM;
	for_each_set_bit(line, &lines, gpio->chip.ngpio) {
		mask |= BIT(gpio->bit[line]);
		bits |= (values >> line & 1) << gpio->bit[line];
	}
	error = asi_bit_claim_set(gpio->claim, mask, bits);
	asi_bit_claim_await(gpio->claim);
	return READ_ONCE(gpio->removed) ? -ENODEV : error;
}

static ASI_GPIO_SET_RESULT set_lines(struct gpio_chip *chip, unsigned long *lines,
				     unsigned long *values)
{
	return (ASI_GPIO_SET_RESULT)set_outputs(gpiochip_get_data(chip), *lines, *values);
}

static ASI_GPIO_SET_RESULT set_line(struct gpio_chip *chip, unsigned int line, int value)
{
	return (ASI_GPIO_SET_RESULT)set_outputs(gpiochip_get_data(chip), BIT(line),
						value ? BIT(line) : 0);
}

void asi_gpio_lines_init(struct asi_gpio *gpio)
{
	struct gpio_chip *chip = &gpio->chip;

	chip->request = request_line;
	chip->free = free_line;
	chip->get_direction = get_direction;
	chip->direction_input = direction_input;
	chip->direction_output = direction_output;
	chip->get = get_line;
	chip->get_multiple = get_lines;
	chip->set = set_line;
	chip->set_multiple = set_lines;
	chip->can_sleep = true;
}

/*
 * Make all lines fail from now on, and give the outputs their fail-safe values. Returns true if no
 * line has a user. Otherwise the last user queues the chip's destroy_work.
 */
bool asi_gpio_lines_end(struct asi_gpio *gpio)
{
	bool unused;

	mutex_lock(&gpio->lock);
	set_users(gpio, gpio->requested, true);
	if (gpio->claim)
		asi_bit_claim_drop(gpio->claim, U8_MAX);
	unused = !gpio->requested;
	mutex_unlock(&gpio->lock);
	return unused;
}
