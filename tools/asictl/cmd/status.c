// SPDX-License-Identifier: GPL-2.0-only
/* asictl status: show the state of the line, with advice. */
#include <asi/netlink.h>
#include <stdio.h>

#include "advice/advice.h"
#include "cli/command.h"
#include "json/status.h"
#include "line/listing.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

static void print_sentence(const char *sentence, void *context)
{
	printf("* %s\n", sentence);
}

static void status_as_text(const struct listing *listing, const struct asi_supply *supply)
{
	static const char * const labels[ASI_LIST_COUNT] = {
		"projected (LPS)", "detected (LDS)", "active (LAS)", "peripheral (LPF)",
		"in error (LCE)", "had errors (LCS)", "stop on (LOS)",
	};
	const struct asi_status *status = &listing->status;

	printf("asi%u: %s phase, %s mode\n", master(), name_of(phase_names, status->phase),
	       name_of(mode_names, status->mode));
	printf("  %-17s %llu, %u us (least %u, most %u)\n", "cycle", status->cycle,
	       status->cycle_time_us, status->cycle_time_min_us, status->cycle_time_max_us);
	printf("  %-17s %s\n", "flags", names_of(flag_names, status->flags, " "));
	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++) {
		if (i <= ASI_LIST_LAS || status->list[i])
			printf("  %-17s %s\n", labels[i] ?: list_names[i],
			       list_text(status->list[i]));
	}
	if (supply->op.fields & ASI_FIELD_VOLTAGE)
		printf("  %-17s %.1f V\n", "voltage", supply->voltage_mv / 1000.0);
	if (supply->op.fields & ASI_FIELD_SYMMETRY)
		printf("  %-17s %+d %%\n", "symmetry", supply->symmetry);
	if (status->fault)
		printf("  %-17s %s%s, %.1f s ago\n", "last fault",
		       name_of(fault_names, status->fault),
		       asi_is_address(status->fault_address) ?
		       text(" at %s", slave_text(status->fault_address)) : "",
		       seconds_since(status->fault_time_ns));
	advise(listing, print_sentence, NULL);
}

static void show_status(char **words)
{
	static struct listing listing;
	json_object *object = json_object_new_object();
	struct asi_supply supply = {};

	read_listing(&listing, NULL);
	/* Ignore a failure: a master that cannot measure, or is faulty, still has a status. */
	try_request(ASI_CMD_GET_SUPPLY, &supply);
	if (json_wanted)
		put_status(object, master(), &listing, &supply);
	else
		status_as_text(&listing, &supply);
	print_result(object, NULL);
}

const struct command status_command = {
	"status", show_status, 0, 0, NULL, "",
	"show the line, what is wrong and what to do",
	"Each sentence after a * describes a problem. If there is no such sentence,\n"
	"nothing is wrong. The last fault and the list 'had errors (LCS)' are about the\n"
	"past, and stay until 'asictl counters --reset'.",
};
