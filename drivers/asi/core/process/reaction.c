// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which programs a cycle should wait for. A program that gets a cycle's inputs from an exchange is
 * expected to react to them with its next exchange. The driver can keep the outputs back until all
 * such programs have done so, and then send them together, in time for the next cycle.
 *
 * A program that takes longer than the line allows would only make every cycle longer. So after a
 * few slow reactions in a row it is no longer waited for, until it has been quick again. But while
 * the driver does not wait, its writes take CPU time from the programs, which may be just what
 * keeps them slow. So now and then there is a cycle that waits for all of them.
 */
#include "reaction.h"

#define SLOW_TO_GIVE_UP	3
#define TRIAL_CYCLES	256

static void count_slow_reaction(struct asi_claim *claim)
{
	if (claim->slow_reactions < SLOW_TO_GIVE_UP)
		claim->slow_reactions++;
}

/*
 * The programs get three quarters of the card's wait. The rest, and the pause that every cycle has,
 * are left for sending the outputs of the others if one of them does not react.
 */
static u64 time_to_react_ns(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_HOST_WAIT_US) * (NSEC_PER_USEC * 3 / 4);
}

/* A new cycle's inputs, which were sampled at @now on CLOCK_MONOTONIC, are being published. */
void asi_reactions_begin(struct asi_master *master, u64 now)
{
	bool trial = master->line->cycle % TRIAL_CYCLES == 0;
	struct asi_demand *demand = &master->demand;
	struct asi_claim *claim;

	master->claims.exchanging = false;
	demand->awaited = 0;
	demand->awaited_until = now + time_to_react_ns(master->line);
	asi_for_each_claim(claim, master) {
		if (claim->reacting)
			count_slow_reaction(claim);
		claim->reacting = claim->wants_cycle;
		claim->wants_cycle = false;
		master->claims.exchanging |= claim->reacting;
		if (claim->reacting && (trial || claim->slow_reactions < SLOW_TO_GIVE_UP))
			demand->awaited |= claim->slaves;
	}
}

/* The program has seen the newest snapshot, and now commits and asks for the next. */
void asi_reaction_arrives(struct asi_claim *claim)
{
	struct asi_demand *demand = &claim->master->demand;

	claim->master->claims.exchanging = true;
	claim->wants_cycle = true;
	if (!claim->reacting)
		return;
	claim->reacting = false;
	demand->awaited &= ~claim->slaves;
	demand->reactions++;
	if (ktime_get_ns() < demand->awaited_until)
		claim->slow_reactions = 0;
	else
		count_slow_reaction(claim);
}
