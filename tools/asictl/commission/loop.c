// SPDX-License-Identifier: GPL-2.0-only
/* The main loop of commissioning: look at the line, ask for the next slave, act on the answer. */
#include <asi/netlink.h>
#include <libasi.h>
#include <stdio.h>

#include "cli/dialogue.h"
#include "names/meaning.h"
#include "names/settings.h"
#include "text/format.h"
#include "text/text.h"
#include "text/typed.h"

#include "../master/arguments.h"
#include "../master/request.h"
#include "job.h"
#include "line.h"
#include "loop.h"
#include "plan.h"
#include "slave.h"

#define LOOK_MS		100

static void tell_changes(struct job *job, u64 before)
{
	unsigned int address;

	if (before & ~job->present)
		say("Gone from the line: %s.", list_text(before & ~job->present));
	asi_for_each(address, job->present & ~before) {
		struct asi_slave_info info = slave_info(address);

		if (asi_in(job->status.list[ASI_LIST_DUPLICATE], address))
			say("Two slaves answer at %s.", planned_text(job, address));
		else
			say("%s is on the line, an %s%s.", planned_text(job, address),
			    type_text(&info.codes),
			    asi_in(mismatched(job), address) ? ", which is not as planned" : "");
		job->added |= ASI_BIT(address);
		job->latest = address;
	}
	job->forgetful &= job->present;
	if (asi_in(job->present, job->chosen))
		job->chosen = 0;
}

static void skip(struct job *job)
{
	unsigned int address = wanted(job) ?: next_free(job, false) ?: next_free(job, true);

	job->skipped |= ASI_BIT(address) & ASI_ALL_SLAVES;
	job->chosen = 0;
}

static void name_latest(struct job *job, const char *name)
{
	struct asi_slave_op set = { .op.fields = ASI_FIELD_NAME, .address = job->latest };
	const char *wrong = parse_name(name, set.config.name);

	if (job->path) {
		say("Names come from %s.", job->path);
	} else if (!job->latest) {
		say("No slave has been connected yet.");
	} else if (wrong || has_namesake(line_names(false),
					 line_config()->slave[job->latest].name, name)) {
		say("That failed: %s.", wrong ?: asi_reason_message(ASI_REASON_NAME_TAKEN));
	} else if (attempt(job, ASI_CMD_SET_SLAVE, &set)) {
		say("It is %s now.", slave_text(job->latest));
		job->reconfigured = true;
	}
}

static bool is_naming(const char *answer)
{
	return !strncasecmp(answer, "name ", strlen("name "));
}

static bool is_keyword(const char *answer)
{
	static const char * const keywords[] = { "quit", "done", "yes", "no", "skip", "help", "?" };

	for (unsigned int i = 0; i < ARRAY_SIZE(keywords); i++) {
		if (answer_is(answer, keywords[i]))
			return true;
	}
	return is_naming(answer);
}

static enum outcome obey_keyword(struct job *job, const char *answer)
{
	if (answer_is(answer, "quit"))
		return QUIT;
	if (answer_is(answer, "done"))
		return DONE;

	if (answer_is(answer, "yes"))
		accept_offer(job);
	else if (answer_is(answer, "skip"))
		skip(job);
	else if (is_naming(answer))
		name_latest(job, trim(text("%s", answer + strlen("name "))));
	else if (!answer_is(answer, "no"))
		puts(ANSWERS);
	return GO_ON;
}

static enum outcome obey(struct job *job, const char *answer)
{
	const char *wrong;

	if (!is_keyword(without_colon(answer))) {
		if (*answer)
			choose_address(job, answer);
		return GO_ON;
	}
	wrong = judge_keyword(answer, plan_of(job), "that answer");
	if (!wrong)
		return obey_keyword(job, without_colon(answer));
	say("%s.", wrong);
	return GO_ON;
}

/*
 * Waits up to LOOK_MS for an answer, and acts on it. The question is printed again only if it has
 * changed, or if something else has been printed or typed since.
 */
static enum outcome put_question(struct job *job, const char *question)
{
	static char standing[1024];
	const char *answer;

	if (*question && (!is_prompting() || strcmp(question, standing) != 0)) {
		snprintf(standing, sizeof(standing), "%s", question);
		say("%s", standing);
		prompt(">");
	}
	answer = read_answer(LOOK_MS);
	return answer ? obey(job, answer) : input_has_ended() ? QUIT : GO_ON;
}

enum outcome connect_slaves(struct job *job)
{
	enum outcome outcome = GO_ON;
	u64 told = job->present;

	for (;;) {
		const char *question;

		read_line(job);
		tell_changes(job, told);
		told = job->present;
		if (outcome != GO_ON)
			return outcome;
		if (!job->open_ended && !wanted(job))
			return DONE;
		question = next_step(job);
		if (question)
			outcome = put_question(job, question);
	}
}
