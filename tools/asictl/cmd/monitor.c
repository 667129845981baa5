// SPDX-License-Identifier: GPL-2.0-only
/* asictl monitor: print the master's events as they happen. */
#include <signal.h>
#include <unistd.h>

#include "cli/command.h"
#include "json/notice.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/events.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "../output/result.h"
#include "commands.h"

static json_object *begin_event(const char *name, u32 sequence)
{
	json_object *event = json_object_new_object();

	put_text(event, "event", name);
	put_number(event, "sequence", sequence);
	return event;
}

static void print_event(json_object *event, u32 sequence, const char *line)
{
	print_result(event, text("%6u %s", sequence, line));
	flush_output();
}

/* Prints the whole status, to which later events are changes. Returns its event_sequence. */
static u32 print_status(void)
{
	struct asi_status status = line_status();
	json_object *event = begin_event("status", status.event_sequence);
	char *line = text("status %s", put_state(event, status.phase, status.mode, status.flags));

	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++) {
		put_list(event, json_key(list_names[i]), status.list[i]);
		if (status.list[i])
			append(line, "; %s %s", list_names[i], list_text(status.list[i]));
	}
	print_event(event, status.event_sequence, line);
	return status.event_sequence;
}

static u32 recover(u32 sequence)
{
	print_event(begin_event("overrun", sequence), sequence, OVERRUN "; the status follows");
	return print_status();
}

static void print_notice(const struct asi_notice *notice)
{
	json_object *event = begin_event(name_of(notice_names, notice->type), notice->sequence);

	put_number(event, "time_ns", (long long)notice->time_ns);
	print_event(event, notice->sequence,
		    text("%.6f %s", (double)notice->time_ns / 1e9,
			 put_notice(event, line_config(), notice)));
	if (notice->type != ASI_NOTICE_REMOVED)
		return;
	/* Print the error on standard error, so that the event stays the last line of JSON. */
	json_wanted = false;
	fail("gone", "asi%u has been removed", master());
}

static void monitor(char **words)
{
	struct listener listener = { .on_notice = print_notice, .on_overrun = recover };

	start_listening(&listener);
	listener.sequence = print_status();
	while (!listen_for(&listener, STDOUT_FILENO, 0, QUIET_MS))
		;
	/*
	 * The reader of our output has gone. On a quiet line there may never be another write to
	 * notice that, so raise the SIGPIPE that a write would cause.
	 */
	raise(SIGPIPE);
	json_wanted = false;
	fail("output", "cannot write the output: its reader has gone");
}

const struct command monitor_command = {
	"monitor", monitor, 0, 0, NULL, "",
	"print every change of state as it happens",
	"The first line is the current status. If events are lost, it prints 'overrun'\n"
	"and then the status again. With -j, each line is one JSON object. The command\n"
	"ends when the reader of its output has gone, or with exit status 1 when the\n"
	"master is removed.",
};
