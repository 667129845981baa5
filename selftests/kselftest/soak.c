// SPDX-License-Identifier: GPL-2.0-only
/* Many cycles on a full and noisy line. */
#include "harness.h"

static const char *slaves[ASI_ADDRESSES];

/*
 * Each slave is sent only its own value or nothing, and returns what it outputs. Neighbours
 * and twins have other values, so a telegram that went astray would show.
 */
static u8 value_of(unsigned int address)
{
	return 1 + address % 7;
}

TEST_F_TIMEOUT(line, no_wrong_input_and_no_wrong_output, 4 * 3600)
{
	u64 total = strtoull(getenv("ASI_SOAK_CYCLES") ?: "1000000", NULL, 10), changes = 0;
	struct asi_inputs in = {}, before = {};
	unsigned int address, seed = 1, turn = 0;
	struct change seen[64];
	struct asi_claim *claim;

	plug_all(slaves, "S-7.A.E", ASI_ALL_SLAVES);
	asi_for_each(address, ASI_ALL_SLAVES)
		set(slaves[address], "loopback", "1");
	protect();
	claim = drive(ASI_ALL_SLAVES, 0, ASI_OP_AUTO_RESUME);
	set(sim.line, "noise_ppm", "10000");
	set(sim.card, "speed", "50");

	while (in.cycle < total) {
		/* Rarely enough that no change leaves the history before it is looked at. */
		for (int i = 0; i < 4; i++) {
			address = rand_r(&seed) % ASI_ADDRESSES;
			asi_outputs(claim)->digital[address] ^= value_of(address);
		}
		DONE(asi_exchange(claim, &in, 1000 * PATIENCE_S));
		asi_for_each(address, ASI_ALL_SLAVES) {
			/* D3 of an A/B slave is an input only, and comes back as 0. */
			ASSERT_TRUE(!in.digital[address] ||
				    (in.digital[address] == value_of(address) &&
							     asi_in(in.valid, address)));
			changes += in.digital[address] != before.digital[address];
		}
		before = in;

		address = ++turn / 8 % ASI_ADDRESSES;
		for (int n = turn % 8 || !slaves[address] ? 0 : (int)history(slaves[address], seen);
		     n--;)
			ASSERT_TRUE(!seen[n].digital || seen[n].digital == value_of(address));
	}
	asi_for_each(address, ASI_ALL_SLAVES)
		ASSERT_EQ(value_of(address), get(slaves[address], "ever_on"));
	ASSERT_LT(total / 10, changes);
	TH_LOG("%llu cycles, %llu input changes, %llu retried calls, %llu drop-outs", in.cycle,
	       changes, counter(ASI_ADDRESS_NONE, ASI_COUNTER_RETRIED),
	       counter(ASI_ADDRESS_NONE, ASI_COUNTER_DROPOUTS));
}

TEST_HARNESS_MAIN
