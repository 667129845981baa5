// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests claims, and the ways in which their owners can fail. The tests check what the simulated
 * slave really outputs.
 */
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "harness.h"

#define WATCHDOG_MS	400

/* Plugs in a slave with four inputs and four outputs, and starts the line. */
static const char *running(unsigned int address)
{
	const char *slave = plug(address, "S-7.0");

	online();
	return slave;
}

LINE_TEST(two_programs_share_a_line_but_not_a_slave)
{
	const char *one = plug(1, "S-7.0"), *two = running(2);
	pid_t first = owner(ASI_BIT(1), 5, LONG_WATCHDOG);

	owner(ASI_BIT(2), 10, LONG_WATCHDOG);
	UNTIL(get(one, "outputs") == 5 && get(two, "outputs") == 10);
	ASSERT_EQ(NULL, asi_claim(asi, ASI_BIT(1) | ASI_BIT(3), 0, 0));
	ASSERT_EQ(EBUSY, errno);
	ASSERT_EQ(ASI_REASON_CLAIMED, asi_reason());
	ASSERT_EQ(1, asi_culprit());
	ASSERT_EQ(first, info(1).owner);
	ASSERT_EQ(ASI_BIT(1) | ASI_BIT(2), list(ASI_LIST_CLAIMED));

	end(first);
	UNTIL(get(one, "outputs") == 0);
	ASSERT_EQ(10, get(two, "outputs"));
	ASSERT_EQ(10, get(two, "ever_on"));
}

LINE_TEST(outputs_go_off_within_two_cycles_of_a_kill)
{
	const char *slave = running(1);
	pid_t pid = owner(ASI_BIT(1), 15, LONG_WATCHDOG);
	long long released;

	UNTIL(get(slave, "outputs") == 15);
	end(pid);
	released = (long long)inputs().cycle;
	cycles(3);
	ASSERT_EQ(0, get(slave, "outputs"));
	if (can(ASI_CAP_CYCLE_INTERRUPT))
		ASSERT_GE(released + 2, last_change(slave).cycle);

	owner(ASI_BIT(1), 3, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 3);
}

LINE_TEST(outputs_go_off_when_the_owner_exits)
{
	const char *slave = running(1);
	pid_t pid = child();

	if (!pid) {
		drive(ASI_BIT(1), 15, 0);
		cycles(4);
		_exit(0);
	}
	ASSERT_EQ(0, exit_code(pid));
	cycles(3);
	ASSERT_EQ(15, get(slave, "ever_on"));
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(a_stopped_owner_trips_and_stays_tripped)
{
	const char *slave = plug(1, "S-7.0"), *other = running(2);
	pid_t pid = owner(ASI_BIT(1), 15, WATCHDOG_MS);

	drive(ASI_BIT(2), 6, 0);
	UNTIL(get(slave, "outputs") == 15);
	kill(pid, SIGSTOP);
	UNTIL(get(slave, "outputs") == 0);
	set(slave, "ever_on", "0");
	kill(pid, SIGCONT);
	ASSERT_EQ(ASI_REASON_TRIPPED, exit_code(pid));
	cycles(4);
	ASSERT_EQ(0, get(slave, "ever_on"));
	ASSERT_EQ(6, get(other, "outputs"));
	ASSERT_EQ(1, counter(ASI_ADDRESS_NONE, ASI_COUNTER_CLAIM_WATCHDOGS));
}

LINE_TEST(a_hung_owner_needs_an_acknowledgment_and_a_new_commit)
{
	const char *slave = running(1);
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(1), WATCHDOG_MS, 0);
	double committed = now_s();
	long long tripped;
	u32 refused;

	commit_all(claim, 15);
	UNTIL(claim_status(claim).state == ASI_CLAIM_TRIPPED);
	tripped = (long long)inputs().cycle;
	ASSERT_LE(WATCHDOG_MS, (int)(1000 * (now_s() - committed)));
	cycles(3);
	ASSERT_EQ(15, get(slave, "ever_on"));
	ASSERT_EQ(0, last_change(slave).digital);
	if (can(ASI_CAP_CYCLE_INTERRUPT))
		ASSERT_GE(tripped + 2, last_change(slave).cycle);

	set(slave, "ever_on", "0");
	DONE(asi_acknowledge(asi));
	refused = asi_commit(claim);
	cycles(4);
	ASSERT_NE(refused, claim_status(claim).sent_commit);
	asi_commit(claim);
	DONE(asi_claim_acknowledge(claim));
	cycles(4);
	ASSERT_EQ(0, get(slave, "ever_on"));
	commit_all(claim, 2);
	UNTIL(get(slave, "ever_on") == 2);
}

