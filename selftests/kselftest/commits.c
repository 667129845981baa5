// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests that a claim's status says correctly which commit went out in which cycle, for any number
 * of claims and whenever they commit.
 */
#include <stdio.h>

#include "harness.h"

#define TRACING		"/sys/kernel/tracing"
#define CALL_TO_1	"data address=1 wire="
#define ROUNDS		12
#define SLAVES		(ASI_BIT(ASI_ADDRESS_B) - 2)

static const char *slaves[ASI_ADDRESSES];
static struct asi_claim *claims[ASI_ADDRESSES];

/* Plugs a slave in at each of @addresses, and gives each a claim of its own. */
static void claim_each(const char *profile, u64 addresses)
{
	unsigned int address;

	plug_all(slaves, profile, addresses);
	online();
	asi_for_each(address, addresses)
		claims[address] = drive(ASI_BIT(address), 0, 0);
	cycles(4);
}

/* Commits @value and has it sent to the card at once, without waiting. Returns its number. */
static u32 exchange_now(unsigned int address, u8 value)
{
	struct asi_wait wait = {};
	u32 number;

	asi_outputs(claims[address])->digital[address] = value;
	number = asi_commit(claims[address]);
	ioctl(asi_claim_fd(claims[address]), ASI_IOC_EXCHANGE, &wait);
	return number;
}

/* Waits for an interrupt, and then until the card has begun the next cycle. */
static void enter_next_cycle(void)
{
	long long calls;

	cycles(1);
	calls = get(slaves[1], "data_calls");
	while (get(slaves[1], "data_calls") == calls)
		;
}

/*
 * Commits to each claim after a cycle has begun. Each commit makes the driver write a new table,
 * and all of them come too late for the cycle that the card reports next.
 */
static void commit_late(u64 addresses, unsigned int round, u32 *numbers)
{
	unsigned int address;

	enter_next_cycle();
	asi_for_each(address, addresses)
		numbers[address] = exchange_now(address, 1 + round % 7);
}

COUNTED_TEST(each_of_62_late_claims_learns_which_commit_went_out_when)
{
	u32 numbers[ROUNDS][ASI_ADDRESSES];
	unsigned int address;

	claim_each("S-7.A.E", ASI_ALL_SLAVES);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		commit_late(ASI_ALL_SLAVES, round, numbers[round]);
		asi_for_each(address, round >= 2 ? ASI_ALL_SLAVES : 0)
			ASSERT_LE(numbers[round - 2][address],
				  claim_status(claims[address]).sent_commit);
	}
	cycles(4);
	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_claim_status told = claim_status(claims[address]);
		u64 later = last_change(slaves[address]).cycle - told.sent_cycle;

		ASSERT_EQ(numbers[ROUNDS - 1][address], told.sent_commit);
		/* A twin is called in every other cycle, so it may be one cycle late. */
		ASSERT_GE(1, later);
	}
}

/* Commit number n has the value n modulo 16, so the slave's outputs show which commit it has. */
CARD_TEST(a_program_that_never_rests_is_told_what_the_slave_has)
{
	struct change changes[64];
	struct asi_claim_status told[ROUNDS];
	unsigned int count, found = 0;
	u32 number;

	claim_each("S-8.0", ASI_BIT(1));
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	number = exchange_now(1, 0);
	for (unsigned int round = 0; round < ROUNDS; round++) {
		u32 before = claim_status(claims[1]).sent_commit;

		for (double since = now_s(); now_s() < since + PATIENCE_S;) {
			number = exchange_now(1, (number + 1) % 16);
			told[round] = claim_status(claims[1]);
			if (told[round].sent_commit != before)
				break;
		}
		ASSERT_NE(before, told[round].sent_commit);
	}
	count = history(slaves[1], changes);
	for (unsigned int round = 1; round < ROUNDS; round++) {
		for (unsigned int i = count; i--;) {
			if (changes[i].cycle > (long long)told[round].sent_cycle)
				continue;
			ASSERT_EQ(told[round].sent_commit % 16, changes[i].digital);
			found++;
			break;
		}
	}
	ASSERT_LE(ROUNDS / 2, found);
}

/* Fills @wire with the nibble of each traced data call to slave 1. Returns their number. */
static unsigned int traced_calls_to_slave_1(u8 *wire)
{
	FILE *file = fopen(TRACING "/trace", "re");
	unsigned int count = 0;
	char row[256];

	while (fgets(row, sizeof(row), file)) {
		const char *call = strstr(row, CALL_TO_1);

		if (call)
			wire[count++] = strtoul(call + strlen(CALL_TO_1), NULL, 16);
	}
	fclose(file);
	return count;
}

COUNTED_TEST(the_trace_has_every_cycle_of_many_late_claims)
{
	unsigned int count, changes = 0;
	u32 numbers[ASI_ADDRESSES];
	u8 wire[4 * ROUNDS];
	u64 first, cycles_run;

	claim_each("S-8.0", SLAVES);
	fclose(fopen(TRACING "/trace", "we"));
	set(TRACING, "events/asi/asi_telegram/enable", "1");
	cycles(1);
	first = inputs().cycle;
	for (unsigned int round = 0; round < ROUNDS; round++)
		commit_late(SLAVES, round, numbers);
	cycles(2);
	cycles_run = inputs().cycle - first;
	set(TRACING, "events/asi/asi_telegram/enable", "0");

	count = traced_calls_to_slave_1(wire);
	ASSERT_LE(cycles_run, count);
	/* Outputs are inverted on the wire. */
	for (unsigned int i = 1; i < count; i++) {
		if (wire[i] != wire[i - 1])
			ASSERT_EQ(1 + changes++ % 7, wire[i] ^ 0xf);
	}
	ASSERT_EQ(ROUNDS, changes);
}

TEST_HARNESS_MAIN
