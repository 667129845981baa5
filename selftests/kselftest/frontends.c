// SPDX-License-Identifier: GPL-2.0-only
/* Tests asi-gpio.ko and asi-iio.ko while slaves, projections and masters come and go. */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <poll.h>

#include "harness.h"

/* The chip of an S-7.0 slave has four inputs, and then four outputs. */
#define OUT(bit)	(4 + (bit))
#define EDGES		(GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING | \
			 GPIO_V2_LINE_FLAG_EDGE_FALLING)
#define ROUNDS		20

/* Returns the chip that has a line of this name in its first place, or -1. */
static int open_chip(const char *first_line)
{
	int found = -1;
	glob_t nodes;

	glob("/dev/gpiochip*", 0, NULL, &nodes);
	for (size_t i = 0; found < 0 && i < nodes.gl_pathc; i++) {
		struct gpio_v2_line_info line = {};
		int fd = open(nodes.gl_pathv[i], O_RDWR);

		if (!ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) && !strcmp(line.name, first_line))
			found = fd;
		else
			close(fd);
	}
	globfree(&nodes);
	return found;
}

/* Requests a line of slave 2, and switches it on if it is an output. Returns -errno on failure. */
static int request(unsigned int offset, u64 flags)
{
	struct gpio_v2_line_request line = {
		.offsets = { offset }, .num_lines = 1, .event_buffer_size = 256,
		.config = { .flags = flags, .num_attrs = 1, .attrs = {
			{ { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 }, .mask = 1 }
		} },
	};
	int chip = open_chip(text("asi%d-2.in0", master_number()));
	int result = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &line) ? -errno : line.fd;

	close(chip);
	return result;
}

static int switch_on(unsigned int bit)
{
	return request(OUT(bit), GPIO_V2_LINE_FLAG_OUTPUT);
}

/* Before Linux 6.15 a driver cannot report that this has failed, so tests look at the slave. */
static void set_line(int fd, bool on)
{
	ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ on, 1 });
}

static int get_line(int fd)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (int)values.bits;
}

static const char *start_line(void)
{
	const char *slave = plug(2, "S-7.0");

	run("modprobe -a asi-gpio asi-iio");
	protect();
	return slave;
}

CARD_TEST(a_pulse_is_never_too_short_for_the_wire)
{
	const char *slave = start_line();
	int line = switch_on(0);

	ASSERT_LE(0, line);
	for (int i = 0; i < ROUNDS; i++)
		set_line(line, i % 2);
	UNTIL(count_changes(slave) == ROUNDS + 1);
}

CARD_TEST(each_change_is_an_edge_even_if_it_lasts_one_cycle)
{
	const char *slave = start_line();
	struct gpio_v2_line_event event;
	int input, output;

	UNTIL(inputs().valid);
	input = request(0, EDGES);
	ASSERT_LE(0, input);
	set(slave, "loopback", "1");
	output = switch_on(0);
	for (int i = 0; i < ROUNDS; i++)
		set_line(output, i % 2);
	for (int i = 0; i <= ROUNDS; i++) {
		ASSERT_EQ(1, poll(&(struct pollfd){ input, POLLIN }, 1, PATIENCE_S * 1000));
		ASSERT_EQ(sizeof(event), read(input, &event, sizeof(event)));
		ASSERT_EQ(i % 2 ? GPIO_V2_LINE_EVENT_FALLING_EDGE : GPIO_V2_LINE_EVENT_RISING_EDGE,
			  event.id);
	}
}

LINE_TEST(an_output_does_not_restart_with_its_slave)
{
	const char *slave = start_line();
	int old = switch_on(0), new;

	UNTIL(get(slave, "outputs") == 1);
	set(slave, "plugged", "0");
	UNTIL(get_line(old) == -ENODATA);
	ASSERT_EQ(-ENXIO, switch_on(1));
	set(slave, "plugged", "1");
	UNTIL(active(2));
	set_line(old, 1);
	cycles(10);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(0, get_line(old));

	new = switch_on(1);
	UNTIL(get(slave, "outputs") == 2);
	set_line(old, 1);
	cycles(10);
	ASSERT_EQ(2, get(slave, "outputs"));
	close(old);
	ASSERT_LE(0, switch_on(0));
	close(new);
	UNTIL(get(slave, "outputs") == 1);
}

CARD_TEST(a_line_is_only_what_its_slave_has)
{
	const char *slave = start_line(), *other;

	ASSERT_EQ(-EINVAL, request(0, GPIO_V2_LINE_FLAG_OUTPUT));
	ASSERT_EQ(-EINVAL, request(OUT(0), GPIO_V2_LINE_FLAG_INPUT));
	ASSERT_GT(0, request(OUT(0), GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_OPEN_SOURCE));
	ASSERT_EQ(0, list(ASI_LIST_CLAIMED));
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	set(slave, "plugged", "0");
	UNTIL(!active(2));
	other = plug(2, "S-7.F");
	UNTIL(inputs().valid & ASI_BIT(2));
	ASSERT_EQ(-EMEDIUMTYPE, switch_on(0));
	ASSERT_EQ(-ENODATA, get_line(request(0, GPIO_V2_LINE_FLAG_INPUT)));
	ASSERT_EQ(0, count_changes(slave) + count_changes(other));
}

