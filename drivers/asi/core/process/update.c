// SPDX-License-Identifier: GPL-2.0-only
/* What the core does after each cycle. */
#include "../line/announce.h"
#include "../line/events.h"
#include "claim.h"
#include "commit.h"
#include "reaction.h"
#include "snapshot.h"

/**
 * asi_master_update_at() - publish a line's inputs and state, and take the claims' commits
 * @master: the master, locked
 * @sampled_ns: when the inputs were sampled, on CLOCK_MONOTONIC; or 0 for now
 *
 * A driver calls this after each cycle and each change, and sends the outputs afterwards.
 * &asi_demand.commanded and &asi_demand.driven are up to date when it returns.
 */
void asi_master_update_at(struct asi_master *master, u64 sampled_ns)
{
	/* Another snapshot may have been published since the sample, and time must not run back. */
	u64 now = sampled_ns ? max(sampled_ns, asi_newest_snapshot(master)->time_ns) :
			       ktime_get_ns();

	lockdep_assert_held(&master->lock);

	WRITE_ONCE(master->timer.updated, READ_ONCE(master->timer.tick));
	if (master->claims.exchanging && master->line->cycle != master->claims.cycle)
		asi_reactions_begin(master, now);
	asi_commits_update(master);
	asi_snapshot_publish(master, now);
	if (!master->line->derived->changed)
		return;
	asi_claims_update_lists(master);
	asi_announce_changes(master, now);
	asi_line_clear_news(master->line);
	wake_up_all(&master->change_wait);
}
EXPORT_SYMBOL_ASI(asi_master_update_at);

/**
 * asi_master_update() - call asi_master_update_at() without a time of sampling
 * @master: the master, locked
 *
 * If the driver does not call either function for a while, the master's timer calls this one.
 */
void asi_master_update(struct asi_master *master)
{
	asi_master_update_at(master, 0);
}
EXPORT_SYMBOL_ASI(asi_master_update);
