// SPDX-License-Identifier: GPL-2.0-only
/* Following the line, and getting it into a state in which slaves can be added. */
#include <asi/netlink.h>

#include "cli/dialogue.h"

#include "../master/arguments.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "job.h"
#include "line.h"
#include "plan.h"

void read_line(struct job *job)
{
	u32 sequence = job->status.event_sequence;
	const u64 *list = job->status.list;

	job->status = line_status();
	if (job->status.event_sequence != sequence)
		refresh_config();
	/* While the line is stopping or starting, its lists do not show what is connected. */
	if (job->status.phase == ASI_PHASE_NORMAL ||
	    (job->status.phase == ASI_PHASE_DETECTION && list[ASI_LIST_MISSING]))
		job->present = (list[ASI_LIST_LDS] | list[ASI_LIST_DUPLICATE]) & ASI_ALL_SLAVES;
}

bool attempt(struct job *job, unsigned int command, void *argument)
{
	struct asi_op *op = argument;
	bool done;

	/* These two operations disturb no program, and the kernel refuses ASI_OP_FORCE for them. */
	if (command != ASI_CMD_ONLINE && command != ASI_CMD_ACKNOWLEDGE)
		op->flags = op_from_options().flags;
	done = !try_request(command, argument);
	if (op->reason == ASI_REASON_GONE)
		refused(op);
	if (!done)
		say("That failed: %s.", refusal_text(op));
	read_line(job);
	return done;
}

/*
 * Tests the permission with a request that changes nothing. The user should learn of a missing
 * permission now, and not after climbing into the machine to connect a slave.
 */
static void check_permission(void)
{
	struct asi_options_op nothing = {};

	if (try_request(ASI_CMD_SET_OPTIONS, &nothing) &&
	    nothing.op.reason == ASI_REASON_PERMISSION)
		refused(&nothing.op);
}

/* Call this before the line runs in configuration mode, where next-free-address takes effect. */
static bool stop_next_free_address(struct job *job)
{
	struct asi_options_op set = { .op.fields = ASI_FIELD_OPTION(ASI_OPTION_NEXT_FREE_ADDRESS) };

	if (!line_config()->options.value[ASI_OPTION_NEXT_FREE_ADDRESS])
		return true;
	return confirm("With the option next-free-address, the master addresses each new slave "
		       "before you can choose. Switch that option off?") &&
	       attempt(job, ASI_CMD_SET_OPTIONS, &set);
}

static bool leave_protected_mode(struct job *job, const char *why)
{
	struct asi_mode_op set = { .mode = ASI_MODE_CONFIGURATION };

	return confirm("The line is in protected mode, %s. Enter configuration mode, which "
		       "activates every slave that is connected?", why) &&
	       stop_next_free_address(job) && attempt(job, ASI_CMD_SET_MODE, &set);
}

static bool start_line(struct job *job)
{
	struct asi_op op = {};

	if (job->status.flags & ASI_FLAG_OFFLINE) {
		if (!confirm("The line is offline. Start it? The slaves on it get their parameters "
			     "and fail-safe values.%s", job->status.list[ASI_LIST_CLAIMED] ?
			     " A program has claimed some, and may drive them at once." : ""))
			return false;
		if (!attempt(job, ASI_CMD_ONLINE, &op) && op.reason != ASI_REASON_LOS_TRIPPED)
			return false;
	}
	if (!(job->status.flags & ASI_FLAG_LOS_TRIPPED))
		return true;
	if (job->status.mode == ASI_MODE_PROTECTED &&
	    !leave_protected_mode(job, "where a configuration error keeps it offline"))
		return false;
	return confirm("Acknowledge the error that stopped the line, and so start it again?") &&
	       attempt(job, ASI_CMD_ACKNOWLEDGE, &(struct asi_op){});
}

static bool plan_is_projected(const struct job *job)
{
	unsigned int address;

	asi_for_each(address, planned(job)) {
		if (memcmp(&plan_of(job)->slave[address].codes,
			   &line_config()->slave[address].codes, sizeof(struct asi_codes)) != 0)
			return false;
	}
	return planned(job) == job->status.list[ASI_LIST_LPS];
}

bool prepare_line(struct job *job)
{
	check_permission();
	read_line(job);
	/* In protected mode, slaves of the file that are not projected would stay inactive. */
	if (job->status.mode == ASI_MODE_PROTECTED && !plan_is_projected(job) &&
	    !leave_protected_mode(job, "and its projection is not the file's"))
		return false;
	if (job->status.mode == ASI_MODE_CONFIGURATION && !stop_next_free_address(job))
		return false;
	if (!start_line(job))
		return false;
	if (job->status.mode == ASI_MODE_PROTECTED && !absent(job) &&
	    !leave_protected_mode(job, "and no slave is missing, so a new one would be an error"))
		return false;

	if (!line_config()->options.value[ASI_OPTION_DETECT_DUPLICATES])
		say("This master is not detecting duplicate addresses. If you connect two new "
		    "slaves at once, both get the same address.");
	return true;
}
