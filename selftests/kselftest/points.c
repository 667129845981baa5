// SPDX-License-Identifier: GPL-2.0-only
/* Tests the names of points, and libasi's handles for them. */
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "harness.h"

static void name_slave(unsigned int address, const char *name)
{
	struct asi_slave_config config = {};

	strcpy(config.name, name);
	if (asi_set_slave(asi, address, &config, ASI_FIELD_NAME, 0))
		abort();
}

static int value_of(const struct asi_point *point)
{
	struct asi_inputs in = inputs();
	int value;

	return asi_point_read(&in, point, &value) ? value : -1 - value;
}

LINE_TEST(a_handle_says_whether_its_value_is_valid)
{
	const char *slave = plug(ASI_B(5), "S-7.A.0");
	struct asi_point door, gate, same;

	name_slave(ASI_B(5), "Gate");
	DONE(asi_name_point(asi, ASI_B(5), ASI_POINT_INPUT_BIT + 2, "Door"));
	ASSERT_EQ(ASI_B(5), asi_find_slave(asi, "gate"));
	DONE(asi_find_input(asi, "DOOR", &door));
	DONE(asi_find_input(asi, "Gate.2", &same));
	ASSERT_EQ(0, memcmp(&door, &same, sizeof(door)));
	ASSERT_EQ(-1, value_of(&door));
	online();
	UNTIL(value_of(&door) == 0);
	DONE(asi_find_input(asi, "5b", &gate));
	DONE(asi_name_point(asi, ASI_B(5), ASI_POINT_INPUT_BIT + 2, ""));
	set(slave, "inputs", "5");
	UNTIL(value_of(&door) == 1);
	ASSERT_EQ(5, value_of(&gate));
	set(slave, "plugged", "0");
	UNTIL(value_of(&door) == -1);
}

LINE_TEST(a_lookup_that_fails_leaves_a_handle_that_does_nothing)
{
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(2), 0, 0);
	struct asi_point point;

	plug(1, "S-0.0");
	protect();
	name_slave(2, "B1");
	DONE(asi_name_point(asi, 1, ASI_POINT_INPUT_BIT, "Eye"));
	DONE(asi_name_point(asi, 3, ASI_POINT_OUTPUT_BIT, "B1.2"));
	REFUSED(asi_find_slave(asi, "Eye"), UNKNOWN_NAME);
	REFUSED(asi_find_input(asi, "Ey", &point), UNKNOWN_NAME);
	REFUSED(asi_find_input(asi, "0.1", &point), UNKNOWN_NAME);
	REFUSED(asi_find_input(asi, "1.8", &point), UNKNOWN_NAME);
	REFUSED(asi_find_input(asi, "1:0", &point), NO_POINT);
	REFUSED(asi_find_output(asi, "1.0", &point), NO_POINT);
	REFUSED(asi_find_output(asi, "Eye", &point), NO_POINT);
	REFUSED(asi_find_output(asi, "B1.2", &point), AMBIGUOUS_NAME);
	ASSERT_EQ(-1, value_of(&point));
	REFUSED(asi_point_write(claim, &point, 1), NO_POINT);
	DONE(asi_find_output(asi, "3.1", &point));
	REFUSED(asi_point_write(claim, &point, 1), NOT_CLAIMED);
	DONE(asi_find_output(asi, "B1.1", &point));
	REFUSED(asi_point_write(claim, &point, 2), BAD_VALUE);
	ASSERT_EQ(0, asi_outputs(claim)->digital[2]);
}

/* In seccomp's strict mode, any system call but read, write and exit kills the process. */
CARD_TEST(handles_need_no_system_call)
{
	const char *eyes = plug(1, "S-0.0"), *motor = plug(2, "S-8.0");
	struct asi_point eye, belt;
	pid_t pid;

	set(eyes, "inputs", "2");
	online();
	DONE(asi_find_input(asi, "1.1", &eye));
	DONE(asi_find_output(asi, "2.3", &belt));
	UNTIL(value_of(&eye) == 1);
	pid = child();
	if (!pid) {
		struct asi *own = asi_open(NULL, 0);
		struct asi_claim *claim = asi_claim(own, ASI_BIT(2), LONG_WATCHDOG, 0);
		struct asi_inputs in;
		int value, ends[2];

		if (pipe(ends) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_STRICT))
			_exit(1);
		asi_read(own, &in);
		if (asi_point_read(&in, &eye, &value) && !asi_point_write(claim, &belt, value))
			asi_commit(claim);
		syscall(SYS_exit, read(ends[0], &value, 1));
	}
	UNTIL(get(motor, "outputs") == 8);
	end(pid);
}

LINE_TEST(names_change_all_together_or_not_at_all)
{
	static struct asi_point_names names;
	struct asi *reader = asi_open(text("asi%d", master_number()), ASI_READ_ONLY);
	struct asi_points points;
	struct asi_config config;

	DONE(asi_name_point(asi, 1, ASI_POINT_INPUT_BIT, "Old"));
	REFUSED(asi_name_point(reader, 1, ASI_POINT_INPUT_BIT, "Mine"), PERMISSION);
	REFUSED(asi_name_point(asi, 0, ASI_POINT_INPUT_BIT, "Zero"), BAD_ADDRESS);
	DONE(asi_get_config(asi, &config, 0));
	strcpy(config.slave[7].name, "New");
	strcpy(names.name[2][ASI_POINT_OUTPUT_CHANNEL + 3], "new");
	REFUSED(asi_set_config_and_names(asi, &config, &names, 0), NAME_TAKEN);
	memset(names.name[2][ASI_POINT_OUTPUT_CHANNEL + 3], 'x', ASI_NAME_SIZE);
	REFUSED(asi_set_config_and_names(asi, &config, &names, 0), BAD_NAME);
	REFUSED(asi_find_slave(asi, "New"), UNKNOWN_NAME);

	/* A program that was written before points had names must not erase them. */
	DONE(asi_set_config(asi, &config, 0));
	DONE(asi_get_points(reader, 1, &points));
	ASSERT_STREQ("Old", points.name[ASI_POINT_INPUT_BIT]);

	strcpy(names.name[2][ASI_POINT_OUTPUT_CHANNEL + 3], "Old");
	DONE(asi_set_config_and_names(asi, &config, &names, 0));
	DONE(asi_get_points(reader, 1, &points));
	ASSERT_EQ(ASI_BIT(2), points.named);
}

TEST_HARNESS_MAIN