LINE_TEST(the_watchdog_is_200_ms_unless_set)
{
	const char *slave = running(1);
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(1), 0, 0);
	double committed = now_s();

	commit_all(claim, 1);
	UNTIL(claim_status(claim).state == ASI_CLAIM_TRIPPED);
	ASSERT_LE(200, (int)(1000 * (now_s() - committed)));
	UNTIL(get(slave, "outputs") == 0);
}

/* The kernel checks the watchdogs before each snapshot, so a slow guest passes this too. */
LINE_TEST(no_snapshot_after_the_deadline_finds_the_claim_running)
{
	struct asi_claim *claim;
	struct asi_inputs in = {};
	double deadline;

	running(1);
	claim = asi_claim(asi, ASI_BIT(1), WATCHDOG_MS, 0);
	commit_all(claim, 15);
	UNTIL(claim_status(claim).state != ASI_CLAIM_WAITING);
	deadline = now_s() + WATCHDOG_MS / 1e3;
	while ((double)in.time_ns / 1e9 <= deadline)
		DONE(asi_wait(asi, &in, 1000 * PATIENCE_S));
	ASSERT_EQ(ASI_CLAIM_TRIPPED, claim_status(claim).state);
}

/* The test process stands for a stray child: it keeps the claim open, and never commits again. */
LINE_TEST(a_stray_child_cannot_keep_the_slaves)
{
	const char *slave = running(1);
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(1), WATCHDOG_MS, 0);
	struct asi_inputs in = {};
	pid_t pid;

	ASSERT_EQ(FD_CLOEXEC, fcntl(asi_claim_fd(claim), F_GETFD));
	commit_all(claim, 15);
	pid = child();
	if (!pid)
		_exit(asi_commit(claim) ? 0 : asi_reason());
	ASSERT_EQ(ASI_REASON_FORKED, exit_code(pid));
	UNTIL(claim_status(claim).state == ASI_CLAIM_TRIPPED);

	owner(ASI_BIT(1), 1, LONG_WATCHDOG);
	UNTIL(get(slave, "outputs") == 1);
	REFUSED(asi_claim_acknowledge(claim), REVOKED);
	REFUSED(asi_exchange(claim, &in, 0), REVOKED);
	asi_release(claim);
	cycles(4);
	ASSERT_EQ(1, get(slave, "outputs"));
}

LINE_TEST(a_stray_child_cannot_keep_an_unarmed_claim)
{
	const char *slave = running(1);
	int life[2];
	pid_t pid;
	char byte;

	ASSERT_EQ(0, pipe(life));
	pid = child();
	if (!pid) {
		close(life[1]);
		if (!asi_claim(asi, ASI_BIT(1), 0, 0))
			_exit(1);
		_exit(fork() ? 0 : (int)read(life[0], &byte, 1));
	}
	ASSERT_EQ(0, exit_code(pid));
	ASSERT_EQ(ASI_BIT(1), list(ASI_LIST_CLAIMED));
	drive(ASI_BIT(1), 4, 0);
	UNTIL(get(slave, "outputs") == 4);
}

static void *sleep_for_ever(void *unused)
{
	for (;;)
		pause();
	return NULL;
}

LINE_TEST(a_program_whose_first_thread_has_ended_keeps_an_unarmed_claim)
{
	pid_t pid = child();
	pthread_t thread;

	if (!pid) {
		if (!asi_claim(asi, ASI_BIT(1), 0, 0) ||
		    pthread_create(&thread, NULL, sleep_for_ever, NULL))
			_exit(1);
		syscall(SYS_exit, 0);
	}
	UNTIL(is_in_state(pid, 'Z'));
	REFUSED(asi_claim(asi, ASI_BIT(1), 0, 0) ? 0 : -1, CLAIMED);
	end(pid);
}

LINE_TEST(closing_releases_although_the_mapping_stays)
{
	const char *slave = running(1);
	struct asi_claim *claim = drive(ASI_BIT(1), 15, 0);

	UNTIL(get(slave, "outputs") == 15);
	close(asi_claim_fd(claim));
	ASSERT_EQ(ASI_CLAIM_RELEASED, claim_status(claim).state);
	for (int i = 0; i < 3; i++) {
		asi_commit(claim);
		cycles(1);
	}
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(0, list(ASI_LIST_CLAIMED));
}

