// SPDX-License-Identifier: GPL-2.0-only
/* Tests how the driver deals with a card that fails, and what it logs. */
#include <glob.h>
#include <sched.h>

#include "harness.h"

#define LINE			ASI_ADDRESS_NONE

/* Starts a line with slave 1, whose inputs are 6, and drives its outputs to 9 through *@claim. */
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

/*
 * Asserts that each queued input event has the true input 6, or is invalid and zero. It returns
 * true so that it can be part of a condition in UNTIL().
 */
static bool only_the_truth(struct __test_metadata *_metadata)
{
	struct asi_event event;

	while (asi_events(asi, &event, 1, 0) == 1) {
		if (event.type == ASI_EVENT_INPUT)
			ASSERT_EQ(event.flags & ASI_EVENT_VALID ? 6 : 0, event.value);
	}
	return true;
}

CARD_TEST(a_failing_card_is_given_up_and_taken_back)
{
	static const char * const faults[] = {
		"all-ones", "all-zeros", "nonsense", "no-interrupt", "stuck-interrupt", "frozen",
		"torn",
	};
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);
	long long timeout_ms = get(PARAMETERS, "card_timeout_ms");

	ASSERT_EQ(EINVAL, sim_write(PARAMETERS, "card_timeout_ms", "99"));
	ASSERT_EQ(EINVAL, sim_write(PARAMETERS, "card_timeout_ms", "60001"));
	DONE(asi_watch(asi, ASI_BIT(1), 0));
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		u64 before = counter(LINE, ASI_COUNTER_MASTER_FAULTS);

		set(PARAMETERS, "card_timeout_ms", "200");
		set(sim.card, "faults", "%s", faults[i]);
		UNTIL(flag(ASI_FLAG_MASTER_FAULT));
		set(PARAMETERS, "card_timeout_ms", "%lld", timeout_ms);
		ASSERT_EQ(0, inputs().valid);
		ASSERT_LT(before, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
		ASSERT_EQ(ASI_FAULT_MASTER, status().fault);
		if (strcmp(faults[i], "stuck-interrupt") != 0)
			REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0), MASTER_FAULT);
		/*
		 * The driver has stopped serving the card. If the card still runs, its own watchdog
		 * now makes the outputs safe.
		 */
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

CARD_TEST(a_report_that_is_being_written_is_waited_for)
{
	struct asi_claim *claim;
	const char *slave;
	long long calls;
	u64 cycle;

	bear_long_stalls();
	slave = driven_slave(&claim);
	set(sim.card, "faults", "torn");
	set(slave, "inputs", "3");
	calls = get(slave, "data_calls");
	UNTIL(get(slave, "data_calls") > calls + 20);
	EXPECT_EQ(6, inputs().digital[1]);

	cycle = inputs().cycle;
	set(sim.card, "faults", "none");
	UNTIL(inputs().cycle > cycle + 20 && inputs().digital[1] == 3);
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
	ASSERT_EQ(0, claim_status(claim).held);
	ASSERT_EQ(9, get(slave, "outputs"));
}

/* A failure counts only for this process: newer kernels let nobody move an interrupt's thread. */
static void pin_to_last_cpu(pid_t pid)
{
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(sysconf(_SC_NPROCESSORS_ONLN) - 1, &cpus);
	if (sched_setaffinity(pid, sizeof(cpus), &cpus) && !pid)
		abort();
}

static void pin_interrupt_threads(void)
{
	glob_t tasks;

	glob("/proc/[0-9]*", 0, NULL, &tasks);
	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		const char *name = sim_read(tasks.gl_pathv[i], "comm");
		const char *number = strrchr(tasks.gl_pathv[i], '/') + 1;

		if (name && !strncmp(name, "irq/", 4) && strstr(name, "-asi"))
			pin_to_last_cpu((pid_t)strtol(number, NULL, 10));
	}
	globfree(&tasks);
}

SMP_TEST(a_controller_that_never_sleeps_still_learns_of_a_silent_card)
{
	struct asi_claim *claim;
	pid_t controller;
	int late;

	driven_slave(&claim);
	pin_interrupt_threads();
	set("/proc/sys/kernel", "sched_rt_runtime_us", "-1");
	controller = child();
	if (!controller) {
		double since = now_s();

		pin_to_last_cpu(0);
		sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 40 });
		cycles(20);
		set(sim.card, "faults", "frozen");
		while (inputs().valid && now_s() < since + PATIENCE_S)
			;
		_exit(inputs().valid != 0);
	}
	late = exit_code(controller);
	set("/proc/sys/kernel", "sched_rt_runtime_us", "950000");
	ASSERT_EQ(0, late);
}

