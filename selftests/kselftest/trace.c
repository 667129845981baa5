// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests ASI_IOC_TRACE: its queue, its losses and its limits. selftests/diagnosis compares the calls
 * with the simulator's record of the wire.
 */
#include <asi/netlink.h>
#include <fcntl.h>
#include <poll.h>

#include "harness.h"

#define MOST_TRACES	8

static struct asi_trace_record record;

/* Takes the next record if there is one. */
static bool take(int fd)
{
	return read(fd, &record, sizeof(record)) == sizeof(record);
}

/* Takes records up to the next of this type. Returns false if there is none yet. */
static bool find(int fd, enum asi_trace_type type)
{
	while (take(fd)) {
		if (record.type == type)
			return true;
	}
	return false;
}

static bool find_event(int fd, enum asi_notice_type type)
{
	while (find(fd, ASI_TRACE_EVENT)) {
		if (record.body.event.type == type)
			return true;
	}
	return false;
}

static bool find_loss(int fd, enum asi_loss_cause cause)
{
	while (find(fd, ASI_TRACE_LOSS)) {
		if (record.body.loss.cause == cause)
			return true;
	}
	return false;
}

/* Returns the record's call to @address that has all of @flags, or NULL. */
static const struct asi_trace_call *call_to(unsigned int address, u8 flags)
{
	for (unsigned int i = 0; record.type == ASI_TRACE_CYCLE && i < record.count; i++) {
		const struct asi_trace_call *call = &record.body.call[i];

		if (call->address == address && (call->flags & flags) == flags)
			return call;
	}
	return NULL;
}

static bool find_call(int fd, unsigned int address, u8 flags)
{
	while (take(fd)) {
		if (call_to(address, flags))
			return true;
	}
	return false;
}

static short polled(int fd)
{
	struct pollfd watched = { .fd = fd, .events = POLLIN };

	poll(&watched, 1, 0);
	return watched.revents;
}

static int trace_all(void)
{
	return asi_trace(asi, ASI_TRACE_MAX_DEPTH, 0, 0);
}

CARD_TEST(a_user_who_may_only_read_sees_each_call)
{
	const char *slave = plug(ASI_B(3), "S-7.A.E");
	struct asi *looking = asi_open(text("asi%d", master_number()), ASI_READ_ONLY);
	const struct asi_trace_call *call;
	int fd;

	set(slave, "inputs", "9");
	online();
	drive(ASI_BIT(ASI_B(3)), 5, 0);
	UNTIL(get(slave, "outputs") == 5);
	cycles(2);
	ASSERT_EQ(0, seteuid(NOBODY));
	DONE(fd = asi_trace(looking, 0, 0, 0));
	ASSERT_EQ(0, seteuid(0));
	asi_close(looking);
	ASSERT_EQ(FD_CLOEXEC, fcntl(fd, F_GETFD));

	UNTIL(find_call(fd, ASI_B(3), ASI_TRACE_CYCLIC));
	call = call_to(ASI_B(3), ASI_TRACE_CYCLIC);
	ASSERT_EQ(0, memcmp(call, &(struct asi_trace_call){
		.ago_us = 156, .address = ASI_B(3), .call = ASI_CALL_DATA, .value = 2, .reply = 9,
		.outcome = ASI_OUTCOME_GOOD, .flags = ASI_TRACE_CYCLIC, .output_bits = 7,
		.input_bits = 0xf }, sizeof(*call)));
	ASSERT_EQ(NULL, memchr_inv(call + 1, 0, (u8 *)(&record + 1) - (u8 *)(call + 1)));
	ASSERT_EQ(NULL, memchr_inv(record.reserved, 0, sizeof(record.reserved)));
}

