// SPDX-License-Identifier: GPL-2.0-only
/* Asking for the next slave, and giving the one at address 0 its address. */
#include <asi/netlink.h>

#include "advice/advice.h"
#include "cli/dialogue.h"
#include "names/meaning.h"
#include "text/format.h"
#include "text/text.h"

#include "../master/request.h"
#include "job.h"
#include "line.h"
#include "plan.h"
#include "slave.h"

/*
 * @announced is the address that the user was told the next slave would get, before that slave was
 * connected. A slave that fits there is addressed without a further question.
 */
#define NOWHERE		0
#define ANYWHERE	ASI_ADDRESS_NONE

static unsigned int announced = NOWHERE;
/* What the last question proposed. Its address is 0 if there is nothing to say yes to. */
static struct offer offered;

static void add_sentence(const char *sentence, void *sentences)
{
	append(sentences, "%s ", sentence);
}

static const char *about_stopped_line(const struct job *job)
{
	char *sentences = text("%s", "");

	advise_on_line(&job->status, add_sentence, sentences);
	return *sentences ? text("%sWaiting for the line to run.", sentences) : "";
}

static const char *invitation(const struct job *job)
{
	unsigned int address = wanted(job), standard, ab;
	u64 left = absent(job) & ~job->skipped;

	if (asi_in(planned(job), address))
		return text("Connect %s, an %s; %u to go.", planned_text(job, address),
			    type_text(&plan_of(job)->slave[address].codes),
			    hweight64(left | ASI_BIT(address)));
	if (address)
		return text("Connect a new slave; it gets address %s.", planned_text(job, address));
	standard = next_free(job, false);
	ab = next_free(job, true);
	if (!ab)
		return "No address is free; type d.";
	return text("Connect %s slave; it gets address %s%s. Type d when there are no more.",
		    standard ? "a new" : "an A/B", address_text(standard ?: ab),
		    standard && ab != standard ? text(" (an A/B slave %s)", address_text(ab)) : "");
}

static const char *invite(const struct job *job)
{
	const char *words = invitation(job);

	announced = wanted(job) ?: ANYWHERE;
	if (!(job->status.flags & ASI_FLAG_AUTO_ADDRESS_AVAILABLE))
		return words;
	return text("%s The master addresses a slave for %s by itself.", words,
		    list_text(job->status.list[ASI_LIST_MISSING]));
}

static void give_address(struct job *job, unsigned int address)
{
	struct asi_readdress move = { .new_address = address };

	/* If this fails, the user must say yes before it is tried again. */
	announced = NOWHERE;
	if (attempt(job, ASI_CMD_SET_ADDRESS, &move))
		return;
	if (move.op.reason == ASI_REASON_ADDRESS_TEMPORARY ||
	    move.op.reason == ASI_REASON_ID1_TEMPORARY)
		job->forgetful |= ASI_BIT(address);
}

void accept_offer(struct job *job)
{
	struct asi_id1 write = { .value = plan_of(job)->slave[offered.address].codes.id1 };

	if (!offered.address)
		say("There is nothing to agree to.");
	else if (!offered.needs_id1)
		give_address(job, offered.address);
	/*
	 * With its new ID1 the master may address the slave itself, so read the line again first.
	 */
	else if (attempt(job, ASI_CMD_WRITE_ID1, &write))
		announced = offered.address;
}

static const char *question_about(const struct job *job, const struct asi_codes *codes)
{
	const char *slave = text("The slave at address 0 is an %s.%s", type_text(codes),
				 offered.remarks);

	if (!offered.address)
		return text("%s Unplug it, or type an address for it.", slave);
	return text("%s Type y to give it %saddress %s, type another address, or unplug it.", slave,
		    offered.needs_id1 ?
		    text("ID1 %X and ", plan_of(job)->slave[offered.address].codes.id1) : "",
		    planned_text(job, offered.address));
}

static const char *meet_slave(struct job *job)
{
	struct asi_slave_info info = slave_info(0);
	bool expected;

	if (!(info.flags & ASI_SLAVE_DETECTED))
		return "";
	offered = make_offer(job, &info.codes);
	expected = announced == offered.address ||
		   (announced == ANYWHERE && !asi_in(planned(job), offered.address));
	if (offered.address && expected && !offered.doubtful && !offered.needs_id1) {
		give_address(job, offered.address);
		return NULL;
	}
	announced = NOWHERE;
	return question_about(job, &info.codes);
}

const char *next_step(struct job *job)
{
	const struct asi_status *status = &job->status;

	offered.address = 0;
	if (status->phase == ASI_PHASE_OFFLINE)
		return about_stopped_line(job);
	if (asi_in(status->list[ASI_LIST_DUPLICATE], 0)) {
		announced = NOWHERE;
		return "Two slaves answer at address 0; unplug one of them.";
	}
	if (!(status->flags & ASI_FLAG_SLAVE_0))
		return invite(job);
	/* The line is still starting, or the master is addressing the slave. */
	if (status->phase != ASI_PHASE_NORMAL || !status->auto_address)
		return "";
	return meet_slave(job);
}

void choose_address(struct job *job, const char *word)
{
	unsigned int address = 0;
	const char *wrong = parse_slave(word, plan_of(job), &address);

	if (wrong) {
		say("%s; h lists what you can type.", wrong);
	} else if (!address) {
		say("Address 0 is only for new slaves.");
	} else if (asi_in(job->present, address)) {
		say("A slave is at %s already.", planned_text(job, address));
	} else {
		job->chosen = address;
		announced = address;
	}
}
