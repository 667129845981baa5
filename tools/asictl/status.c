// SPDX-License-Identifier: GPL-2.0-only
#include <time.h>

#include "asictl.h"

static double seconds_since(u64 time_ns)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + ((double)now.tv_nsec - (double)time_ns) / 1e9;
}

static void put_sentence(const char *sentence, void *array)
{
	put_text(array, NULL, sentence);
}

static void print_sentence(const char *sentence, void *context)
{
	printf("* %s\n", sentence);
}

static void put_fault(json_object *object, const struct asi_status *status)
{
	json_object *fault;

	if (!status->fault) {
		put_text(object, "last_fault", NULL);
		return;
	}
	fault = put_object(object, "last_fault");
	put_text(fault, "fault", name_of(fault_names, status->fault));
	put_text(fault, "address",
		 asi_is_address(status->fault_address) ? address_text(status->fault_address) :
		 NULL);
	put_number(fault, "time_ns", (long long)status->fault_time_ns);
	put_number(fault, "age_ms", (long long)(1000 * seconds_since(status->fault_time_ns)));
}

void put_status(json_object *object, const struct asi_status *status,
		const struct asi_supply *supply)
{
	put_text(object, "device", text("asi%u", master()));
	put_text(object, "phase", name_of(phase_names, status->phase));
	put_text(object, "mode", name_of(mode_names, status->mode));
	put_number(object, "cycle", (long long)status->cycle);
	put_number(object, "cycle_time_us", status->cycle_time_us);
	put_number(object, "cycle_time_min_us", status->cycle_time_min_us);
	put_number(object, "cycle_time_max_us", status->cycle_time_max_us);
	put_names(object, "flags", flag_names, status->flags);
	for (unsigned int i = 0; i < ASI_LIST_COUNT; i++)
		put_list(object, json_key(list_names[i]), status->list[i]);
	put_text(object, "auto_address_refused",
		 status->auto_address ? asi_reason_name(status->auto_address) : NULL);
	put_fault(object, status);
	if (supply->op.fields & ASI_FIELD_VOLTAGE)
		put_number(object, "voltage_mv", supply->voltage_mv);
	if (supply->op.fields & ASI_FIELD_SYMMETRY) {
		put_number(object, "earth_mv", supply->earth_mv);
		put_number(object, "symmetry", supply->symmetry);
	}
	put_number(object, "event_sequence", status->event_sequence);
	advise(status, put_sentence, put_array(object, "advice"));
}

static void status_as_text(const struct asi_status *status, const struct asi_supply *supply)
{
	static const char * const labels[ASI_LIST_COUNT] = {
		"projected (LPS)", "detected (LDS)", "active (LAS)", "peripheral (LPF)",
		"in error (LCE)", "had errors (LCS)", "stop on (LOS)",
	};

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
	advise(status, print_sentence, NULL);
}

static void show_status(char **words)
{
	struct asi_status status = line_status();
	json_object *object = json_object_new_object();
	struct asi_supply supply = {};

	/* A master that cannot measure, or is out of order, has a status all the same. */
	try_request(ASI_CMD_GET_SUPPLY, &supply);
	if (json_wanted)
		put_status(object, &status, &supply);
	else
		status_as_text(&status, &supply);
	print_result(object, NULL);
}

const struct command status_command = {
	"status", show_status, 0, 0, NULL, "", "show the line, what is wrong and what to do",
	"Each sentence after a * names a problem; if there is none, nothing is wrong. The\n"
	"last fault and the LCS are history, and stay until 'asictl counters --reset'.",
};
