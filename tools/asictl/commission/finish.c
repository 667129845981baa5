// SPDX-License-Identifier: GPL-2.0-only
/* The end of commissioning: the summary, and the offers to load, project, protect and save. */
#include <asi/netlink.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/dialogue.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/arguments.h"
#include "../master/config.h"
#include "../master/request.h"
#include "finish.h"
#include "job.h"
#include "line.h"
#include "plan.h"

static void report(struct job *job, u64 list, const char *what)
{
	if (!list)
		return;
	say("%s: %s.", what, list_text(list));
	job->failed = true;
}

void sum_up(struct job *job)
{
	say("Connected: %s.", list_text(job->added & job->present));
	report(job, absent(job), "Still missing");
	report(job, mismatched(job), "Not of the planned type");
	report(job, job->status.list[ASI_LIST_DUPLICATE], "Answered by two slaves");
	report(job, job->forgetful & job->present, "Will forget the address without power");
	if (job->status.flags & ASI_FLAG_SLAVE_0)
		say("A slave is still at address 0.");
}

static void change(struct job *job, unsigned int command, void *argument, const char *outcome)
{
	if (attempt(job, command, argument)) {
		say("%s", outcome);
		job->reconfigured = true;
	} else {
		job->failed = true;
	}
}

static void offer_to_load(struct job *job)
{
	struct asi_op op = op_from_options();

	op.flags |= ASI_OP_PARAMETERS;
	if ((!memcmp(&job->file.config, line_config(), sizeof(struct asi_config)) &&
	     !memcmp(&job->file.points, line_point_names(), sizeof(struct asi_point_names)) &&
	     !job->status.list[ASI_LIST_UNSTORED]) ||
	    !confirm("Load %s? It replaces the line's configuration, sends its parameters and "
		     "fail-safe values, and sets %s mode.", job->path,
		     name_of(mode_names, job->file.config.mode)))
		return;
	if (config_apply(&job->file, &op)) {
		say("Loaded.");
		return;
	}
	say("That failed: %s.", refusal_text(&op));
	job->failed = true;
}

/* Unlike 'asictl project', this only adds slaves. Missing slaves and waivers stay projected. */
static void offer_to_project(struct job *job)
{
	u64 surplus = job->status.list[ASI_LIST_SURPLUS];
	struct asi_config_op set = {};
	unsigned int address;

	if (!surplus || !confirm("Add %s to the projection?", list_text(surplus)))
		return;
	read_line(job);
	set.config = *line_config();
	asi_for_each(address, surplus & job->status.list[ASI_LIST_SURPLUS]) {
		struct asi_slave_config *slave = &set.config.slave[address];
		struct asi_slave_info info = slave_info(address);

		slave->projected = 1;
		slave->waived = 0;
		slave->codes = info.codes;
		slave->identity = info.identity;
	}
	change(job, ASI_CMD_SET_CONFIG, &set, "Projected.");
}

static void offer_to_protect(struct job *job)
{
	u64 errors = job->status.list[ASI_LIST_LCE];
	struct asi_mode_op set = { .mode = ASI_MODE_PROTECTED };
	char *question = text("Enter protected mode?");

	if (line_config()->options.value[ASI_OPTION_RESTART_ON_PROTECT])
		append(question, " That restarts the line.");
	if (errors)
		append(question, " There will be a configuration error at %s.", list_text(errors));
	if (job->status.list[ASI_LIST_LPS] && confirm("%s", question))
		change(job, ASI_CMD_SET_MODE, &set, "The line is in protected mode.");
}

static bool save_as(const char *path)
{
	const char *wrong;

	if (!access(path, F_OK) && !confirm("%s exists. Replace it?", path))
		return false;
	wrong = config_save(path, false);
	if (wrong)
		say("That failed: %s.", wrong);
	else
		say("Saved as %s.", path);
	return !wrong;
}

static void offer_to_save(void)
{
	struct asi_info info = {};
	char answer[PATH_MAX];
	const char *path;

	request(ASI_CMD_GET_INFO, &info);
	path = stored_path(&info);
	say("The kernel forgets this configuration at the next boot.");
	if (path && !access(STORE, W_OK) &&
	    confirm("Save it as %s, with which the line then starts by itself?", path) &&
	    save_as(path))
		return;
	do {
		snprintf(answer, sizeof(answer), "%s",
			 ask("File to save it in, or Enter for none:"));
	} while (*answer && !save_as(answer));
}

void offer_to_finish(struct job *job)
{
	if (job->path) {
		u64 others = job->present & ~planned(job);

		if (others)
			say("Not in %s: %s.", job->path, list_text(others));
		offer_to_load(job);
		return;
	}
	if (job->status.mode == ASI_MODE_CONFIGURATION) {
		offer_to_project(job);
		offer_to_protect(job);
	}
	if (job->reconfigured && !input_has_ended())
		offer_to_save();
}
