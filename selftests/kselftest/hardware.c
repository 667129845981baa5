// SPDX-License-Identifier: GPL-2.0-only
/* Cards that fail, and cards that go away. */
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <sys/klog.h>

#include "harness.h"
#include "wire.h"

#define LINE			ASI_ADDRESS_NONE
#define SYSLOG_READ_ALL		3
#define SYSLOG_CLEAR		5

static const char *driven_slave(struct asi_claim **claim)
{
	const char *slave = plug(1, "S-7.0");

	set(slave, "inputs", "6");
	online();
	*claim = drive(ASI_BIT(1), 9, 0);
	for (double since = now_s(); get(slave, "outputs") != 9 && keep_waiting(since);)
		;
	return slave;
}

/* Each snapshot either has the true input, or says that it has none. */
static bool only_the_truth(struct __test_metadata *_metadata)
{
	struct asi_event event;

	while (asi_events(asi, &event, 1, 0) == 1) {
		if (event.type == ASI_EVENT_INPUT)
			ASSERT_EQ(event.flags & ASI_EVENT_VALID ? 6 : 0, event.value);
	}
	return true;
}

LINE_TEST(a_failing_card_is_given_up_and_taken_back)
{
	static const char * const faults[] = {
		"all-ones", "all-zeros", "nonsense", "no-interrupt", "stuck-interrupt", "frozen",
	};
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);

	DONE(asi_watch(asi, ASI_BIT(1), 0));
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		u64 before = counter(LINE, ASI_COUNTER_MASTER_FAULTS);

		TH_LOG("%s", faults[i]);
		set(sim.card, "faults", "%s", faults[i]);
		UNTIL(flag(ASI_FLAG_MASTER_FAULT));
		ASSERT_EQ(0, inputs().valid);
		ASSERT_LT(before, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
		ASSERT_EQ(ASI_FAULT_MASTER, status().fault);
		if (strcmp(faults[i], "stuck-interrupt") != 0)
			REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0), MASTER_FAULT);
		/* No longer served, a card that still runs makes the outputs safe by itself. */
		if (strcmp(faults[i], "frozen") != 0)
			UNTIL(get(slave, "outputs") == 0);

		set(sim.card, "faults", "none");
		UNTIL(inputs().digital[1] == 6 && only_the_truth(_metadata));
		ASSERT_EQ(0, get(slave, "outputs"));
		DONE(asi_claim_acknowledge(claim));
		UNTIL(get(slave, "outputs") == 9);
	}
	ASSERT_EQ(9, get(slave, "ever_on"));
}

LINE_TEST(a_card_that_resets_itself_is_set_up_again)
{
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);

	set(sim.card, "reset", "1");
	UNTIL(claim_status(claim).held && inputs().digital[1] == 6);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(1, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(a_call_in_progress_ends_when_the_card_fails)
{
	plug(1, "S-7.0");
	online();
	set(sim.card, "faults", "frozen");
	REFUSED(asi_set_address(asi, 1, 2, 0), MASTER_FAULT);
	REFUSED(asi_online(asi), MASTER_FAULT);
	DONE(asi_offline(asi, 0));
}

LINE_TEST(the_cards_watchdog_gives_each_slave_its_failsafe)
{
	const char *off = plug(1, "S-7.A.E"), *value = plug(ASI_B(1), "S-7.A.E");
	const char *hold = plug(2, "S-7.0");
	struct change changes[64];
	struct asi_claim *claim;

	protect();
	set_failsafe(ASI_B(1), ASI_FAILSAFE_VALUE, 2, 0);
	set_failsafe(2, ASI_FAILSAFE_HOLD, 0, 0);
	claim = drive(inputs().las, 5, 0);
	UNTIL(get(value, "outputs") == 5 && get(off, "outputs") == 5 && get(hold, "outputs") == 5);
	set(sim.card, "faults", "ignores-host");
	UNTIL(get(off, "outputs") == 0 && get(value, "outputs") == 2);
	ASSERT_EQ(1, history(hold, changes));
	UNTIL(counter(LINE, ASI_COUNTER_HOST_WATCHDOGS) == 1);
	ASSERT_EQ(0, inputs().valid);

	set(sim.card, "faults", "none");
	UNTIL(flag(ASI_FLAG_CONFIG_OK));
	cycles(4);
	ASSERT_EQ(0, get(off, "outputs"));
	ASSERT_EQ(inputs().las, claim_status(claim).held);
}

static void bind_driver(const char *driver, const char *verb, const char *device)
{
	set(driver, verb, "%s", strrchr(device, '/') + 1);
}

LINE_TEST(what_is_not_a_card_is_not_probed)
{
	const char *device = card_device(), *driver = card_driver();

	bind_driver(driver, "unbind", device);
	for (int zeros = 0; zeros < 2; zeros++) {
		set(sim.card, "faults", zeros ? "all-zeros" : "all-ones");
		ASSERT_NE(0, sim_write(driver, "bind", strrchr(device, '/') + 1));
		ASSERT_EQ(-1, sim_master_of(&sim));
	}
	set(sim.card, "faults", "none");
	bind_driver(driver, "bind", device);
	rig_open();
	plug(1, "S-7.0");
	online();
	ASSERT_TRUE(active(1));
}

/* Only the SPI card has bits to flip, whichever card the other tests use. */
LINE_TEST(flipped_spi_bits_corrupt_nothing)
{
	struct change changes[64];
	struct asi_claim *claim;
	const char *slave;

	setenv("ASI_TEST_CARD", "spi", 1);
	rig_setup();
	slave = driven_slave(&claim);
	DONE(asi_watch(asi, ASI_BIT(1), 0));
	set(sim.card, "spi_error_ppm", "10000");
	UNTIL(counter(LINE, ASI_COUNTER_LINK_ERRORS) >= 10);
	ASSERT_EQ(1, history(slave, changes));
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));

	set(sim.card, "spi_error_ppm", "1000000");
	UNTIL(flag(ASI_FLAG_MASTER_FAULT) && get(slave, "outputs") == 0);
	set(sim.card, "spi_error_ppm", "0");
	UNTIL(inputs().digital[1] == 6 && only_the_truth(_metadata));
	ASSERT_EQ(9, get(slave, "ever_on"));
}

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
			for (head = &message.head; NLMSG_OK(head, size) && head->nlmsg_type > NLMSG_DONE;)
				head = NLMSG_NEXT(head, size);
			/* Long enough, now and then, for the master to go in the middle of it. */
			keep_waiting(0);
		} while (!NLMSG_OK(head, size));
		if (*(int *)NLMSG_DATA(head) < 0)
			return -*(int *)NLMSG_DATA(head);
	}
}

