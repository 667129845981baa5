// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <poll.h>

#include "asictl.h"
#include "netlink.h"

/* A last event that was dropped leaves no gap behind it, so a quiet line is asked. */
#define QUIET_MS	1000

static u32 last_sequence;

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
	if (fflush(stdout))
		exit(EXIT_FAILURE);
}

static const char *put_state(json_object *event, unsigned int phase, unsigned int mode, u32 flags)
{
	put_text(event, "phase", name_of(phase_names, phase));
	put_text(event, "mode", name_of(mode_names, mode));
	put_names(event, "flags", flag_names, flags);
	return text("%s, %s mode: %s", name_of(phase_names, phase), name_of(mode_names, mode),
		    names_of(flag_names, flags, " "));
}

/* The whole state, from which the events that follow go on. */
static void print_status(void)
{
	struct asi_status status = line_status();
	json_object *event = begin_event("status", status.event_sequence);
	char *line = text("status %s", put_state(event, status.phase, status.mode, status.flags));

	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++) {
		put_list(event, json_key(list_names[i]), status.list[i]);
		if (status.list[i])
			append(line, "; %s %s", list_names[i], list_text(status.list[i]));
	}
	last_sequence = status.event_sequence;
	print_event(event, last_sequence, line);
}

static void recover(void)
{
	print_event(begin_event("overrun", last_sequence), last_sequence,
		    "overrun: events were lost; the status follows");
	refresh_config();
	print_status();
}

static const char *describe_list(json_object *event, const struct asi_notice *notice)
{
	u64 added = notice->changed & notice->slaves, removed = notice->changed & ~notice->slaves;

	put_text(event, "list", name_of(list_names, notice->list));
	put_list(event, "added", added);
	put_list(event, "removed", removed);
	return text(" %s%s%s, now", name_of(list_names, notice->list),
		    added ? text(" +%s", list_text(added)) : "",
		    removed ? text(" -%s", list_text(removed)) : "");
}

static void describe_slave(json_object *event, char *line, const struct asi_notice *notice)
{
	put_text(event, "address", address_text(notice->address));
	append(line, " %s", slave_text(notice->address % ASI_ADDRESSES));
	if (notice->op.fields & ASI_HAS_NEW_ADDRESS) {
		put_text(event, "new_address", address_text(notice->new_address));
		append(line, " -> %s", slave_text(notice->new_address % ASI_ADDRESSES));
	}
	if (notice->op.fields & ASI_HAS_PARAMETER) {
		put_number(event, "sent", notice->parameter_sent);
		put_number(event, "echo", notice->parameter_echo);
		append(line, " sent %u, echo %u", notice->parameter_sent, notice->parameter_echo);
	}
}

static void describe(json_object *event, char *line, const struct asi_notice *notice)
{
	u32 has = notice->op.fields;

	if (has & ASI_HAS_STATE)
		append(line, " %s", put_state(event, notice->phase, notice->mode, notice->flags));
	if (has & ASI_HAS_STATE && notice->auto_address) {
		put_text(event, "auto_address_refused", asi_reason_name(notice->auto_address));
		append(line, "; 0 is not addressed: %s", asi_reason_name(notice->auto_address));
	}
	if (has & ASI_HAS_LIST)
		append(line, "%s", describe_list(event, notice));
	if (has & ASI_HAS_FAULT) {
		put_text(event, "fault", name_of(fault_names, notice->fault));
		append(line, " %s", name_of(fault_names, notice->fault));
	}
	if (has & ASI_HAS_CLAIM_STATE) {
		put_text(event, "state", name_of(claim_state_names, notice->claim_state));
		append(line, " %s", name_of(claim_state_names, notice->claim_state));
	}
	if (has & ASI_HAS_SLAVES) {
		put_list(event, "slaves", notice->slaves);
		append(line, " %s", notice->type == ASI_NOTICE_COUNTERS && !notice->slaves ?
				    "all" : list_text(notice->slaves));
	}
	if (has & ASI_HAS_ADDRESS)
		describe_slave(event, line, notice);
}

static void on_notice(int number, void *argument, void *context)
{
	const struct asi_notice *notice = argument;
	const char *name = name_of(notice_names, notice->type);
	s32 ahead = (s32)(notice->sequence - last_sequence);
	json_object *event;
	char *line;

	if (number != (int)master() || ahead <= 0)
		return;
	if (ahead > 1) {
		recover();
		return;
	}
	last_sequence = notice->sequence;
	if (notice->type == ASI_NOTICE_CONFIG)
		refresh_config();

	event = begin_event(name, notice->sequence);
	put_number(event, "time_ns", (long long)notice->time_ns);
	line = text("%.6f %s", (double)notice->time_ns / 1e9, name);
	describe(event, line, notice);
	print_event(event, notice->sequence, line);
	if (notice->type == ASI_NOTICE_REMOVED)
		exit(EXIT_SUCCESS);
}

static void monitor(char **words)
{
	struct pollfd readable = { .events = POLLIN };
	struct connection events;
	u32 expected;

	line_config();
	if (netlink_open(&events) || netlink_subscribe(&events))
		fail("failed", "cannot listen for events");
	readable.fd = nl_socket_get_fd(events.socket);
	print_status();

	for (expected = last_sequence;;) {
		int ready = poll(&readable, 1, QUIET_MS), error = 0;

		if (ready > 0)
			error = netlink_receive(&events, on_notice, NULL);
		if (error == -ENOBUFS || (!ready && (s32)(expected - last_sequence) > 0))
			recover();
		else if (error)
			fail("failed", "cannot receive events: %s", strerror(-error));
		if (!ready)
			expected = line_status().event_sequence;
	}
}

const struct command monitor_command = {
	"monitor", monitor, 0, 0, NULL, "", "print every change of state as it happens",
	"It starts with the status. If events are lost it says 'overrun', and prints the status\n"
	"again. With -j each line is one JSON object. It ends when the master is removed.",
};
