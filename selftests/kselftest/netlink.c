// SPDX-License-Identifier: GPL-2.0-only
/* Tests the netlink family: its agreement with the ioctls, permissions, events and limits. */
#include <sched.h>

#include "harness.h"
#include "wire.h"

union argument {
	struct asi_op op;
	struct asi_info info;
	struct asi_status status;
	struct asi_slave_info slave_info;
	struct asi_counters counters;
	struct asi_config_op config;
	struct asi_options_op options;
	struct asi_mode_op mode;
	struct asi_slave_op slave;
	struct asi_list_op list;
	struct asi_parameter parameter;
	struct asi_readdress move;
	struct asi_id1 id1;
	struct asi_call call;
	struct asi_string string;
	struct asi_inverter inverter;
	struct asi_ctt2 ctt2;
	struct asi_monitor monitor;
	struct asi_points points;
};

/* A command, the reason that it is expected to end with, and its argument. */
#define STEP(name, why, ...)	{ ASI_CMD_##name, ASI_REASON_##why, { __VA_ARGS__ } }

static const struct step {
	int command, reason;
	union argument argument;
} steps[] = {
	STEP(GET_INFO, NONE), STEP(GET_SUPPLY, NONE), STEP(PAUSE, OFFLINE), STEP(ONLINE, NONE),
	STEP(SET_OPTIONS, NONE,
	     .options = { { .fields = BIT(1) | ASI_FIELD_LOS }, { 4, { 0, 1 } } }),
	STEP(SET_OPTIONS, BAD_VALUE, .options = { { .fields = BIT(9) } }),
	STEP(GET_OPTIONS, NONE), STEP(ADOPT, NONE),
	STEP(SET_SLAVE, NONE, .slave = { { .fields = ASI_FIELD_NAME | ASI_FIELD_FAILSAFE },
		{ .name = "Tür", .failsafe = 1, .failsafe_channel = { -1 } }, 1 }),
	STEP(NAME_POINTS, NONE, .points = { { .fields = 0x5 }, { "A", "", "Öl" }, .address = 1 }),
	STEP(NAME_POINTS, NAME_TAKEN, .points = { { .fields = 0x1 }, { "tür" }, .address = 2 }),
	STEP(GET_POINTS, NONE, .points = { .address = 1 }), STEP(GET_POINTS, BAD_ADDRESS),
	STEP(SET_LPS, NO_PROFILE, .list = { .slaves = 0x300 }),
	STEP(SET_LPS, NONE, .list = { .slaves = 0x1e }),
	STEP(WRITE_PARAMETER, NONE, .parameter = { .address = 1, .value = 5 }),
	STEP(WRITE_PARAMETER, NONE, .parameter = { { ASI_OP_STORE }, .address = 9, .value = 2 }),
	STEP(STORE_PARAMETERS, NONE),
	STEP(STRING, NONE, .string = { .address = 2, .type = 3, .length = 3, .data = { 1, 2, 4 } }),
	STEP(STRING, NONE, .string = { .address = 2, .type = 2 }),
	STEP(STRING, WRONG_PROFILE, .string = { .address = 1 }),
	STEP(INVERTER, NONE, .inverter = { .address = 2, .parameter = 1, .value = { 1, 2, 3, 4 } }),
	STEP(CTT2, NONE, .ctt2 = { .address = 3, .read_length = 5 }),
	STEP(CTT2, SLAVE_ERROR,
	     .ctt2 = { .address = 3, .service = 2, .index = 7, .read_length = 1 }),
	STEP(MONITOR, NONE, .monitor = { .address = 4 }),
	STEP(CALL, NONE, .call = { .address = 3, .call = ASI_CALL_READ_ID }),
	STEP(CALL, FORBIDDEN_CALL, .call = { .address = 1 }),
	STEP(WRITE_ID1, NONE, .id1 = { .address = 1, .value = 3 }),
	STEP(SET_ADDRESS, ADDRESS_TAKEN, .move = { .address = 1, .new_address = 2 }),
	STEP(SET_ADDRESS, NONE, .move = { .address = 1, .new_address = ASI_ADDRESS_NONE }),
	STEP(GET_SLAVE, NONE, .slave_info = { .address = 2 }),
	STEP(SET_MODE, NONE, .mode = { { ASI_OP_NO_RESTART }, ASI_MODE_PROTECTED }),
	STEP(ADOPT, WRONG_MODE), STEP(PAUSE, NONE), STEP(RESUME, NONE), STEP(ACKNOWLEDGE, NONE),
	STEP(GET_CONFIG, NONE), STEP(GET_STATUS, NONE), STEP(OFFLINE, NONE),
	STEP(RESET_COUNTERS, NONE), STEP(GET_COUNTERS, NONE, .counters = { .address = 2 }),
	STEP(SET_CONFIG, BAD_VALUE), STEP(GET_CONFIG, NONE, .op = { ASI_OP_DEFAULTS }),
	STEP(SET_CONFIG, NONE), STEP(GET_CONFIG, NONE),
};

