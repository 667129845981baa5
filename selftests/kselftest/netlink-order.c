// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests netlink requests that have to wait, the order in which they run, and dumps during which the
 * line changes.
 */
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "harness.h"
#include "wire.h"

#define KERNEL		"/proc/sys/kernel"
#define GATE		"/tmp/gate"
#define SLOW_MODPROBE	"/tmp/slow-modprobe"

static struct message message;

/* Sends a request, and does not wait for its answer. */
static void post(int fd, unsigned int command, const void *argument, int flags)
{
	wire_begin(&message, command, flags);
	wire_put_argument(&message, argument);
	wire_send(fd, &message);
}

/* Sends a request that sets the option min-cycle-us, by which the tests see what has run. */
static void post_cycle(int fd, u32 cycle_us, int flags)
{
	struct asi_options_op options = { .op.fields = ASI_FIELD_OPTION(ASI_OPTION_MIN_CYCLE_US) };

	options.options.value[ASI_OPTION_MIN_CYCLE_US] = cycle_us;
	post(fd, ASI_CMD_SET_OPTIONS, &options, flags);
}

static u32 cycle_now(void)
{
	static struct asi_config config;

	return asi_get_config(asi, &config, 0) ? 0 : config.options.value[ASI_OPTION_MIN_CYCLE_US];
}

static bool has_answer(int fd)
{
	return recv(fd, &message, sizeof(message), MSG_DONTWAIT | MSG_PEEK) > 0;
}

/*
 * Freezes the card, and starts a child whose master call then blocks. Every other change of the
 * line has to wait behind that call, until unblock().
 */
static pid_t block_changes(struct __test_metadata *_metadata)
{
	pid_t blocker;

	plug(1, "S-7.0");
	bear_long_stalls();
	online();
	set(sim.card, "faults", "frozen");
	blocker = child();
	if (!blocker)
		_exit(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0) != 7);
	UNTIL(is_in_state(blocker, 'D'));
	return blocker;
}

static void unblock(struct __test_metadata *_metadata, pid_t blocker)
{
	set(sim.card, "faults", "none");
	ASSERT_EQ(0, exit_code(blocker));
}

/* Sending returns before there is an answer, so no handler sleeps with netlink's locks taken. */
CARD_TEST(no_handler_waits_for_a_change)
{
	static const struct asi_config_op zeros;
	pid_t blocker = block_changes(_metadata);
	int fds[ASI_CMD_CALL + 1];

	for (int command = ASI_CMD_SET_CONFIG; command <= ASI_CMD_CALL; command++) {
		fds[command] = wire_open();
		post(fds[command], command, &zeros, NLM_F_ACK);
		ASSERT_EQ(command == ASI_CMD_GET_OPTIONS, has_answer(fds[command]))
			TH_LOG("command %d", command);
	}
	unblock(_metadata, blocker);
	for (int command = ASI_CMD_SET_CONFIG; command <= ASI_CMD_CALL; command++)
		ASSERT_NE(-EPROTO, wire_finish(fds[command], command, NULL));
}

CARD_TEST(no_handler_waits_for_a_module_to_be_loaded)
{
	const char *modprobe = strdup(sim_read(KERNEL, "modprobe"));
	struct asi_attachment attachment = { .driver = "none", .interface = "none", .node = 1 };
	FILE *script = fopen(SLOW_MODPROBE, "we");
	int fd = wire_open();

	fputs("#!/bin/sh\nread -r line <" GATE "\nexit 1\n", script);
	fclose(script);
	chmod(SLOW_MODPROBE, 0755);
	mkfifo(GATE, 0600);
	set(KERNEL, "modprobe", SLOW_MODPROBE);
	post(fd, ASI_CMD_ATTACH, &attachment, NLM_F_ACK);
	EXPECT_FALSE(has_answer(fd));
	close(open(GATE, O_WRONLY));
	set(KERNEL, "modprobe", "%s", modprobe);
	ASSERT_EQ(-EOPNOTSUPP, wire_finish(fd, ASI_CMD_ATTACH, NULL));
}

CARD_TEST(the_requests_of_a_socket_run_in_their_order)
{
	pid_t blocker = block_changes(_metadata);
	struct asi_options_op options = {};
	int fd = wire_open();

	for (u32 cycle_us = 2000; cycle_us <= 2300; cycle_us++)
		post_cycle(fd, cycle_us, 0);
	post(fd, ASI_CMD_GET_OPTIONS, &options, NLM_F_ACK);
	post_cycle(fd, 3000, NLM_F_ACK);
	ASSERT_FALSE(has_answer(fd));

	unblock(_metadata, blocker);
	ASSERT_EQ(0, wire_finish(fd, ASI_CMD_GET_OPTIONS, &options));
	ASSERT_EQ(2300, options.options.value[ASI_OPTION_MIN_CYCLE_US]);
	ASSERT_EQ(0, wire_finish(fd, ASI_CMD_SET_OPTIONS, NULL));
	ASSERT_EQ(3000, cycle_now());
}

/* A child sends a change and exits at once, or raises @signal. Returns its exit_code(). */
static int post_and_end(u32 cycle_us, int signal)
{
	pid_t pid = child();

	if (!pid) {
		post_cycle(wire_open(), cycle_us, 0);
		raise(signal);
		_exit(0);
	}
	return exit_code(pid);
}

