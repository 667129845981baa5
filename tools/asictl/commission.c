// SPDX-License-Identifier: GPL-2.0-only
/* commission: the command, and its round of looking at the line, asking and obeying. */
#include <locale.h>

#include "commission.h"

#define LOOK_MS		100

#define ANSWERS \
	"ADDR       give the next slave this address; a name from the plan will do\n" \
	"s          skip the slave that is asked for, or the free address\n" \
	"name TEXT  name the slave that came last\n" \
	"d          done: go on to project, protect and save, or to load the file\n" \
	"q          quit, and change nothing more"

enum outcome { GO_ON, DONE, QUIT };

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
		say("No slave has come yet.");
	} else if (wrong || has_namesake(job->latest, name)) {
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

/* A question stands until it changes, or something else has been said or typed. */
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

static enum outcome connect_slaves(struct job *job)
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

static void introduce(const struct job *job)
{
	const char *plan = job->path ?: "the projection";

	if (absent(job))
		say("To be connected, by %s: %s.", plan, list_text(absent(job)));
	else if (planned(job))
		say("No slave of %s is missing.", plan);
	say("Connect one new slave at a time, when asked. Or type another address for it, s to "
	    "skip, d when done, q to quit or h for help, and Enter.");
}

static void commission(char **words)
{
	static struct job job;
	enum outcome outcome;

	if (json_wanted)
		usage("commission is a dialogue; a script can use 'wait slave-0' and 'address'");
	if (words[0] && !strcmp(words[0], "-"))
		usage("standard input is for the answers; name a file");
	setlocale(LC_CTYPE, "");
	line_config();
	job.path = words[0];
	if (job.path)
		config_open(&job.file, job.path);
	if (!prepare_line(&job))
		fail("failed", "no slave has been addressed");

	job.open_ended = !absent(&job);
	introduce(&job);
	outcome = connect_slaves(&job);
	sum_up(&job);
	if (outcome == DONE)
		offer_to_finish(&job);
	if (job.failed)
		finish(EXIT_FAILURE);
}

const struct command commission_command = {
	"commission", commission, 0, 1, "force", "[FILE] [--force]",
	"connect new slaves one at a time, and have each addressed",
	"It names the next missing slave of the plan, which is the configuration FILE or\n"
	"else the line's projection, and addresses it once it is connected. If none is\n"
	"missing, new slaves get the next free address. It asks before anything else:\n"
	"starting the line, changing the mode, projecting, loading or saving. While it\n"
	"waits, you can type:\n\n" ANSWERS "\n\n"
	"The end of input is q. It exits with 1 if slaves are still missing or wrong.",
};
