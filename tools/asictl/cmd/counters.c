// SPDX-License-Identifier: GPL-2.0-only
/* asictl counters: show or reset the counters. */
#include <asi/netlink.h>
#include <libasi.h>
#include <stdio.h>

#include "cli/command.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"

#include "../master/arguments.h"
#include "../master/reach.h"
#include "../master/request.h"
#include "../output/result.h"
#include "commands.h"

#define SLAVE_COUNTERS	(ASI_COUNTER_CONFIG_ERRORS + 1)

struct table {
	json_object *slaves;
	u64 shown;
	bool chosen;
};

static void put_counters(json_object *object, const struct asi_counters *counters,
			 unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		put_number(object, json_key(counter_names[i]), (long long)counters->value[i]);
	put_number(object, "error_ppm", counters->error_ppm);
}

static void print_row(const char *label, const struct asi_counters *counters)
{
	printf("%-4s %12llu", label, counters->value[0]);
	for (unsigned int i = 1; i < SLAVE_COUNTERS; i++)
		printf(" %*llu", (int)strlen(counter_names[i]), counters->value[i]);
	printf(" %7.3f%%\n", counters->error_ppm / 1e4);
}

static void show_slave(int number, void *argument, void *context)
{
	const struct asi_counters *counters = argument;
	const struct table *table = context;
	json_object *object;
	bool counted = false;

	for (unsigned int i = 0; i < SLAVE_COUNTERS; i++)
		counted |= counters->value[i] && !table->chosen;
	if (!counted && !asi_in(table->shown, counters->address))
		return;
	object = put_object(table->slaves, NULL);
	put_text(object, "address", address_text(counters->address));
	put_counters(object, counters, SLAVE_COUNTERS);
	if (!json_wanted)
		print_row(address_text(counters->address), counters);
}

static void show_counters(u64 chosen)
{
	struct asi_counters line = { .address = ASI_ADDRESS_NONE };
	json_object *object = json_object_new_object();
	struct table table = { .shown = chosen ?: line_status().list[ASI_LIST_LAS],
			       .chosen = chosen };

	request(ASI_CMD_GET_COUNTERS, &line);
	put_counters(put_object(object, "line"), &line, ASI_COUNTER_COUNT);
	table.slaves = put_array(object, "slaves");
	if (!json_wanted) {
		printf("ADDR %12s %s  errors\n", counter_names[0],
		       names_of(counter_names, BIT(SLAVE_COUNTERS) - 2, " "));
		print_row("line", &line);
	}
	if (dump_addresses(ASI_CMD_GET_COUNTERS, show_slave, &table))
		fail("gone", "%s", asi_reason_message(ASI_REASON_GONE));
	for (unsigned int i = SLAVE_COUNTERS; !json_wanted && i < ASI_COUNTER_COUNT; i++)
		printf("%s%-17s %llu\n", i == SLAVE_COUNTERS ? "\n" : "", counter_names[i],
		       line.value[i]);
	print_result(object, NULL);
}

static void counters(char **words)
{
	struct asi_list_op reset = {};

	for (; *words; words++)
		reset.slaves |= ASI_BIT(slave_argument(*words));
	if (!option("reset")) {
		show_counters(reset.slaves);
		return;
	}
	request(ASI_CMD_RESET_COUNTERS, &reset);
	print_result(NULL, NULL);
}

const struct command counters_command = {
	"counters", counters, 0, ANY_NUMBER, "reset", "[--reset] [ADDR...]",
	"show or reset the counters",
	"Reading the counters never clears them. --reset also clears the LCS, the list\n"
	"of slaves that have had errors. Without an ADDR, it also clears the line's own\n"
	"counters, the shortest and longest cycle time, and the last fault.",
};