CARD_TEST(a_card_that_resets_itself_is_set_up_again)
{
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);

	set(sim.card, "reset", "1");
	UNTIL(claim_status(claim).held && inputs().digital[1] == 6);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(1, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

CARD_TEST(outputs_stay_on_if_the_card_stops)
{
	struct asi_claim *claim;
	const char *slave = driven_slave(&claim);

	set(sim.card, "faults", "frozen");
	asi_release(claim);
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(9, get(slave, "outputs"));
}

CARD_TEST(a_call_in_progress_ends_when_the_card_fails)
{
	plug(1, "S-7.0");
	online();
	set(sim.card, "faults", "frozen");
	REFUSED(asi_set_address(asi, 1, 2, 0), MASTER_FAULT);
	REFUSED(asi_online(asi), MASTER_FAULT);
	DONE(asi_offline(asi, 0));
}

/* The driver's time-out has not expired here, so only the unbinding can make the inputs invalid. */
CARD_TEST(unbinding_a_card_that_confirms_nothing_still_ends_inputs_and_calls)
{
	const char *device = card_device(), *driver = card_driver();
	struct asi_claim *claim;
	pid_t caller;

	bear_long_stalls();
	driven_slave(&claim);
	UNTIL(inputs().digital[1] == 6);
	set(sim.card, "faults", "frozen");
	caller = child();
	if (!caller)
		_exit(asi_master_call(asi, ASI_CALL_READ_IO, 1, 0, 0) < 0 ? asi_reason() : 0);
	UNTIL(is_in_state(caller, 'D'));
	bind_driver(driver, "unbind", device);
	ASSERT_EQ(ASI_REASON_GONE, exit_code(caller));
	ASSERT_EQ(0, inputs().valid | inputs().las | inputs().digital[1]);
}

CARD_TEST(a_card_that_reads_as_all_ones_has_no_voltage_to_show)
{
	struct asi_supply supply;

	set(sim.card, "faults", "all-ones");
	UNTIL(asi_get_supply(asi, &supply) < 0 || supply.voltage_mv != 30000);
	REFUSED(asi_get_supply(asi, &supply), MASTER_FAULT);
}

CARD_TEST(the_cards_watchdog_gives_each_slave_its_failsafe)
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

CARD_TEST(what_is_not_a_card_is_not_probed)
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

/* Only the SPI link can flip bits, so this test uses that card whatever $ASI_TEST_CARD says. */
CARD_TEST(flipped_spi_bits_corrupt_nothing)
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

CARD_TEST(unbinding_the_simulators_side_is_a_card_that_falls_silent)
{
	const char *driver = "/sys/bus/pci/drivers/asi-sim", *far_side = "/0000:01:00.0";
	struct asi_claim *claim;
	const char *card;

	setenv("ASI_TEST_CARD", "pci", 1);
	rig_setup();
	card = card_device();
	driven_slave(&claim);
	bind_driver(driver, "unbind", far_side);
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	bind_driver(driver, "bind", far_side);
	ASSERT_EQ(0, inputs().valid);
	bind_driver(card_driver(), "unbind", card);
	ASSERT_EQ(ENODEV,
		  sim_write("/sys/bus/pci/drivers/asi-pci", "bind", strrchr(card, '/') + 1));
}

CARD_TEST(the_log_gets_at_most_20_stops_in_an_hour)
{
	plug(1, "S-7.0");
	online();
	clear_log();
	for (int stops = 1; stops <= 25; stops++) {
		set(sim.line, "voltage_mv", "0");
		UNTIL(flag(ASI_FLAG_POWER_FAIL));
		set(sim.line, "voltage_mv", "30000");
		UNTIL(!flag(ASI_FLAG_POWER_FAIL));
	}
	ASSERT_EQ(20, logged("line stopped: power fail"));
}

/* It runs for $ASI_FLAP_SECONDS of time on the wire, or 10; "make soak" asks for an hour. */
TEST_F_TIMEOUT(card, a_flapping_slave_leaves_the_log_alone, 3600)
{
	long long seconds = strtoll(getenv("ASI_FLAP_SECONDS") ?: "10", NULL, 10), end;
	const char *slave = plug(1, "S-7.0");

	plug(2, "S-0.0");
	protect();
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	set(sim.card, "speed", "100");
	clear_log();
	set(slave, "flap_ms", "900");
	for (end = get(sim.line, "time_us") + seconds * 1000000; get(sim.line, "time_us") < end;)
		cycles(100);
	ASSERT_LE(seconds / 3, counter(1, ASI_COUNTER_DROPOUTS));
	ASSERT_EQ(0, logged("asi"));
}

TEST_HARNESS_MAIN
