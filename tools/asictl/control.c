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
	control(ASI_CMD_ACKNOWLEDGE);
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
	"Returns when the slaves are active, or none answers, or the line waits for power.",
};

const struct command offline_command = {
	"offline", offline, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and silence the line",
	"'asictl online' starts it again. If a program has claimed an active slave, this\n"
	"needs --force.",
};

const struct command pause_command = {
	"pause", pause_exchange, 0, 0, "force", "[--force]",
	"give the slaves their fail-safe values, and pause data exchange",
	"The master goes on watching who is there, until 'asictl resume'. If a program\n"
	"has claimed an active slave, this needs --force.",
};

const struct command resume_command = {
	"resume", resume, 0, 0, NULL, "", "send the parameters again, and end a pause",
	"Outputs return only when their program acknowledges its claim.",
};

const struct command acknowledge_command = {
	"acknowledge", acknowledge, 0, 0, NULL, "",
	"restart a line that a configuration error took offline",
	"It fails if the error is still there. Outputs return only when their program\n"
	"acknowledges its claim, too.",
};

const struct command mode_command = {
	"mode", mode, 0, 1, "force restart no-restart",
	"[protected|configuration] [--restart|--no-restart] [--force]", "show or set the mode",
	"Entering protected mode restarts the line, unless the option restart-on-protect is off.",
};
