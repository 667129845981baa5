// SPDX-License-Identifier: GPL-2.0-only
/* Tests that unload the modules: what each one pulls in, and the parameter restrict_netlink. */
#include <linux/netlink.h>
#include <sys/socket.h>

#include "harness.h"
#include "wire.h"

static void unload(void)
{
	asi_close(asi);
	rig_teardown();
	run("modprobe -a asi-vbg-can asi-user asi-gpio asi-iio");
	run("rmmod asi_gpio asi_iio asi_pci asi_spi asi_vbg_can asi_user asi_sim asi_card asi");
}

static void reload(const char *parameter)
{
	unload();
	run(text("modprobe asi %s", parameter));
	run("modprobe -a asi-sim asi-spi asi-pci");
}

/* Tries subscribing to events, each request and each dump. Returns how many were permitted. */
static int ways_to_look(void)
{
	static struct message message;
	static struct asi_config_op argument;
	int fd = wire_open(), ways = wire_try_subscribing(wire_open());

	for (int command = 1; command <= ASI_CMD_MONITOR; command++) {
		memset(&argument, 0, sizeof(argument));
		ways += wire_request(fd, command, &argument) != -EPERM;
	}
	for (int command = ASI_CMD_GET_INFO; command <= ASI_CMD_GET_COUNTERS; command++) {
		fd = wire_open();
		wire_begin(&message, command, NLM_F_DUMP);
		wire_send(fd, &message);
		ways += wire_receive(fd, &message) > 0 && message.head.nlmsg_type != NLMSG_ERROR;
	}
	return ways;
}

/* Returns the result of ways_to_look() for a process that runs as "nobody". */
static int ways_for_nobody(void)
{
	pid_t pid = child();

	if (!pid) {
		drop_root();
		_exit(ways_to_look());
	}
	return exit_code(pid);
}

CARD_TEST(netlink_can_be_closed_to_users_without_privilege)
{
	struct asi_status state = {};

	ASSERT_EQ(1 + 7 + 4, ways_for_nobody());
	reload("restrict_netlink=1");
	rig_setup();
	EXPECT_EQ(0, ways_for_nobody());
	EXPECT_EQ(0, wire_request(wire_open(), ASI_CMD_GET_STATUS, &state));
	EXPECT_TRUE(wire_try_subscribing(wire_open()));
	EXPECT_NE(0, sim_write(PARAMETERS, "restrict_netlink", "0"));
	reload("restrict_netlink=0");
}

static bool engine_is_loaded(void)
{
	FILE *symbols = fopen("/proc/kallsyms", "re");
	bool found = false;
	char row[512];

	while (symbols && !found && fgets(row, sizeof(row), symbols))
		found = strstr(row, " asi_engine_");
	if (symbols)
		fclose(symbols);
	return found;
}

CARD_TEST(only_the_drivers_of_the_card_load_the_engine)
{
	unload();
	run("modprobe asi-vbg-can");
	EXPECT_EQ(0, access("/sys/module/asi", F_OK));
	EXPECT_NE(0, access("/sys/module/asi_card", F_OK));
	EXPECT_FALSE(engine_is_loaded());
	EXPECT_EQ(0, access(PARAMETERS "/card_timeout_ms", W_OK));

	run("modprobe asi-spi");
	EXPECT_EQ(0, access("/sys/module/asi_card", F_OK));
	EXPECT_TRUE(engine_is_loaded());
	run("modprobe -a asi-sim asi-pci");
}

TEST_HARNESS_MAIN