CARD_TEST(a_change_outlives_its_program_unless_that_is_killed)
{
	pid_t blocker = block_changes(_metadata);
	u32 before;

	ASSERT_EQ(0, post_and_end(2000, 0));
	unblock(_metadata, blocker);
	UNTIL(cycle_now() == 2000);

	rig_setup();
	blocker = block_changes(_metadata);
	before = cycle_now();
	ASSERT_EQ(-SIGKILL, post_and_end(3000, SIGKILL));
	unblock(_metadata, blocker);
	cycles(20);
	ASSERT_EQ(before, cycle_now());
}

CARD_TEST(a_stop_outlives_even_a_program_that_is_killed)
{
	pid_t blocker = block_changes(_metadata), pid = child();

	if (!pid) {
		post(wire_open(), ASI_CMD_OFFLINE, &(struct asi_op){}, 0);
		raise(SIGKILL);
	}
	ASSERT_EQ(-SIGKILL, exit_code(pid));
	unblock(_metadata, blocker);
	UNTIL(flag(ASI_FLAG_OFFLINE));
}

CARD_TEST(requests_without_privilege_cannot_pile_up_behind_a_stalled_bus)
{
	struct asi_supply supply = {};
	pid_t pid;

	setenv("ASI_TEST_CARD", "spi", 1);
	rig_setup();
	bear_long_stalls();
	set(sim.card, "faults", "stall");
	pid = child();
	if (!pid) {
		int fd = wire_open(), taken = -1;

		drop_root();
		for (; !has_answer(fd) && taken < 1000; taken++)
			post(fd, ASI_CMD_GET_SUPPLY, &supply, NLM_F_ACK);
		_exit(taken != 256 || wire_finish(fd, 0, NULL) != -ENOBUFS);
	}
	ASSERT_EQ(0, exit_code(pid));
}

/* The first process of a new PID namespace has the number 1 there. */
CARD_TEST(a_request_that_has_waited_names_the_owner_in_its_own_namespace)
{
	struct asi_slave_info slave = { .address = 1 };
	int fd = wire_open();

	ASSERT_EQ(0, unshare(CLONE_NEWPID));
	if (!fork()) {
		asi_claim(asi, ASI_BIT(1), 0, 0);
		set_priority(1);
		post_cycle(fd, 2000, 0);
		_exit(wire_request(fd, ASI_CMD_GET_SLAVE, &slave) || slave.owner != 1);
	}
	ASSERT_LT(0, wait(&fd));
	ASSERT_EQ(0, fd);
}

/*
 * Starts a dump and returns its socket. The kernel builds the first datagram at once, and keeps it
 * small because this socket has never received anything. The rest is built as the test reads.
 */
static int begin_dump(unsigned int command)
{
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_GENERIC);

	close(wire_open());
	wire_begin(&message, command, NLM_F_DUMP);
	wire_send(fd, &message);
	return fd;
}

/* Reads a dump to its end. Returns whether the kernel has marked it with NLM_F_DUMP_INTR. */
static bool was_interrupted(int fd)
{
	bool interrupted = false, done = false;

	while (!done) {
		int size = wire_receive(fd, &message);

		for (const struct nlmsghdr *head = &message.head; NLMSG_OK(head, size);
		     head = NLMSG_NEXT(head, size)) {
			interrupted |= head->nlmsg_flags & NLM_F_DUMP_INTR;
			done |= head->nlmsg_type <= NLMSG_DONE;
		}
	}
	close(fd);
	return interrupted;
}

CARD_TEST(a_dump_of_addresses_says_if_what_they_stand_for_has_changed)
{
	const char *slave = plug(1, "S-7.0");
	int fd;

	online();
	fd = begin_dump(ASI_CMD_GET_SLAVE);
	set(slave, "inputs", "5");
	UNTIL(inputs().digital[1] == 5);
	ASSERT_FALSE(was_interrupted(fd));

	fd = begin_dump(ASI_CMD_GET_SLAVE);
	DONE(asi_adopt(asi, 0));
	ASSERT_TRUE(was_interrupted(fd));
	fd = begin_dump(ASI_CMD_GET_COUNTERS);
	DONE(asi_set_address(asi, 1, 31, 0));
	ASSERT_TRUE(was_interrupted(fd));
}

/* This needs counted time: by a real clock, so many lines would overload an emulated guest. */
COUNTED_TEST(a_dump_of_masters_says_if_one_has_come_or_gone)
{
	struct sim cards[20];
	int fd;

	for (unsigned int i = 0; i < ARRAY_SIZE(cards); i++) {
		ASSERT_EQ(NULL, sim_make_card(&cards[i], NULL, "virtual"));
		set(cards[i].card, "lines", "2");
		set(cards[i].card, "live", "1");
	}
	ASSERT_FALSE(was_interrupted(begin_dump(ASI_CMD_GET_STATUS)));
	for (int live = 0; live < 2; live++) {
		fd = begin_dump(ASI_CMD_GET_STATUS);
		set(cards[0].card, "live", "%d", live);
		ASSERT_TRUE(was_interrupted(fd));
	}
}

TEST_HARNESS_MAIN