LINE_TEST(every_master_gives_its_events_and_says_whether_it_gives_calls)
{
	const char *slave = plug(5, "S-7.0");
	int fd;

	protect();
	ASSERT_EQ(!is_gateway(), can(ASI_CAP_TRACE));
	if (is_gateway()) {
		REFUSED(trace_all(), UNSUPPORTED);
	} else {
		DONE(trace_all());
	}
	DONE(fd = asi_trace(asi, 0, 0, ASI_OP_EVENTS_ONLY));
	set(slave, "plugged", "0");
	UNTIL(take(fd));
	ASSERT_EQ(ASI_TRACE_EVENT, record.type);
	while (record.body.event.type != ASI_NOTICE_LIST ||
	       record.body.event.list != ASI_LIST_LAS) {
		UNTIL(take(fd));
		ASSERT_EQ(ASI_TRACE_EVENT, record.type);
	}
	ASSERT_EQ(ASI_BIT(5), record.body.event.changed);
	ASSERT_EQ(0, record.body.event.slaves);
}

LINE_TEST(bad_requests_and_a_ninth_trace_are_refused)
{
	struct asi_trace_request request = { .op.flags = ASI_OP_EVENTS_ONLY, .reserved[19] = 1 };
	int fd = -1;

	ASSERT_EQ(-1, ioctl(asi_fd(asi), ASI_IOC_TRACE, &request));
	ASSERT_EQ(ASI_REASON_INVALID, request.op.reason);
	REFUSED(asi_trace(asi, 0, 0, ASI_OP_FORCE), INVALID);
	REFUSED(asi_trace(asi, ASI_TRACE_MAX_DEPTH + 1, 0, ASI_OP_EVENTS_ONLY), BAD_VALUE);
	REFUSED(asi_trace(asi, 16, 17, ASI_OP_EVENTS_ONLY), BAD_VALUE);
	for (int i = 0; i < MOST_TRACES; i++)
		DONE(fd = asi_trace(asi, 1, 1, ASI_OP_EVENTS_ONLY));
	REFUSED(asi_trace(asi, 0, 0, ASI_OP_EVENTS_ONLY), TOO_MANY);
	if (!is_gateway()) {
		DONE(asi_trace(asi, 0, 0, 0));
	}
	close(fd);
	ASSERT_EQ(fd, asi_trace(asi, 0, 0, ASI_OP_EVENTS_ONLY));
	ASSERT_EQ(-1, read(fd, &record, sizeof(record) - 1));
	ASSERT_EQ(EINVAL, errno);
	ASSERT_FALSE(take(fd));
	ASSERT_EQ(EAGAIN, errno);
}

struct account {
	u64 cycles, events, lost[ASI_LOSS_NO_CONTACT + 1];
};

/* Empties the queue, and adds up what it had and what it says is missing. */
static void settle(int fd, struct account *account)
{
	while (take(fd)) {
		account->cycles += record.type == ASI_TRACE_CYCLE;
		account->events += record.type == ASI_TRACE_EVENT;
		if (record.type != ASI_TRACE_LOSS)
			continue;
		account->cycles += record.body.loss.cycles;
		account->events += record.body.loss.events;
		account->lost[record.body.loss.cause]++;
	}
}

/* The line is offline at the end, so no later record could bring the news of the last loss. */
CARD_TEST(a_slow_reader_is_told_exactly_what_it_has_lost_and_disturbs_nobody)
{
	struct account slow = {}, quick = {};
	int small, large;

	plug(1, "S-7.0");
	DONE(small = asi_trace(asi, 8, 0, 0));
	DONE(large = trace_all());
	online();
	for (int round = 0; round < 5; round++) {
		cycles(30);
		settle(small, &slow);
		settle(large, &quick);
	}
	cycles(30);
	DONE(asi_offline(asi, 0));
	bind_driver(card_driver(), "unbind", card_device());
	settle(small, &slow);
	settle(large, &quick);
	ASSERT_LE(6, slow.lost[ASI_LOSS_OVERRUN]);
	ASSERT_EQ(0, quick.lost[ASI_LOSS_OVERRUN]);
	ASSERT_EQ(quick.cycles, slow.cycles);
	ASSERT_EQ(quick.events, slow.events);
}

