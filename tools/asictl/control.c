// SPDX-License-Identifier: GPL-2.0-only
/* online, offline, pause, resume, acknowledge and mode. */
#include "asictl.h"

static void control(unsigned int command)
{
	struct asi_op op = op_from_options();

	request(command, &op);
	print_result(NULL, NULL);
}

static void online(char **words)
{
	control(ASI_CMD_ONLINE);
}

static void offline(char **words)
{
	control(ASI_CMD_OFFLINE);
}

static void pause_exchange(char **words)
{
	control(ASI_CMD_PAUSE);
}

static void resume(char **words)
{
	control(ASI_CMD_RESUME);
}

static void acknowledge(char **words)
{
	struct asi_status status;
	u64 waiting;

	control(ASI_CMD_ACKNOWLEDGE);
	status = line_status();
	waiting = status.list[ASI_LIST_HELD] | status.list[ASI_LIST_TRIPPED];
	if (waiting && !json_wanted)
		note("fail-safe values apply to %s until the program that has claimed them "
		     "acknowledges too", list_text(waiting));
}

static void mode(char **words)
{
	struct asi_mode_op set = { .op = op_from_options() };
	unsigned int index = 0;
	json_object *result;

	if (words[0]) {
		need(parse_choice(words[0], mode_names, &index));
		set.mode = index;
		request(ASI_CMD_SET_MODE, &set);
	} else {
		index = line_status().mode;
	}
	result = json_object_new_object();
	put_text(result, "mode", name_of(mode_names, index));
	print_result(result, words[0] ? NULL : name_of(mode_names, index));
}

const struct command online_command = {
	"online", online, 0, 0, NULL, "", "start the line",
	"Returns when the slaves are active, or none answers, or the line waits for power.\n"
	"Stated fail-safe values go out at once. So do the outputs of a program that started\n"
	"while the line was offline, or that has asked to resume by itself.",
};

const struct command offline_command = {
	"offline", offline, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and silence the line",
	"A slave with a watchdog then switches off; one without keeps those values. 'asictl\n"
	"online' starts it again. If a program has claimed an active slave, this needs --force.",
};

const struct command pause_command = {
	"pause", pause_exchange, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and pause data exchange",
	"The master goes on watching who is there, until 'asictl resume'. If a program\n"
	"has claimed an active slave, this needs --force.",
};

const struct command resume_command = {
	"resume", resume, 0, 0, NULL, "", "send the parameters again, and end a pause",
	"The outputs of running programs return at once, without an acknowledgment. Only a\n"
	"slave that is held, or whose claim has tripped, keeps its fail-safe values.",
};

const struct command acknowledge_command = {
	"acknowledge", acknowledge, 0, 0, NULL, "",
	"restart a line that a configuration error took offline",
	"It fails if the error is still there. Stated fail-safe values go out at once. A\n"
	"program's outputs return when it acknowledges its claim too, or at once if it has asked\n"
	"to resume by itself.",
};

const struct command mode_command = {
	"mode", mode, 0, 1, "force restart no-restart",
	"[protected|configuration] [--restart|--no-restart] [--force]", "show or set the mode",
	"Entering protected mode restarts the line, unless the option restart-on-protect is off.\n"
	"After a restart, claimed slaves are held until their program acknowledges, unless it has\n"
	"asked to resume by itself.",
};