/* Does the first @steps of opening, claiming, mapping, writing and committing, and is killed. */
static void set_up_and_die(int steps)
{
	struct asi_claim_request request = { .slaves = ASI_BIT(1) };
	struct asi_output_map *map = NULL;

	for (int step = 0; step < steps; step++) {
		if (step == 0)
			rig_open();
		else if (step == 1)
			ioctl(asi_fd(asi), ASI_IOC_CLAIM, &request);
		else if (step == 2)
			map = mmap(NULL, ASI_MAP_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED,
				   request.fd,
				   ASI_MAP_OUTPUTS);
		else if (step == 3)
			map->buffer[0].outputs.digital[1] = 15;
		else
			map->mailbox = ASI_MAILBOX_FRESH;
		cycles(3);
	}
	raise(SIGKILL);
}

LINE_TEST(killed_after_any_step_a_program_leaves_nothing_on)
{
	const char *slave = running(1);

	for (int steps = 1; steps <= 5; steps++) {
		pid_t pid = child();

		if (!pid)
			set_up_and_die(steps);
		ASSERT_EQ(-SIGKILL, exit_code(pid));
		cycles(3);
		ASSERT_EQ(0, get(slave, "outputs"));
		ASSERT_EQ(steps == 5 ? 15 : 0, get(slave, "ever_on"));
		ASSERT_EQ(0, list(ASI_LIST_CLAIMED));
	}
}

LINE_TEST(scribbling_reaches_only_ones_own_slaves)
{
	const char *own = plug(1, "S-7.0"), *free_one = plug(2, "S-7.0"), *other = running(3);
	struct asi_claim *claim = drive(ASI_BIT(1), 0, 0);
	u8 *map = mmap(NULL, ASI_MAP_SIZE, PROT_WRITE, MAP_SHARED, asi_claim_fd(claim),
		       ASI_MAP_OUTPUTS);
	unsigned int seed = 1;

	ASSERT_NE(MAP_FAILED, map);
	drive(ASI_BIT(3), 2, 0);
	for (int round = 0; round < 100; round++) {
		for (int i = 0; i < ASI_MAP_SIZE; i++)
			map[i] = rand_r(&seed);
		cycles(1);
	}
	ASSERT_NE(0, get(own, "ever_on"));
	ASSERT_EQ(0, get(free_one, "ever_on"));
	ASSERT_EQ(2, get(other, "ever_on"));
	asi_release(claim);
	UNTIL(get(own, "outputs") == 0);
}

/* The mailbox's buffer index has two bits, but there are only three buffers. */
LINE_TEST(a_commit_of_a_buffer_that_does_not_exist_is_ignored)
{
	const char *slave = running(1);
	struct asi_claim *claim = drive(ASI_BIT(1), 5, 0);
	struct asi_output_map *map = mmap(NULL, ASI_MAP_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED,
					  asi_claim_fd(claim), ASI_MAP_OUTPUTS);
	u32 sent;

	ASSERT_NE(MAP_FAILED, map);
	UNTIL(get(slave, "outputs") == 5 && claim_status(claim).sent_commit);
	sent = claim_status(claim).sent_commit;
	map->mailbox = ASI_MAILBOX_FRESH | ARRAY_SIZE(map->buffer);
	cycles(4);
	ASSERT_EQ(5, get(slave, "outputs"));
	ASSERT_EQ(sent, claim_status(claim).sent_commit);
}

CARD_TEST(a_lost_switching_off_is_delivered_later)
{
	const char *slave = running(1);
	struct asi_claim *claim = drive(ASI_BIT(1), 15, 0);

	UNTIL(get(slave, "outputs") == 15);
	set(slave, "lose_calls", "4");
	asi_release(claim);
	UNTIL(get(slave, "outputs") == 0);
	ASSERT_EQ(0, get(slave, "lose_calls"));
	ASSERT_EQ(0, counter(1, ASI_COUNTER_DROPOUTS));

	/*
	 * The outputs must also go off if the lost calls are the last before the line goes offline,
	 * and if the slave misses every all-off call.
	 */
	for (int lost = 4; lost <= 400; lost *= 100) {
		claim = drive(ASI_BIT(1), 15, 0);
		UNTIL(get(slave, "outputs") == 15);
		set(slave, "lose_calls", "%d", lost);
		DONE(asi_offline(asi, 0));
		ASSERT_EQ(0, get(slave, "outputs"));
		asi_release(claim);
		set(slave, "lose_calls", "0");
		online();
	}
}

LINE_TEST(a_slave_that_hears_but_does_not_answer_is_switched_off)
{
	const char *slave = running(1);

	drive(ASI_BIT(1), 15, 0);
	UNTIL(get(slave, "outputs") == 15);
	set(slave, "faults", "mute");
	UNTIL(!active(1) && get(slave, "outputs") == 0);
}

