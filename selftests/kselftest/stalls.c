// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests a link to the card that stalls, at each step of a cycle. Each test chooses its own cards,
 * whatever $ASI_TEST_CARD says.
 */
#include <poll.h>

#include "harness.h"

#define BRIEF_MS	50

/*
 * The slaves' addresses. LATE and KEEPING get the commit that is made during the stall; LATE has
 * the fail-safe setting "off", and KEEPING has "hold". Another claim drives BYSTANDER.
 */
enum { LATE = 1, KEEPING, BYSTANDER };

/* A way to stall: the card, the fault of its link, and the block whose access stalls. */
static const struct step {
	const char *card, *fault, *block;
} steps[] = {
#define ON_EACH_BLOCK(fault) \
	{ "spi", fault, "report" }, { "spi", fault, "setup" }, { "spi", fault, "table" }, \
	{ "spi", fault, "requests" }, { "spi", fault, "supply" }
#define ON_EACH_READ(fault) { "virtual", fault, "report" }, { "virtual", fault, "supply" }
	ON_EACH_BLOCK("stall"), ON_EACH_BLOCK("stall-after"), ON_EACH_BLOCK("stall-in-fifo"),
	ON_EACH_BLOCK("controller-timeout"),
	/* A locked bus stalls whichever access comes first: the next report, or the commit. */
	{ "spi", "bus-locked", "report" }, { "spi", "bus-locked", "table" },
	ON_EACH_READ("stall"), ON_EACH_READ("stall-after"), ON_EACH_READ("controller-timeout"),
};

#define for_each_step(each) \
	for (const struct step *each = steps; each < steps + ARRAY_SIZE(steps); each++)

static const char *slaves[BYSTANDER + 1];
static struct asi_claim *bystander;

static bool is(const struct step *step, const char *fault, const char *block)
{
	return !strcmp(step->fault, fault) && !strcmp(step->block, block);
}

static void build_line(const char *card)
{
	setenv("ASI_TEST_CARD", card, 1);
	rig_setup();
	plug_all(slaves, "S-7.0", ASI_BIT(LATE) | ASI_BIT(KEEPING) | ASI_BIT(BYSTANDER));
	set(slaves[BYSTANDER], "inputs", "6");
	protect();
	set_failsafe(KEEPING, ASI_FAILSAFE_HOLD, 0, 0);
}

static void drive_bystander(struct __test_metadata *_metadata)
{
	bystander = drive(ASI_BIT(BYSTANDER), 9, ASI_OP_AUTO_RESUME);
	UNTIL(get(slaves[BYSTANDER], "outputs") == 9 && inputs().digital[BYSTANDER] == 6);
}

/* Commits "all on". The exchange must return at once, even though the link is stalled. */
static void commit_on(struct __test_metadata *_metadata, struct asi_claim *claim)
{
	struct asi_inputs in = inputs();

	commit_all(claim, 15);
	if (asi_exchange(claim, &in, 0))
		ASSERT_EQ(ASI_REASON_TIMEOUT, asi_reason());
}

/* The driver accesses the setup and supply blocks only on demand, so a child asks for them. */
static void provoke(const char *block)
{
	struct asi_supply supply;

	if (!strcmp(block, "setup") && !child())
		_exit(asi_set_option(asi, ASI_OPTION_DETECT_EARTH_FAULT, 0, 0));
	if (!strcmp(block, "supply") && !child())
		_exit(asi_get_supply(asi, &supply));
}

/*
 * Stalls the link at @step, and commits "all on" once with a new claim, which it returns. If the
 * step is the write of the table, the stalled table contains that commit.
 */
static struct asi_claim *commit_into_stall(struct __test_metadata *_metadata,
					   const struct step *step, unsigned int watchdog_ms)
{
	struct asi_claim *claim = asi_claim(asi, ASI_BIT(LATE) | ASI_BIT(KEEPING), watchdog_ms,
					    ASI_OP_AUTO_RESUME);

	TH_LOG("%s: %s at the %s", step->card, step->fault, step->block);
	ASSERT_NE(NULL, claim);
	set(sim.card, "stall_on", "%s", step->block);
	cycles(2);
	set(sim.card, "faults", "%s", step->fault);
	provoke(step->block);
	if (strcmp(step->block, "table") != 0)
		UNTIL(get(sim.card, "stalled"));
	if (is(step, "bus-locked", "report"))
		wire_cycles(2);
	while (is(step, "bus-locked", "table") && !get(sim.card, "stalled"))
		usleep(10);
	commit_on(_metadata, claim);
	UNTIL(get(sim.card, "stalled"));
	return claim;
}

