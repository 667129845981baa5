// SPDX-License-Identifier: GPL-2.0-only
/* Tests that each kind of waiting or running operation ends when its card is removed. */
#include <fcntl.h>
#include <poll.h>

#include "harness.h"
#include "rig-bridge.h"
#include "rig-gateway.h"
#include "wire.h"

enum { WAIT, EXCHANGE, READ, POLL, MAPPING, STRING, NETLINK_CTT2, DUMP, READDRESS, RESTART, CALLS };

static int dump_until_refused(void)
{
	static struct message message;
	int fd = wire_open(), size;

	for (;;) {
		const struct nlmsghdr *head = &message.head;

		wire_begin(&message, ASI_CMD_GET_SLAVE, NLM_F_DUMP);
		wire_send(fd, &message);
		do {
			size = wire_receive(fd, &message);
			for (head = &message.head; NLMSG_OK(head, size) &&
			     head->nlmsg_type > NLMSG_DONE;)
				head = NLMSG_NEXT(head, size);
			/*
			 * Pause between datagrams, so that the removal sometimes falls inside a
			 * dump.
			 */
			keep_waiting(0);
		} while (!NLMSG_OK(head, size));
		if (*(int *)NLMSG_DATA(head) < 0)
			return -*(int *)NLMSG_DATA(head);
	}
}

/*
 * Repeats one kind of operation until it reports that the master is gone. Returns 0 if it did so
 * correctly.
 */
static int block_in(int call, struct asi_claim *claim)
{
	struct asi_string string = { .address = 2, .type = 3, .length = ASI_STRING_MAX };
	struct pollfd polled = { .fd = asi_fd(asi) };
	struct asi_inputs in = {};
	struct asi_event event;
	int fd = wire_open(), result = 0;

	for (unsigned int round = 0; result >= 0 || errno != ENODEV; round++) {
		struct asi_ctt2 ctt2 = { .address = 3, .index = 2, .service = 1, .length = 200 };

		if (call == WAIT)
			result = asi_wait(asi, &in, -1);
		else if (call == EXCHANGE)
			result = asi_exchange(claim, &in, -1);
		else if (call == READ)
			result = (int)read(asi_fd(asi), &event, sizeof(event));
		else if (call == POLL)
			return poll(&polled, 1, -1) != 1 || !(polled.revents & POLLHUP);
		else if (call == MAPPING && flag(ASI_FLAG_GONE))
			return inputs().valid || inputs().las;
		else if (call == MAPPING)
			usleep(2000);
		else if (call == STRING)
			result = asi_transfer_string(asi, &string);
		else if (call == NETLINK_CTT2)
			errno = -(result = wire_request(fd, ASI_CMD_CTT2, &ctt2));
		else if (call == DUMP)
			return dump_until_refused() != ENODEV;
		else if (call == READDRESS)
			result = asi_set_address(asi, 8 + round % 2, 9 - round % 2, 0);
		else
			result = asi_master_call(asi, ASI_CALL_RESET, 4, 0, 0);
		if (result < 0 && errno != ENODEV)
			keep_waiting(0);
	}
	return 0;
}

static void remove_during_every_call(struct __test_metadata *_metadata, bool unplug)
{
	const char *device = card_device(), *driver = card_driver(), *slave = plug(1, "S-7.0");
	const char *analog = plug(5, "S-7.3.6");
	pid_t callers[CALLS];

	plug(2, "S-7.4.0");
	set(plug(3, "S-7.A.5"), "layout", "0");
	plug(4, "S-0.0");
	plug(8, "S-0.0");
	online();
	DONE(asi_watch(asi, ASI_BIT(1), 0));
	fcntl(asi_fd(asi), F_SETFL, 0);
	for (int call = 0; call < CALLS; call++) {
		callers[call] = child();
		if (!callers[call])
			_exit(block_in(call, call == EXCHANGE ? drive(0x22, 9, 0) : NULL));
	}
	/* A bridge runs one transfer at a time, and does not see into it. */
	UNTIL(get(slave, "outputs") && channel_at(analog, 3) && info(2).transfer_total &&
	      (info(3).transfer_done || is_gateway()));

	if (unplug)
		set("/dev", "rig-rig", "unplug");
	else if (is_bridged())
		DONE(gateway_detach(master_number(), ASI_OP_FORCE));
	else
		bind_driver(driver, "unbind", device);
	for (int call = 0; call < CALLS; call++) {
		ASSERT_EQ(0, exit_code(callers[call])) TH_LOG("call %d", call);
	}
	ASSERT_EQ(0, get(slave, "outputs") | channel_at(analog, 0) | channel_at(analog, 3));
	ASSERT_TRUE(flag(ASI_FLAG_GONE));
	REFUSED(asi_online(asi), GONE);
	REFUSED(asi_claim(asi, 2, 0, 0) ? 0 : -1, GONE);
}

LINE_TEST(unbinding_ends_every_call_after_safe_outputs)
{
	remove_during_every_call(_metadata, false);
}

/* The guest has no PCIe card afterwards, so this test must run last. */
CARD_TEST(hot_unplug_ends_every_call_after_safe_outputs)
{
	setenv("ASI_TEST_CARD", "pci", 1);
	rig_setup();
	remove_during_every_call(_metadata, true);
}

TEST_HARNESS_MAIN