LINE_TEST(failsafe_is_off_a_value_or_hold)
{
	const char *off = plug(1, "S-7.0"), *value = plug(2, "S-7.0"), *hold = plug(3, "S-7.0");
	struct asi_claim *claim;

	protect();
	set_failsafe(2, ASI_FAILSAFE_VALUE, 9, 0);
	set_failsafe(3, ASI_FAILSAFE_HOLD, 0, 0);
	claim = drive(ASI_BIT(1) | ASI_BIT(2) | ASI_BIT(3), 6, 0);
	UNTIL(get(hold, "outputs") == 6 && get(value, "outputs") == 6);
	asi_release(claim);
	cycles(3);
	ASSERT_EQ(0, get(off, "outputs"));
	ASSERT_EQ(9, get(value, "outputs"));
	ASSERT_EQ(6, get(hold, "outputs"));

	set(hold, "plugged", "0");
	UNTIL(!active(3));
	set(hold, "plugged", "1");
	UNTIL(active(3));
	cycles(3);
	ASSERT_EQ(0, get(hold, "outputs"));
}

LINE_TEST(only_a_projected_slave_can_have_a_value_or_hold)
{
	struct asi_slave_config value = { .failsafe = ASI_FAILSAFE_VALUE, .failsafe_digital = 9 };
	struct asi_slave_config hold = { .failsafe = ASI_FAILSAFE_HOLD };
	const char *slave = running(1);

	REFUSED(asi_set_slave(asi, 1, &value, ASI_FIELD_FAILSAFE, 0), NOT_PROJECTED);
	REFUSED(asi_set_slave(asi, 1, &hold, ASI_FIELD_FAILSAFE, 0), NOT_PROJECTED);
	cycles(3);
	ASSERT_EQ(0, get(slave, "ever_on"));
}

/*
 * Activation begins with an all-off call too, so only a stated fail-safe value can show that the
 * fail-safe values were sent before the restart.
 */
LINE_TEST(a_restart_sends_safe_outputs_first)
{
	const char *slave = running(1);
	struct change changes[64];

	DONE(asi_adopt(asi, 0));
	set_failsafe(1, ASI_FAILSAFE_VALUE, 9, 0);
	drive(ASI_BIT(1), 6, 0);
	UNTIL(get(slave, "outputs") == 6);
	set(slave, "history", "0");
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, ASI_OP_RESTART));
	ASSERT_LT(1, history(slave, changes));
	ASSERT_EQ(9, changes[0].digital);
}

/*
 * Unplugs @slave and plugs @stranger in. A gateway would give the new slave the old outputs, so
 * there this waits until the driver has had time to clear them.
 */
static void replace(const char *slave, const char *stranger, unsigned int address)
{
	set(slave, "plugged", "0");
	if (is_gateway()) {
		for (double since = now_s(); active(address) && keep_waiting(since);)
			;
		far_rounds(10);
	}
	set(stranger, "plugged", "1");
}

LINE_TEST(a_stated_value_never_reaches_another_type)
{
	const char *slave = plug(2, "S-7.0"), *stranger = build(2, "S-8.0");

	online();
	DONE(asi_adopt(asi, 0));
	set_failsafe(2, ASI_FAILSAFE_VALUE, 9, 0);
	UNTIL(get(slave, "outputs") == 9);
	replace(slave, stranger, 2);
	UNTIL(active(2) && info(2).codes.io == 8);
	cycles(3);
	ASSERT_EQ(0, get(stranger, "ever_on"));
}

/*
 * Takes slave 1 away and brings it back. @how is 0 to unplug it, 1 for a power fail, and 2 to go
 * offline.
 */
static void lose_and_return(const char *slave, int how)
{
	if (how == 0)
		set(slave, "plugged", "0");
	else if (how == 1)
		set(sim.line, "voltage_mv", "0");
	else
		asi_offline(asi, 0);
	for (double since = now_s(); active(1) && keep_waiting(since);)
		;
	set(slave, "ever_on", "0");
	set(slave, "plugged", "1");
	set(sim.line, "voltage_mv", "30000");
	online();
}

LINE_TEST(nothing_restarts_by_itself)
{
	const char *slave = running(1);
	struct asi_claim *claim = drive(ASI_BIT(1), 15, 0);

	for (int how = 0; how < 3; how++) {
		UNTIL(get(slave, "outputs") == 15);
		lose_and_return(slave, how);
		UNTIL(active(1));
		asi_commit(claim);
		cycles(4);
		ASSERT_EQ(0, get(slave, "ever_on"));
		ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
		DONE(asi_claim_acknowledge(claim));
	}
	UNTIL(get(slave, "outputs") == 15);
}

