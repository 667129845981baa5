// SPDX-License-Identifier: GPL-2.0-only
/* Tests restrict_netlink, a module parameter that can be set only when the module is loaded. */
#include <linux/netlink.h>
#include <sys/socket.h>

#include "harness.h"
#include "wire.h"

static void reload(const char *parameter)
{
	asi_close(asi);
	rig_teardown();
	run("modprobe asi-vbg-can");
	run("rmmod asi_pci asi_spi asi_vbg_can asi_sim asi_card asi");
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

TEST_HARNESS_MAIN
