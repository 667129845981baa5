// SPDX-License-Identifier: GPL-2.0-only
/* Tests function resets and link errors of the PCIe card. */
#include <fcntl.h>
#include <linux/pci_regs.h>

#include "harness.h"

/* For the card's watchdog: longer than the kernel takes to reset a link. */
#define WATCHDOG_MS	2000

/* The record that is written to /dev/aer_inject. The kernel exports no header for it. */
struct injection {
	u8 bus, device, function;
	u32 uncorrectable, correctable, header_log[4], domain;
};

static const char *slave;

static struct asi_claim *drive_on_pci(void)
{
	struct asi_claim *claim;

	setenv("ASI_TEST_CARD", "pci", 1);
	rig_setup();
	slave = plug(1, "S-7.0");
	bear_long_stalls();
	online();
	claim = drive(ASI_BIT(1), 9, 0);
	for (double since = now_s(); get(slave, "outputs") != 9 && keep_waiting(since);)
		;
	return claim;
}

/* Asserts that slave 1 comes back held and off, and is driven again once that is acknowledged. */
static void works_after_acknowledgment(struct __test_metadata *_metadata, struct asi_claim *claim)
{
	UNTIL(active(1));
	cycles(4);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
	DONE(asi_claim_acknowledge(claim));
	UNTIL(get(slave, "outputs") == 9);
}

CARD_TEST(a_function_reset_sends_safe_outputs_first)
{
	struct asi_claim *claim = drive_on_pci();

	for (int round = 0; round < 2; round++) {
		set(card_device(), "reset", "1");
		ASSERT_EQ(0, get(slave, "outputs"));
		works_after_acknowledgment(_metadata, claim);
	}
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
}

COUNTED_TEST(a_reset_of_a_card_that_has_failed_waits_for_its_watchdog)
{
	drive_on_pci();
	DONE(asi_set_option(asi, ASI_OPTION_HOST_WATCHDOG_MS, WATCHDOG_MS, 0));
	cycles(2);
	set(sim.card, "faults", "all-ones");
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	set(card_device(), "reset", "1");
	ASSERT_EQ(0, get(slave, "outputs"));
}

/*
 * Injects an uncorrectable PCIe error, and waits for the recovery. The simulated card cannot report
 * errors, so the error goes to its root port, whose recovery calls the card's driver too.
 */
static void inject(struct __test_metadata *_metadata, u32 error)
{
	const char *port = strrchr(realpath(text("%s/..", card_device()), NULL), '/');
	struct injection injection = {
		.device = strtoul(port + strlen("/0000:00:"), NULL, 16),
		.function = strtoul(strrchr(port, '.') + 1, NULL, 16),
		.uncorrectable = error,
	};
	int fd;

	if (access("/dev/aer_inject", F_OK))
		run("modprobe aer_inject");
	fd = open("/dev/aer_inject", O_WRONLY);
	clear_log();
	ASSERT_EQ(sizeof(injection), write(fd, &injection, sizeof(injection)));
	close(fd);
	UNTIL(logged("device recovery"));
	ASSERT_EQ(1, logged("device recovery successful"));
}

CARD_TEST(a_link_error_that_is_not_fatal_disturbs_nothing)
{
	struct change changes[64];

	drive_on_pci();
	inject(_metadata, PCI_ERR_UNC_COMP_ABORT);
	cycles(4);
	ASSERT_EQ(1, history(slave, changes));
	ASSERT_EQ(0, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
}

CARD_TEST(a_fatal_link_error_is_a_master_fault_from_which_the_line_recovers)
{
	struct asi_claim *claim = drive_on_pci();

	DONE(asi_set_option(asi, ASI_OPTION_HOST_WATCHDOG_MS, WATCHDOG_MS, 0));
	for (int errors = 1; errors <= 2; errors++) {
		double since = now_s();

		inject(_metadata, PCI_ERR_UNC_MALF_TLP);
		/* The driver must have delayed the reset until the card's watchdog had acted. */
		ASSERT_LE(WATCHDOG_MS, (int)(1000 * (now_s() - since)));
		works_after_acknowledgment(_metadata, claim);
		ASSERT_EQ(errors, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
	}
}

TEST_HARNESS_MAIN