static union argument results[2][ARRAY_SIZE(steps)];
static struct message message;

/* Clears the fields that differ between two runs, so that their results can be compared. */
static void forget_time(union argument *result, int command)
{
	if (command == ASI_CMD_GET_INFO)
		memset(result->info.parent, 0, sizeof(result->info.parent));
	if (command != ASI_CMD_GET_STATUS)
		return;
	result->status.cycle = 0;
	result->status.fault_time_ns = 0;
	result->status.event_sequence = 0;
	result->status.cycle_time_us = 0;
	result->status.cycle_time_min_us = 0;
	result->status.cycle_time_max_us = 0;
}

/* Runs all steps on a fresh line, by netlink or by ioctl, and keeps each result in results[]. */
static void walk(struct __test_metadata *_metadata, bool netlink)
{
	union argument *result = results[netlink];
	int fd;

	rig_create("speed", "20");
	fd = wire_open();
	plug(1, "S-7.0");
	plug(2, "S-7.4.0");
	set(plug(3, "S-7.A.5"), "layout", "0");
	set(plug(4, "S-7.F.F"), "diagnosis", "010200002104");
	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++, result++) {
		int command = steps[i].command, error;

		*result = steps[i].argument;
		if (command == ASI_CMD_SET_CONFIG && !steps[i].reason)
			result->config.config = result[-1].config.config;
		if (netlink)
			error = -wire_request(fd, command, result);
		else
			error = ioctl(asi_fd(asi), ioctl_of[command], result) ? errno : 0;
		ASSERT_EQ(steps[i].reason, result->op.reason) TH_LOG("step %u", i);
		ASSERT_EQ(!error, !steps[i].reason);
		if (netlink && error)
			ASSERT_STREQ(text("%s: %s", asi_reason_name(steps[i].reason),
					  asi_reason_message(steps[i].reason)), wire_extack);
		/* Keep the errno in a reserved byte, so that it is compared too. */
		result->op.reserved[0] = error;
		forget_time(result, command);
	}
}

CARD_TEST(ioctl_and_netlink_give_the_same_result_for_each_operation)
{
	u64 tried = 0;

	walk(_metadata, false);
	walk(_metadata, true);
	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, memcmp(&results[0][i].op, &results[1][i].op,
				    _IOC_SIZE(ioctl_of[steps[i].command])))
			TH_LOG("step %u, command %#x", i, steps[i].command);
		tried |= steps[i].reason ? 0 : ASI_BIT(steps[i].command);
	}
	ASSERT_EQ(ASI_BIT(LAST_OPERATION + 1) - 2, tried);
}

/*
 * Tries each command without privilege: those that only read must work, and the others fail with
 * EPERM. Returns the first command that does otherwise, or 0.
 */
static int try_everything(bool by_ioctl, int fd)
{
	for (int command = 1; command <= LAST_OPERATION; command++) {
		bool looks = only_looks(command);
		static union argument argument;
		int error;

		memset(&argument, 0, sizeof(argument));
		if (command == ASI_CMD_GET_POINTS)
			argument.points.address = 1;
		error = !by_ioctl ? -wire_request(fd, command, &argument) :
			ioctl(fd, ioctl_of[command], &argument) ? errno : 0;
		if (command == ASI_CMD_GET_SUPPLY && error == EOPNOTSUPP && !can(ASI_CAP_VOLTAGE))
			continue;
		if (error != (looks ? 0 : EPERM))
			return command;
	}
	return 0;
}

LINE_TEST(without_privilege_one_can_look_but_change_nothing)
{
	struct asi *reader = asi_open(text("asi%d", master_number()), ASI_READ_ONLY);
	u32 events = status().event_sequence;

	for (int own_namespace = 0; own_namespace < 2; own_namespace++) {
		pid_t pid = child();

		if (!pid) {
			drop_root();
			if (own_namespace && unshare(CLONE_NEWUSER))
				_exit(100);
			_exit(try_everything(false, wire_open()));
		}
		ASSERT_EQ(0, exit_code(pid));
	}
	ASSERT_EQ(0, try_everything(true, asi_fd(reader)));
	ASSERT_EQ(NULL, asi_claim(reader, ASI_BIT(1), 0, 0));
	ASSERT_EQ(EPERM, errno);
	DONE(asi_watch(reader, ASI_BIT(1), 0));
	ASSERT_EQ(events, status().event_sequence);
}