CARD_TEST(a_new_name_does_not_disturb_an_output)
{
	const char *slave = start_line();

	ASSERT_LE(0, switch_on(0));
	DONE(asi_name_point(asi, 2, ASI_POINT_INPUT_BIT, "Door"));
	ASSERT_LE(0, open_chip("Door"));
	DONE(asi_name_point(asi, 2, ASI_POINT_INPUT_BIT, "A name of more than thirty-one bytes"));
	ASSERT_LE(0, open_chip(text("asi%d-2.in0", master_number())));
	cycles(10);
	ASSERT_EQ(1, count_changes(slave));
}

CARD_TEST(lines_in_use_outlive_their_slave_and_their_master)
{
	const char *slave = start_line();
	int input = request(0, EDGES), output = switch_on(0);

	UNTIL(get(slave, "outputs") == 1);
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	REFUSED(asi_set_lps(asi, 0, 0), CLAIMED);
	DONE(asi_set_lps(asi, 0, ASI_OP_FORCE));
	UNTIL(!get(slave, "outputs"));
	ASSERT_EQ(-ENODEV, get_line(input));
	DONE(asi_adopt(asi, 0));
	set_line(output, 1);
	ASSERT_LE(0, switch_on(1));
	UNTIL(get(slave, "outputs") == 2);
	rig_teardown();
	set_line(output, 1);
	ASSERT_EQ(-ENODEV, get_line(output));
}

static bool is_removed(int chip)
{
	return ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &(struct gpiochip_info){}) && errno == ENODEV;
}

CARD_TEST(a_chip_can_be_added_while_a_removed_one_is_still_open)
{
	const char *slave = start_line();
	int chip = open_chip(text("asi%d-2.in0", master_number()));

	ASSERT_LE(0, chip);
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	DONE(asi_set_lps(asi, 0, 0));
	UNTIL(is_removed(chip));
	DONE(asi_adopt(asi, 0));
	ASSERT_LE(0, switch_on(1));
	UNTIL(get(slave, "outputs") == 2);
}

static void use_gpio(void)
{
	for (int bit = 0;; bit = (bit + 1) % 4) {
		int input = request(bit, EDGES), output = switch_on(bit);

		set_line(output, get_line(input) > 0);
		close(input);
		close(output);
		keep_waiting(0);
	}
}

static void use_iio(void)
{
	execlp("sh", "sh", "-c", "exec 2>&-; while :; do cd /sys/bus/iio/devices/iio* && "
	       "cat in_voltage0_* && echo 1 | tee scan_elements/*_en buffer/enable && "
	       "head -c 64 /dev/iio:*; echo 0 >buffer/enable; done >/dev/null", NULL);
}

/*
 * This is for the checkers of the debug kernel. The time-out is long because the three users keep
 * both CPUs busy, and that kernel is slow to add and remove devices.
 */
TEST_F_TIMEOUT(card, users_race_with_changes_of_the_projection, 30 * PATIENCE_S)
{
	const char *slave = start_line();
	pid_t users[3];

	plug(4, "S-7.3.D");
	set(slave, "loopback", "1");
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	UNTIL(active(4));
	for (size_t i = 0; i < ARRAY_SIZE(users); i++) {
		users[i] = child();
		if (!users[i])
			(i ? use_gpio : use_iio)();
	}
	for (int i = 0; i < ROUNDS; i++) {
		DONE(asi_adopt(asi, ASI_OP_FORCE));
		set(slave, "history", "0");
		UNTIL(count_changes(slave));
		DONE(asi_name_point(asi, 4, ASI_POINT_INPUT_CHANNEL, text("Level %d", i)));
		DONE(asi_set_lps(asi, 0, ASI_OP_FORCE));
	}
	UNTIL(!get(slave, "outputs"));
	DONE(asi_adopt(asi, ASI_OP_FORCE));
	rig_teardown();
	for (size_t i = 0; i < ARRAY_SIZE(users); i++)
		end(users[i]);
}

/* This comes last, so that the tests of other programs run without the two modules. */
LINE_TEST(the_modules_unload_while_the_line_runs)
{
	const char *slave = start_line();

	run("rmmod asi_gpio asi_iio");
	ASSERT_EQ(-1, open_chip(text("asi%d-2.in0", master_number())));
	drive(ASI_BIT(2), 3, 0);
	UNTIL(get(slave, "outputs") == 3);
}

TEST_HARNESS_MAIN