CARD_TEST(each_cycle_is_either_there_or_counted_as_missed)
{
	u64 next = 0, missed = 0;
	int fd;

	plug(1, "S-7.0");
	online();
	DONE(fd = trace_all());
	UNTIL(find(fd, ASI_TRACE_CYCLE));
	next = record.cycle + 1;
	set(sim.card, "missed_ppm", "200000");
	while (missed < 20) {
		UNTIL(take(fd));
		if (record.type == ASI_TRACE_LOSS) {
			ASSERT_EQ(ASI_LOSS_MISSED, record.body.loss.cause);
			missed += record.body.loss.cycles;
			next += record.body.loss.cycles;
		} else if (record.type == ASI_TRACE_CYCLE) {
			ASSERT_EQ(next++, record.cycle);
		}
	}
}

CARD_TEST(a_master_fault_leaves_a_gap_that_is_marked)
{
	int fd;

	plug(1, "S-7.0");
	online();
	DONE(fd = trace_all());
	set(sim.card, "faults", "all-ones");
	UNTIL(find_event(fd, ASI_NOTICE_FAULT));
	ASSERT_EQ(ASI_FAULT_MASTER, record.body.event.fault);
	ASSERT_EQ(0, record.body.event.slaves);
	set(sim.card, "faults", "none");
	UNTIL(find_loss(fd, ASI_LOSS_NO_CONTACT));
	UNTIL(find_call(fd, 1, ASI_TRACE_CYCLIC));
}

CARD_TEST(the_reader_is_woken_at_the_watermark_and_may_read_before)
{
	struct asi_trace_record records[64];
	int patient, eager;

	plug(1, "S-7.0");
	DONE(patient = asi_trace(asi, ASI_TRACE_MAX_DEPTH, ASI_TRACE_MAX_DEPTH, 0));
	DONE(eager = asi_trace(asi, 0, 40, 0));
	ASSERT_EQ(0, polled(eager));
	online();
	ASSERT_EQ(0, fcntl(eager, F_SETFL, 0));
	ASSERT_LE(40 * sizeof(record), read(eager, records, sizeof(records)));
	ASSERT_EQ(0, polled(patient));
	ASSERT_TRUE(take(patient));
	UNTIL(polled(eager) == POLLIN);
}

CARD_TEST(a_removal_wakes_the_reader_and_ends_the_trace_after_its_last_record)
{
	int fd = asi_trace(asi, 0, ASI_TRACE_DEFAULT_DEPTH, ASI_OP_EVENTS_ONLY);
	pid_t reader = child();

	if (!reader) {
		fcntl(fd, F_SETFL, 0);
		_exit(!find_event(fd, ASI_NOTICE_REMOVED) || take(fd) || errno != ENODEV);
	}
	UNTIL(is_in_state(reader, 'S'));
	bind_driver(card_driver(), "unbind", card_device());
	ASSERT_EQ(0, exit_code(reader));
	ASSERT_TRUE(polled(fd) & POLLHUP);
	REFUSED(trace_all(), GONE);
}

/* The card ignores the host, and so never gets the second fail-safe value. */
COUNTED_TEST(a_watchdog_call_is_unsure_only_if_its_value_has_just_changed)
{
	const char *early = plug(1, "S-7.0"), *late = plug(2, "S-7.0");
	int fd;

	protect();
	drive(inputs().las, 0xf, 0);
	DONE(fd = trace_all());
	cycles(2);
	set_failsafe(1, ASI_FAILSAFE_VALUE, 3, 0);
	cycles(500);
	set(sim.card, "faults", "ignores-host");
	set_failsafe(2, ASI_FAILSAFE_VALUE, 3, 0);

	UNTIL(find_call(fd, 2, ASI_TRACE_WATCHDOG));
	ASSERT_EQ(3, get(early, "outputs"));
	ASSERT_EQ(0, get(late, "outputs"));
	ASSERT_EQ(0xc, call_to(1, ASI_TRACE_WATCHDOG)->value);
	ASSERT_EQ(NULL, call_to(1, ASI_TRACE_UNSURE));
	ASSERT_NE(NULL, call_to(2, ASI_TRACE_UNSURE));
}

TEST_HARNESS_MAIN