LINE_TEST(events_tell_every_change_in_sequence)
{
	const char *slave = plug(1, "S-7.0");
	int fd = wire_open();
	struct asi_status replayed, last;
	u32 types = 0;

	wire_subscribe(fd);
	replayed = status();
	protect();
	asi_release(drive(ASI_BIT(1), 1, 0));
	set(slave, "plugged", "0");
	plug(0, "S-8.0");
	UNTIL(status().auto_address == ASI_REASON_WRONG_PROFILE);
	DONE(asi_set_address(asi, 0, 9, 0));
	DONE(asi_reset_counters(asi, 0));
	last = status();

	while (replayed.event_sequence != last.event_sequence) {
		struct asi_notice notice = {};

		ASSERT_LT(0, wire_receive(fd, &message));
		if (wire_master_in(&message.head) != master_number())
			continue;
		wire_decode(&message.head, asi_notice_fields, &notice);
		ASSERT_EQ(++replayed.event_sequence, notice.sequence);
		types |= BIT(notice.type);
		if (notice.type == ASI_NOTICE_LIST) {
			ASSERT_EQ(replayed.list[notice.list] ^ notice.slaves, notice.changed);
			replayed.list[notice.list] = notice.slaves;
		} else if (notice.type == ASI_NOTICE_STATE) {
			replayed.flags = notice.flags;
		}
	}
	ASSERT_EQ(0, memcmp(replayed.list, last.list, sizeof(last.list)));
	ASSERT_EQ(last.flags, replayed.flags);
	ASSERT_EQ(BIT(ASI_NOTICE_CLAIM + 1) - BIT(ASI_NOTICE_STATE) -
		  (can(ASI_CAP_LATE_PARAMETERS) ? BIT(ASI_NOTICE_PARAMETER) : 0), types);
}

/*
 * Causes a burst of events, and asserts that a listener gets them all in order or gets ENOBUFS.
 * Returns whether it got ENOBUFS.
 */
static bool burst_overruns(struct __test_metadata *_metadata)
{
	u32 sequence = status().event_sequence, last;
	int fd = wire_open();

	wire_subscribe(fd);
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 1 });
	for (int i = 0; i < 600; i++)
		asi_reset_counters(asi, 0);
	sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){});
	last = status().event_sequence;

	while (sequence != last && wire_receive(fd, &message) > 0) {
		struct asi_notice notice = {};

		if (wire_master_in(&message.head) != master_number())
			continue;
		wire_decode(&message.head, asi_notice_fields, &notice);
		ASSERT_EQ(++sequence, notice.sequence);
	}
	ASSERT_TRUE(sequence == last || errno == ENOBUFS);
	close(fd);
	return sequence != last;
}

/*
 * The kernel's worker is made to share a CPU with the test, so that it cannot send events as fast
 * as the test causes them.
 */
CARD_TEST(a_listener_is_told_when_the_kernel_drops_events)
{
	const char *workers = "/sys/devices/virtual/workqueue";
	const char *cpus = strdup(sim_read(workers, "cpumask"));
	cpu_set_t first;

	CPU_ZERO(&first);
	CPU_SET(0, &first);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(first), &first));
	set(workers, "cpumask", "1");
	UNTIL(burst_overruns(_metadata));
	set(workers, "cpumask", "%s", cpus);
}

LINE_TEST(a_request_must_name_a_master_that_exists)
{
	static const int commands[] = { ASI_CMD_GET_STATUS, ASI_CMD_ONLINE, ASI_CMD_DETACH };
	int fd = wire_open_for(200);

	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++) {
		wire_begin(&message, commands[i], NLM_F_ACK);
		wire_send(fd, &message);
		ASSERT_EQ(-ENODEV, wire_finish(fd, 0, NULL));
		message.head.nlmsg_len = NLMSG_HDRLEN + GENL_HDRLEN;
		wire_send(fd, &message);
		ASSERT_EQ(-EINVAL, wire_finish(fd, 0, NULL));
		ASSERT_STREQ("invalid: the request names no master", wire_extack);
	}
}

static int send_one(int fd, int command, int type, const void *data, size_t size)
{
	wire_begin(&message, command, NLM_F_ACK);
	if (type)
		wire_put(&message, type, data, size);
	wire_send(fd, &message);
	return wire_finish(fd, command, NULL);
}

/*
 * Each bad attribute is added to a request that is otherwise valid, so that the attribute itself is
 * what the kernel refuses.
 */