/* Make one kind of call until it says that the master is gone. Returns 0 then. */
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
	UNTIL(get(slave, "outputs") && channel_at(analog, 3) && info(2).transfer_done &&
	      info(3).transfer_done);

	if (unplug)
		set("/dev", "rig-rig", "unplug");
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

static bool slot_is_empty(void)
{
	glob_t slots;
	bool empty = false;

	glob("/sys/bus/pci/slots/*", 0, NULL, &slots);
	for (size_t i = 0; i < slots.gl_pathc; i++)
		empty |= !strcmp(sim_read(slots.gl_pathv[i], "adapter") ?: "", "0");
	globfree(&slots);
	return empty;
}

/* Only the PCIe card can be pulled, whichever card the other tests use. */
LINE_TEST(hot_unplug_ends_every_call_after_safe_outputs)
{
	const char *device;

	setenv("ASI_TEST_CARD", "pci", 1);
	rig_setup();
	device = card_device();
	remove_during_every_call(_metadata, true);
	UNTIL(slot_is_empty());

	set("/dev", "rig-rig", "plug");
	UNTIL(!sim_write(device, "driver_override", "asi-pci"));
	UNTIL(!sim_start_card(&sim));
	rig_open();
	online();
	ASSERT_TRUE(active(1));
}

LINE_TEST(suspend_sends_safe_outputs_first)
{
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);

	set("/sys/module/suspend/parameters", "pm_test_delay", "0");
	set("/sys/power", "pm_test", "devices");
	set("/sys/power", "state", "freeze");
	UNTIL(active(1));
	ASSERT_EQ(0, get(slave, "outputs"));
	/* They were sent, rather than left to the card's watchdog or to a reset on waking. */
	ASSERT_EQ(0, get(slave, "resets"));
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_HOST_WATCHDOGS));
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 9);
}

/* $ASI_FLAP_SECONDS of time on the wire; "make soak" asks for an hour. */
TEST_F_TIMEOUT(line, a_flapping_slave_leaves_the_log_alone, 3600)
{
	long long seconds = strtoll(getenv("ASI_FLAP_SECONDS") ?: "10", NULL, 10), end;
	const char *slave = plug(1, "S-7.0");
	char log[4096];

	plug(2, "S-0.0");
	protect();
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	set(sim.card, "speed", "100");
	klogctl(SYSLOG_CLEAR, NULL, 0);
	set(slave, "flap_ms", "900");
	for (end = get(sim.line, "time_us") + seconds * 1000000; get(sim.line, "time_us") < end;)
		cycles(100);
	ASSERT_LE(seconds / 3, counter(1, ASI_COUNTER_DROPOUTS));
	ASSERT_EQ(NULL, memmem(log, klogctl(SYSLOG_READ_ALL, log, sizeof(log)), "asi", 3));
}

TEST_HARNESS_MAIN
