// SPDX-License-Identifier: GPL-2.0-only
/* commission: the command, and its round of looking at the line, asking and obeying. */
#include <locale.h>
#include <stdlib.h>

#include "cli/command.h"
#include "text/format.h"

#include "../commission/dialogue.h"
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
	"connect new slaves one at a time, and have each addressed",
	"It names the next missing slave of the plan, which is the configuration FILE or\n"
	"else the line's projection, and addresses it once it is connected. If none is\n"
	"missing, new slaves get the next free address. It asks before anything else:\n"
	"starting the line, changing the mode, projecting, loading or saving. While it\n"
	"waits, you can type:\n\n" ANSWERS "\n\n"
	"The end of input is q. It exits with 1 if slaves are still missing or wrong.",
};
