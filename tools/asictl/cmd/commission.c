// SPDX-License-Identifier: GPL-2.0-only
/* asictl commission: address new slaves in a dialogue. The work is done in ../commission/. */
#include <locale.h>
#include <stdlib.h>

#include "cli/command.h"
#include "cli/dialogue.h"
#include "text/format.h"

#include "../commission/finish.h"
#include "../commission/job.h"
#include "../commission/line.h"
#include "../commission/loop.h"
#include "../commission/plan.h"
#include "../master/config.h"
#include "../master/request.h"
#include "commands.h"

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
	"connect new slaves one at a time, and give each its address",
	"This is a dialogue that follows a plan: the configuration FILE if you give one,\n"
	"and otherwise the line's projection. It asks you to connect the next missing\n"
	"slave of the plan, and addresses that slave when it appears. If no slave is\n"
	"missing, each new slave gets the next free address. It asks first before it\n"
	"starts the line, changes the mode, projects, loads or saves. While it waits for\n"
	"a slave, you can type:\n"
	"\n"
	ANSWERS "\n"
	"\n"
	"The end of input acts like q. The exit status is 1 if slaves are still missing\n"
	"or of the wrong type.",
};