static void end_stall(struct __test_metadata *_metadata)
{
	set(sim.card, "faults", "none");
	UNTIL(flag(ASI_FLAG_CONFIG_OK) && inputs().digital[BYSTANDER]);
	cycles(6);
}

/* Starts a child that waits for a master fault, and exits with 0 if the inputs are invalid then. */
static pid_t sleep_until_fault(void)
{
	struct asi_inputs in = inputs();
	pid_t pid = child();

	if (pid)
		return pid;
	alarm(PATIENCE_S);
	while (!asi_wait(asi, &in, -1) && !(in.flags & ASI_FLAG_MASTER_FAULT))
		;
	_exit(in.valid || in.digital[BYSTANDER]);
}

/*
 * The driver gives up reading the supply after three controller time-outs of 200 ms. The line then
 * goes on, and the bystander's claim resumes.
 */
static bool ends_by_itself(const struct step *step)
{
	return is(step, "controller-timeout", "supply");
}

/* The outputs need not be off any more, since the stall may have ended by itself. */
static bool bystander_has_been_off(void)
{
	struct change changes[64];

	return history(slaves[BYSTANDER], changes) && !changes[0].digital;
}

static void stall_for_long(struct __test_metadata *_metadata, const struct step *step)
{
	struct asi_claim *claim;
	pid_t sleeper;
	bool in_time;

	build_line(step->card);
	drive_bystander(_metadata);
	/* The card's time-out has to be shorter than a stall that ends by itself. */
	set_card_timeout(min(get(PARAMETERS, "card_timeout_ms"), 500LL));
	set(slaves[BYSTANDER], "history", "0");
	sleeper = sleep_until_fault();
	claim = commit_into_stall(_metadata, step, 0);
	set(slaves[BYSTANDER], "inputs", "3");

	ASSERT_EQ(0, exit_code(sleeper));
	ASSERT_LE(1, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
	UNTIL(claim_status(claim).state == ASI_CLAIM_TRIPPED);
	UNTIL(bystander_has_been_off());
	UNTIL(!get(slaves[LATE], "outputs"));
	if (!ends_by_itself(step))
		ASSERT_EQ(0, get(slaves[BYSTANDER], "outputs"));

	/* Only in this step has the card received the commit before the stall. */
	in_time = is(step, "stall-after", "table");
	if (in_time)
		set(slaves[LATE], "ever_on", "0");
	end_stall(_metadata);
	ASSERT_EQ(0, get(slaves[LATE], "ever_on"));
	ASSERT_EQ(0, get(slaves[KEEPING], in_time ? "outputs" : "ever_on"));
	ASSERT_EQ(3, inputs().digital[BYSTANDER]);
	ASSERT_EQ(9, get(slaves[BYSTANDER], "outputs"));
}

TEST_F_TIMEOUT(card, a_long_stall_trips_claims_ends_inputs_and_wakes_sleepers, 30 * PATIENCE_S)
{
	for_each_step(step) {
		if (!ends_by_itself(step))
			stall_for_long(_metadata, step);
	}
}

/* This master fault is short. By a real clock, a slow guest could miss it altogether. */
COUNTED_TEST(a_stall_that_ends_by_itself_trips_claims_all_the_same)
{
	for_each_step(step) {
		if (ends_by_itself(step))
			stall_for_long(_metadata, step);
	}
}

/*
 * Whether the write has already left the driver when the link stalls. The driver cannot take it
 * back then; only the card's watchdog stops it.
 */
static bool reaches_the_card(const struct step *step)
{
	return is(step, "stall-after", "table") || is(step, "stall-in-fifo", "table");
}

/*
 * Whether the step fails three accesses in a row. That is a master fault, which the test of long
 * stalls covers.
 */
static bool fails_the_link(const struct step *step)
{
	return !strcmp(step->fault, "controller-timeout") && strcmp(step->block, "table") != 0;
}

/*
 * A stall that ends before the card's watchdog or the driver's time-out expires, so that only the
 * driver's check of the table's age keeps the commit from going out.
 */
static void stall_briefly(struct __test_metadata *_metadata, const struct step *step, bool released)
{
	struct change changes[64];
	struct asi_claim *claim;

	build_line(step->card);
	bear_long_stalls();
	drive_bystander(_metadata);
	claim = commit_into_stall(_metadata, step, released ? LONG_WATCHDOG : BRIEF_MS);
	if (released)
		asi_release(claim);
	else
		UNTIL(claim_status(claim).state == ASI_CLAIM_TRIPPED);
	/* Outputs may go out up to 16 ms after their claim ends. A cycle takes at least 1 ms. */
	wire_cycles(20);

	end_stall(_metadata);
	ASSERT_EQ(0, get(slaves[LATE], "ever_on"));
	ASSERT_EQ(0, get(slaves[KEEPING], "ever_on"));
	ASSERT_EQ(1, history(slaves[BYSTANDER], changes));
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
	if (!released)
		ASSERT_EQ(0, claim_status(claim).sent_commit);
}

static void stall_briefly_at_each_step(struct __test_metadata *_metadata, bool released)
{
	for_each_step(step) {
		if (!reaches_the_card(step) && !fails_the_link(step))
			stall_briefly(_metadata, step, released);
	}
}

TEST_F_TIMEOUT(counted, a_commit_older_than_its_watchdog_never_goes_out, 30 * PATIENCE_S)
{
	stall_briefly_at_each_step(_metadata, false);
}

TEST_F_TIMEOUT(counted, a_commit_whose_claim_has_ended_never_goes_out, 30 * PATIENCE_S)
{
	stall_briefly_at_each_step(_metadata, true);
}

/*
 * Stalls the write of a commit for @stall_us, and returns whether the slave received it. With
 * LONG_WATCHDOG, the claim is released first. After the stall, the driver is kept from writing
 * another table, so that the card runs the one that it has.
 */
static bool arrives_after(struct __test_metadata *_metadata, unsigned int watchdog_ms,
			  unsigned int stall_us)
{
	struct asi_claim *claim;

	build_line("spi");
	bear_long_stalls();
	claim = asi_claim(asi, ASI_BIT(LATE), watchdog_ms, 0);
	set(sim.card, "stall_on", "table");
	cycles(2);
	set(sim.card, "faults", "stall");
	commit_on(_metadata, claim);
	if (watchdog_ms == LONG_WATCHDOG)
		asi_release(claim);
	usleep(stall_us);
	set(sim.card, "faults", "stall-after");
	wire_cycles(3);
	return get(slaves[LATE], "ever_on");
}

COUNTED_TEST(a_table_is_given_up_by_the_stated_times)
{
	ASSERT_TRUE(arrives_after(_metadata, 8, 4000));
	ASSERT_FALSE(arrives_after(_metadata, 8, 8000 + 2000));
	ASSERT_TRUE(arrives_after(_metadata, LONG_WATCHDOG, 10000));
	ASSERT_FALSE(arrives_after(_metadata, LONG_WATCHDOG, 16000));
}

CARD_TEST(a_commit_that_still_counts_goes_out_after_a_stall)
{
	build_line("spi");
	bear_long_stalls();
	drive_bystander(_metadata);
	commit_into_stall(_metadata, &(struct step){ "spi", "stall", "table" }, LONG_WATCHDOG);
	wire_cycles(40);
	end_stall(_metadata);
	/* On a busy machine, further writes can miss their deadline and have to be repeated. */
	UNTIL(get(slaves[LATE], "outputs") == 15 && get(slaves[KEEPING], "outputs") == 15);
}

CARD_TEST(a_table_in_the_controller_is_stopped_only_by_the_cards_watchdog)
{
	struct asi_claim *claim;

	build_line("spi");
	bear_long_stalls();
	drive_bystander(_metadata);
	claim = commit_into_stall(_metadata, &(struct step){ "spi", "stall-in-fifo", "table" },
				  LONG_WATCHDOG);
	asi_release(claim);
	/* Stall the next table too, so that the card has time to run the one with the commit. */
	set(sim.card, "faults", "stall");
	UNTIL(get(slaves[LATE], "outputs") == 15);
	end_stall(_metadata);
	ASSERT_EQ(0, get(slaves[LATE], "outputs"));
}

/*
 * During a stall only the kernel's timer finds this commit, up to a period after it was made. Its
 * age must count from the earliest time at which it can have been made.
 */
COUNTED_TEST(a_commit_without_a_system_call_is_as_old_as_it_may_be)
{
	for (unsigned int round = 0; round < 4; round++) {
		struct asi_claim *claim;

		build_line("spi");
		bear_long_stalls();
		claim = asi_claim(asi, ASI_BIT(LATE), BRIEF_MS, 0);
		cycles(2 + 3 * round);
		set(sim.card, "faults", "stall");
		usleep(2000);
		commit_all(claim, 15);
		usleep(1000 * BRIEF_MS);
		end_stall(_metadata);
		ASSERT_EQ(0, get(slaves[LATE], "ever_on"));
	}
}

/*
 * The test runs above the interrupt thread, and so releases the claim before that thread can write
 * the commit to the card.
 */
COUNTED_TEST(the_last_exchange_before_a_release_is_the_one_that_is_kept)
{
	struct asi_claim *claim;

	build_line("spi");
	claim = drive(ASI_BIT(KEEPING), 15, 0);
	UNTIL(get(slaves[KEEPING], "outputs") == 15);
	set_priority(99);
	commit_all(claim, 2);
	DONE(asi_exchange(claim, &(struct asi_inputs){}, 0));
	asi_release(claim);
	cycles(4);
	ASSERT_EQ(2, get(slaves[KEEPING], "outputs"));
}

/* The long gap between cycles makes sure that the write which stalls is the one with the call. */
COUNTED_TEST(a_call_that_has_failed_is_not_made_later)
{
	build_line("spi");
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	set(sim.card, "stall_on", "requests");
	cycles(2);
	set(sim.card, "faults", "stall");
	REFUSED(asi_master_call(asi, ASI_CALL_DELETE_ADDRESS, LATE, 0, 0), MASTER_FAULT);
	end_stall(_metadata);
	ASSERT_TRUE(active(LATE));
}

/*
 * The stalled report is the reply to the old outputs. It must not count as confirming the fail-safe
 * values.
 */
CARD_TEST(a_report_that_overtakes_a_stop_confirms_nothing)
{
	pid_t stopper;

	build_line("spi");
	bear_long_stalls();
	drive_bystander(_metadata);
	set(sim.card, "stall_on", "report");
	set(sim.card, "faults", "stall");
	UNTIL(get(sim.card, "stalled"));
	stopper = child();
	if (!stopper)
		_exit(asi_offline(asi, 0) || get(slaves[BYSTANDER], "outputs"));
	UNTIL(is_in_state(stopper, 'D'));
	set(sim.card, "faults", "none");
	ASSERT_EQ(0, exit_code(stopper));
}

enum call { READDRESS, STRING, SUPPLY, ONLINE, CALLS };

/* A call that succeeds leaves asi_reason() as it was, so its result has to be checked first. */
static int make_call(enum call call)
{
	struct asi_string string = { .address = 4 };
	struct asi_supply supply;
	int result;

	if (call == READDRESS)
		result = asi_set_address(asi, LATE, 9, 0);
	else if (call == STRING)
		result = asi_transfer_string(asi, &string);
	else if (call == SUPPLY)
		result = asi_get_supply(asi, &supply);
	else
		result = asi_online(asi);
	return result < 0 ? asi_reason() : ASI_REASON_NONE;
}

CARD_TEST(no_call_waits_for_a_stalled_link)
{
	pid_t callers[CALLS], driver;

	build_line("spi");
	plug(4, "S-7.4.0");
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	UNTIL(active(4));
	driver = owner(ASI_BIT(BYSTANDER), 9, LONG_WATCHDOG);
	set(sim.card, "faults", "bus-locked");
	UNTIL(get(sim.card, "stalled"));

	for (enum call call = 0; call < CALLS; call++) {
		callers[call] = child();
		if (!callers[call])
			_exit(make_call(call));
	}
	for (enum call call = 0; call < CALLS; call++) {
		int reason = exit_code(callers[call]);

		/* The line is online already, so asi_online() may succeed before the fault. */
		ASSERT_TRUE(reason == ASI_REASON_MASTER_FAULT || (call == ONLINE && !reason))
			TH_LOG("call %d: %s", call, asi_reason_name(reason));
	}
	end(driver);
	ASSERT_EQ(0, list(ASI_LIST_CLAIMED));
	DONE(asi_offline(asi, 0));
	ASSERT_EQ(1, get(sim.card, "stalled"));
}

CARD_TEST(programs_learn_of_a_removal_that_waits_for_a_stalled_link)
{
	struct pollfd polled;
	pid_t remover;

	build_line("spi");
	drive_bystander(_metadata);
	set(sim.card, "faults", "stall");
	UNTIL(get(sim.card, "stalled"));
	remover = child();
	if (!remover) {
		bind_driver(card_driver(), "unbind", card_device());
		_exit(0);
	}
	polled = (struct pollfd){ .fd = asi_fd(asi) };
	ASSERT_EQ(1, poll(&polled, 1, 1000 * PATIENCE_S));
	ASSERT_TRUE(polled.revents & POLLHUP);
	ASSERT_EQ(0, inputs().valid);
	asi_release(bystander);
	UNTIL(!get(slaves[BYSTANDER], "outputs"));

	set(sim.card, "faults", "none");
	ASSERT_EQ(0, exit_code(remover));
}

/*
 * The report is read before the first stall, and its age counts from then. So the second stall does
 * not get another 200 ms.
 */
COUNTED_TEST(an_input_is_as_old_as_the_read_that_fetched_it)
{
	double stalled;

	build_line("spi");
	DONE(asi_set_option(asi, ASI_OPTION_HOST_WATCHDOG_MS, ASI_HOST_WATCHDOG_MS_MOST, 0));
	UNTIL(inputs().valid);
	set(sim.card, "patience_ms", "0");
	set(sim.card, "stall_on", "report");
	set(sim.card, "faults", "stall-after");
	UNTIL(get(sim.card, "stalled"));
	stalled = now_s();
	/* With their wait for the host, these take 100 ms. */
	wire_cycles(61);
	ASSERT_NE(0, inputs().valid);
	set(sim.card, "faults", "stall");
	UNTIL(!inputs().valid);
	ASSERT_GE(200, (int)((double)inputs().time_ns / 1e6 - stalled * 1e3));
}

/*
 * Without interrupts, an ordinary worker polls the card. A real-time CPU hog would starve that
 * worker in the middle of an access, unless it inherits the interrupt thread's priority.
 */
COUNTED_TEST(whoever_has_the_bus_inherits_the_interrupts_priority)
{
	double since;
	u64 cycle;

	build_line("spi");
	bear_long_stalls();
	set(sim.card, "faults", "no-interrupt");
	cycles(2);
	set(sim.card, "faults", "no-interrupt stall");
	UNTIL(get(sim.card, "stalled"));

	set_priority(10);
	cycle = inputs().cycle;
	set(sim.card, "faults", "none");
	since = now_s();
	while (inputs().cycle == cycle)
		;
	ASSERT_GE(10, (int)(1000 * (now_s() - since)));
}

CARD_TEST(a_link_has_only_the_faults_that_it_can_have)
{
	build_line("virtual");
	ASSERT_EQ(EOPNOTSUPP, sim_write(sim.card, "faults", "bus-locked"));
	build_line("pci");
	ASSERT_EQ(EOPNOTSUPP, sim_write(sim.card, "faults", "stall"));
	ASSERT_EQ(EINVAL, sim_write(sim.card, "stall_on", "doorbell"));
}

TEST_HARNESS_MAIN