LINE_TEST(no_attribute_of_any_length_or_value_does_harm)
{
	static const size_t sizes[] = { 0, 1, 2, 3, 4, 8, 63, 64, 65, 219, 220, 255, 256, 4000 };
	static struct asi_config before, after;
	static u8 ones[4000];
	int fd = wire_open();

	memset(ones, 0xff, sizeof(ones));
	DONE(asi_get_config(asi, &before, 0));
	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		int command = steps[i].command;

		asi_for_each_field(field, steps[i].reason ? NULL : asi_messages[command].request) {
			for (unsigned int n = 0; n < ARRAY_SIZE(sizes); n++) {
				if (command <= ASI_CMD_GET_COUNTERS ||
				    command == ASI_CMD_SET_CONFIG ||
				    (field->kind == ASI_KIND_PLAIN && sizes[n] == field->size) ||
				    field->kind == ASI_KIND_DATA)
					continue;
				wire_begin(&message, command, NLM_F_ACK);
				wire_put_argument(&message, &steps[i].argument);
				wire_put(&message, field->attribute, ones, sizes[n]);
				wire_send(fd, &message);
				ASSERT_GT(0, wire_finish(fd, command, NULL));
				ASSERT_STRNE("", wire_extack);
			}
		}
	}
	for (int type = ASI_A_OP_FLAGS; type <= ASI_A_MAX + 2; type++) {
		for (size_t size = 1; size <= 8; size *= 2) {
			ASSERT_GT(0, send_one(fd, ASI_CMD_ONLINE, type, ones, size));
			ASSERT_GT(0, send_one(fd, ASI_CMD_SET_CONFIG, type, ones, size));
			ASSERT_GT(0, send_one(fd, ASI_CMD_SET_SLAVE, type, ones, size));
		}
	}
	ASSERT_EQ(-EINVAL, send_one(fd, ASI_CMD_SET_MODE, 0, NULL, 0));
	ASSERT_EQ(-ENODEV, send_one(fd, ASI_CMD_GET_STATUS, ASI_A_MASTER, ones, 4));
	ASSERT_EQ(-EOPNOTSUPP, send_one(fd, ASI_CMD_EVENT, 0, NULL, 0));
	DONE(asi_get_config(asi, &after, 0));
	ASSERT_EQ(0, memcmp(&before, &after, sizeof(after)));
	ASSERT_TRUE(flag(ASI_FLAG_OFFLINE));
}

LINE_TEST(nests_and_data_are_checked_too)
{
	static const u8 addresses[] = { 0, 32, 64, 255 }, two = 2, write = 3;
	int fd = wire_open();
	struct nlattr *nest;

	for (unsigned int i = 0; i < ARRAY_SIZE(addresses); i++) {
		wire_begin(&message, ASI_CMD_SET_CONFIG, NLM_F_ACK);
		nest = wire_put(&message, ASI_A_SLAVE, NULL, 0);
		wire_put(&message, ASI_A_ADDRESS, &addresses[i], 1);
		wire_end_nest(&message, nest);
		wire_send(fd, &message);
		ASSERT_EQ(-EINVAL, wire_finish(fd, 0, NULL));
	}
	for (int type = 0; type <= ASI_OPTION_COUNT + 1; type++) {
		wire_begin(&message, ASI_CMD_SET_OPTIONS, NLM_F_ACK);
		nest = wire_put(&message, ASI_A_OPTIONS, NULL, 0);
		wire_put(&message, type, NULL, type % (ASI_OPTION_COUNT + 1) ? 8 : 4);
		wire_end_nest(&message, nest);
		wire_send(fd, &message);
		ASSERT_EQ(-EINVAL, wire_finish(fd, 0, NULL));
	}
	for (size_t size = 222; size < 30000; size *= 4) {
		wire_begin(&message, ASI_CMD_STRING, NLM_F_ACK);
		wire_put(&message, ASI_A_ADDRESS, &two, 1);
		wire_put(&message, ASI_A_STRING_TYPE, &write, 1);
		wire_put(&message, ASI_A_DATA, NULL, size);
		wire_send(fd, &message);
		ASSERT_EQ(-EMSGSIZE, wire_finish(fd, 0, NULL));
	}
}

/* Sending returns at once: the handler does not sleep, and so keeps none of netlink's locks. */
CARD_TEST(a_transfer_delays_nobody_and_ends_with_its_socket)
{
	struct asi_string write = { .address = 1, .type = 3, .length = ASI_STRING_MAX };
	const char *slave = plug(1, "S-7.4.0");
	struct asi_status meanwhile = {};
	int fd = wire_open(), other = wire_open();

	online();
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	wire_begin(&message, ASI_CMD_STRING, NLM_F_ACK);
	wire_put_argument(&message, &write);
	wire_send(fd, &message);
	UNTIL(info(1).transfer_done);
	ASSERT_EQ(0, wire_request(other, ASI_CMD_GET_STATUS, &meanwhile));
	ASSERT_EQ(ASI_BIT(1), meanwhile.list[ASI_LIST_LAS]);
	close(other);
	cycles(20);
	ASSERT_LT(0, info(1).transfer_total);

	close(fd);
	UNTIL(!info(1).transfer_total && get(slave, "parameter") == 15);
	ASSERT_STREQ("", sim_read(slave, "parameters"));
}

TEST_HARNESS_MAIN