LINE_TEST(acknowledging_an_absent_slave_does_not_arm_its_return)
{
	const char *slave = running(1);
	struct asi_claim *claim = drive(ASI_BIT(1), 15, 0);

	UNTIL(get(slave, "outputs") == 15);
	set(slave, "plugged", "0");
	UNTIL(!active(1));
	DONE(asi_claim_acknowledge(claim));
	set(slave, "plugged", "1");
	UNTIL(active(1));
	cycles(4);
	ASSERT_EQ(0, get(slave, "outputs"));
}

LINE_TEST(a_slave_is_not_held_when_it_first_appears)
{
	const char *slave = running(1);
	struct asi_claim *claim;

	set(slave, "plugged", "0");
	UNTIL(!active(1));
	claim = drive(ASI_BIT(1), 15, 0);
	cycles(4);
	set(slave, "plugged", "1");
	UNTIL(get(slave, "outputs") == 15);
	ASSERT_EQ(0, claim_status(claim).held);
}

LINE_TEST(a_claim_can_ask_to_resume_but_never_for_another_type)
{
	const char *slave = running(1), *stranger = build(1, "S-8.0");
	struct asi_claim *claim = drive(ASI_BIT(1), 15, ASI_OP_AUTO_RESUME);

	for (int how = 0; how < 3; how++) {
		UNTIL(get(slave, "outputs") == 15);
		lose_and_return(slave, how);
	}
	UNTIL(get(slave, "outputs") == 15);
	replace(slave, stranger, 1);
	UNTIL(active(1) && info(1).codes.io == 8);
	cycles(4);
	ASSERT_EQ(0, get(stranger, "ever_on"));
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
}

LINE_TEST(a_readdressed_slave_inherits_nothing)
{
	const char *slave = running(1);

	drive(ASI_BIT(1), 3, ASI_OP_AUTO_RESUME);
	drive(ASI_BIT(2), 12, ASI_OP_AUTO_RESUME);
	UNTIL(get(slave, "outputs") == 3);
	ASSERT_EQ(2, asi_set_address(asi, 1, 2, 0));
	ASSERT_TRUE(active(2));
	cycles(4);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(3, get(slave, "ever_on"));
}

LINE_TEST(a_pause_is_safe_and_outlives_an_owner)
{
	const char *slave = plug(1, "S-7.0"), *other = running(2);
	struct asi_claim *claim = drive(ASI_BIT(1), 15, 0);

	drive(ASI_BIT(2), 5, 0);
	UNTIL(get(slave, "outputs") == 15 && get(other, "outputs") == 5);
	DONE(asi_pause(asi, 0));
	ASSERT_EQ(0, get(slave, "outputs") | get(other, "outputs"));
	set(slave, "ever_on", "0");
	asi_release(claim);
	DONE(asi_resume(asi));
	UNTIL(get(other, "outputs") == 5);
	ASSERT_EQ(0, get(slave, "ever_on"));
}

LINE_TEST(a_kept_output_does_not_follow_commits_during_a_pause)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;

	protect();
	set_failsafe(1, ASI_FAILSAFE_HOLD, 0, 0);
	claim = drive(ASI_BIT(1), 1, 0);
	UNTIL(get(slave, "outputs") == 1);
	DONE(asi_pause(asi, 0));
	commit_all(claim, 14);
	cycles(3);
	asi_release(claim);
	DONE(asi_resume(asi));
	cycles(3);
	ASSERT_EQ(1, get(slave, "ever_on"));
}

LINE_TEST(a_line_can_stay_offline_while_unclaimed)
{
	const char *slave = plug(1, "S-7.0");
	struct asi_claim *claim;

	DONE(asi_set_option(asi, ASI_OPTION_OFFLINE_UNCLAIMED, 1, 0));
	online();
	ASSERT_EQ(ASI_PHASE_OFFLINE, inputs().phase);
	ASSERT_TRUE(flag(ASI_FLAG_WAITING_FOR_CLAIM));
	claim = drive(ASI_BIT(1), 7, 0);
	UNTIL(get(slave, "outputs") == 7);
	asi_release(claim);
	UNTIL(inputs().phase == ASI_PHASE_OFFLINE);
	ASSERT_EQ(0, get(slave, "outputs"));
}

TEST_HARNESS_MAIN
