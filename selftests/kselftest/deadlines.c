// SPDX-License-Identifier: GPL-2.0-only
/* Tests the times that guarantees.rst promises, in a guest whose clock counts instructions. */
#include "harness.h"

static const char *slave;

/* The simulated card does not wait for the host here, so time on the wire is the guest's time. */
static void start_line(void)
{
	set(sim.card, "patience_ms", "0");
	slave = plug(1, "S-7.0");
	set(slave, "inputs", "6");
	online();
	cycles(2);
}

static int ms_since(double since)
{
	return (int)(1000 * (now_s() - since));
}

/*
 * Sleeps until a snapshot shows a master fault (@wanted) or no longer shows one. Returns the
 * milliseconds that this took, or -1 if inputs are still valid during the fault.
 */
static int ms_until_fault(bool wanted)
{
	struct asi_inputs in = inputs();
	double since = now_s();

	while (!!(in.flags & ASI_FLAG_MASTER_FAULT) != wanted &&
	       !asi_wait(asi, &in, 1000 * PATIENCE_S))
		;
	return wanted && in.valid ? -1 : ms_since(since);
}

COUNTED_TEST(inputs_turn_invalid_and_come_back_in_the_stated_times)
{
	static const struct {
		const char *fault;
		int least_ms, most_ms;
	} cases[] = {
		{ "all-ones", 0, 50 }, { "all-zeros", 0, 50 }, { "nonsense", 0, 50 },
		{ "all-ones no-interrupt", 0, 50 }, { "frozen", 150, 200 }, { "torn", 150, 200 },
		{ "no-interrupt", 150, 200 }, { "stall", 150, 200 }, { "stall-after", 150, 200 },
		{ "controller-timeout", 150, 200 }, { "bus-locked", 150, 200 },
	};

	start_line();
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		int error = sim_write(sim.card, "faults", cases[i].fault), taken;

		/* Only the SPI link can have all of these faults. */
		if (error == EOPNOTSUPP && !card_is("spi"))
			continue;
		taken = ms_until_fault(true);
		ASSERT_TRUE(taken >= cases[i].least_ms && taken <= cases[i].most_ms)
			TH_LOG("%s: %d ms", cases[i].fault, taken);
		set(sim.card, "faults", "none");
		/* If the card has kept cycling, it first sends fail-safe values for four cycles. */
		ASSERT_GE(200 + 4, ms_until_fault(false)) TH_LOG("%s", cases[i].fault);
		UNTIL(inputs().digital[1] == 6);
	}
}

COUNTED_TEST(a_card_that_has_reset_itself_is_noticed_within_50_ms)
{
	start_line();
	set(sim.card, "reset", "1");
	ASSERT_GE(50, (unsigned int)ms_until_fault(true));
}

COUNTED_TEST(the_time_out_is_the_module_parameter)
{
	int taken;

	start_line();
	set_card_timeout(500);
	set(sim.card, "faults", "frozen");
	taken = ms_until_fault(true);
	ASSERT_TRUE(taken >= 450 && taken <= 500) TH_LOG("%d ms", taken);
}

COUNTED_TEST(a_card_without_interrupts_is_polled_meanwhile)
{
	start_line();
	set(sim.card, "faults", "no-interrupt");
	set(slave, "inputs", "3");
	UNTIL(inputs().digital[1] != 6);
	ASSERT_EQ(3, inputs().digital[1]);
}

/*
 * A stuck interrupt fires every 100 us here. Once in a cycle it finds a new report, which puts the
 * end off by three interrupts. Those of the PCIe card pass through the machine that runs the guest.
 * When that is busy, it drops some and delivers others in bunches, which wake the driver only once.
 * So that card has no limit on the time, and a wider one on the number.
 */
COUNTED_TEST(a_stuck_interrupt_is_given_up_at_once_and_off_for_200_ms)
{
	long long count;
	int taken;

	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	start_line();
	count = count_interrupts();
	set(sim.card, "faults", "stuck-interrupt");
	taken = ms_until_fault(true);
	count = count_interrupts() - count;
	ASSERT_LE(256, count);
	ASSERT_GE((card_is("pci") ? 2 * 256 : 256) + 3 * (taken / 10 + 2), count);
	ASSERT_TRUE(taken >= 256 / 10 - 1 && (taken <= 50 || card_is("pci")))
		TH_LOG("%d ms", taken);
	set(sim.card, "faults", "none");
	taken = ms_until_fault(false);
	ASSERT_TRUE(taken >= 170 && taken <= 230) TH_LOG("%d ms", taken);
}

/*
 * Spins for @ms on the only CPU, at a priority above the card's interrupt thread. Returns the time
 * on the wire, in microseconds, at which it began.
 */
static long long hog(int ms)
{
	long long began;

	set_priority(99);
	began = get(sim.line, "time_us");
	for (double since = now_s(); ms_since(since) < ms;)
		;
	set_priority(0);
	return began;
}

COUNTED_TEST(the_cards_watchdog_acts_after_100_ms_without_the_host)
{
	long long began;

	start_line();
	drive(ASI_BIT(1), 9, 0);
	UNTIL(get(slave, "outputs") == 9);
	began = hog(130);
	ASSERT_EQ(0, last_change(slave).digital);
	ASSERT_LE(began + 98000, last_change(slave).time_us);
	/*
	 * The card checks its watchdog between cycles, and each of them waits 640 us for the host.
	 */
	ASSERT_GE(began + 102000 + 640, last_change(slave).time_us);
}

/* The commit waits in the mailbox while the kernel cannot run, and has no timestamp of its own. */
COUNTED_TEST(a_commit_that_the_kernel_finds_too_late_never_goes_out)
{
	struct asi_claim *claim;

	start_line();
	bear_long_stalls();
	claim = asi_claim(asi, ASI_BIT(1), 50, 0);
	cycles(2);
	set_priority(99);
	commit_all(claim, 15);
	hog(50);
	cycles(4);
	ASSERT_EQ(ASI_CLAIM_TRIPPED, claim_status(claim).state);
	ASSERT_EQ(0, get(slave, "ever_on"));
}

COUNTED_TEST(a_claim_trips_in_time_while_no_cycle_runs)
{
	struct asi_claim *claim;
	double committed;

	start_line();
	bear_long_stalls();
	claim = asi_claim(asi, ASI_BIT(1), 50, 0);
	set(sim.card, "faults", "frozen");
	commit_all(claim, 15);
	committed = now_s();
	while (claim_status(claim).state != ASI_CLAIM_TRIPPED && ms_since(committed) < 1000)
		usleep(500);
	ASSERT_LE(50, ms_since(committed));
	/*
	 * The kernel's timer runs every 25 ms. It may find the commit one period late, and notice
	 * the end of the 50 ms another period late.
	 */
	ASSERT_GE(25 + 50 + 25, ms_since(committed));
}

TEST_HARNESS_MAIN
